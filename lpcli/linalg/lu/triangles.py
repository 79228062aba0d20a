"""The factors L and U, and the part of them that needs no arithmetic: the singletons."""

import cython

if not cython.compiled:
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import index_view, real_view


class Triangles:
    """The elimination of B = A[:, chosen]; "column" means a column of B.

    Step t < rank pivots in row i = `sequence[t]` and column `column_of[i]`, on the value `pivot[i]`. List i of `lower`
    holds that step's multipliers, by row, and list i of `upper` the rest of the pivot row, by column. `column_of` and
    `row_of` are −1 where there is no pivot. The first steps are those of so many `unit_columns`, with one entry each.
    """

    def __init__(self, rows: Index, columns: Index) -> None:
        self.rows, self.columns = rows, columns
        self.rank: Index = 0
        self.sequence: Indices = index_view(rows)
        self.column_of: Indices = index_view(rows)
        self.row_of: Indices = index_view(columns)
        self.pivot: Reals = real_view(rows)
        self.negligible: Reals = real_view(columns)  # what is too small to be a pivot in each column
        self.row_count: Indices = index_view(rows)  # entries in the columns that have no pivot yet
        self.column_count: Indices = index_view(columns)
        self.stack: Indices = index_view(max(rows, columns))
        self.lower = ListPool(rows, rows + columns)
        self.upper = ListPool(rows, 4 * (rows + columns))

    def peel(self, A: SparseMatrix, chosen: Indices, tolerance: float) -> None:
        """Start afresh, and pivot on singletons until only the nucleus is left."""
        self.rank = self.lower.used = 0
        for i in range(self.rows):
            self.column_of[i] = -1
            self.row_count[i] = self.lower.start[i] = self.lower.end[i] = 0
        self.take_unit_columns(A, chosen, tolerance)
        self.unit_columns: Index = self.rank
        self.copy_by_rows(A, chosen)
        self.peel_column_singletons(A, chosen)
        self.peel_row_singletons(A, chosen)

    def record(self, row: Index, column: Index, pivot: float) -> None:
        self.sequence[self.rank] = row
        self.rank += 1
        self.column_of[row], self.row_of[column] = column, row
        self.pivot[row] = pivot

    def take_unit_columns(self, A: SparseMatrix, chosen: Indices, tolerance: float) -> None:
        """Pivot on the columns with one entry, and measure the others."""
        for k in range(self.columns):
            begin, end = A.start[chosen[k]], A.start[chosen[k] + 1]
            if end == begin + 1 and self.column_of[A.index[begin]] < 0:
                self.record(A.index[begin], k, A.value[begin])
                continue
            self.row_of[k] = -1
            largest: float = 0.0
            for p in range(begin, end):
                self.row_count[A.index[p]] += 1
                largest = max(largest, abs(A.value[p]))
            self.negligible[k] = tolerance * largest

    def copy_by_rows(self, A: SparseMatrix, chosen: Indices) -> None:
        """Copy the remaining columns into `upper`: a row that a column singleton takes is then already in place."""
        self.upper.lay_out(self.row_count)
        for k in range(self.columns):
            if self.row_of[k] < 0:
                count: Index = 0
                for p in range(A.start[chosen[k]], A.start[chosen[k] + 1]):
                    self.upper.push(A.index[p], k, A.value[p])
                    count += self.column_of[A.index[p]] < 0
                self.column_count[k] = count

    def peel_column_singletons(self, A: SparseMatrix, chosen: Indices) -> None:
        waiting: Index = 0
        for k in range(self.columns):
            if self.row_of[k] < 0 and self.column_count[k] == 1:
                self.stack[waiting] = k
                waiting += 1
        while waiting > 0:
            waiting -= 1
            column = self.stack[waiting]
            if self.column_count[column] != 1:
                continue
            p = A.start[chosen[column]]
            while self.column_of[A.index[p]] >= 0:
                p += 1
            if abs(A.value[p]) <= self.negligible[column]:
                continue
            row = A.index[p]
            self.record(row, column, self.upper.take(row, self.upper.find(row, column)))
            for q in range(self.upper.start[row], self.upper.end[row]):
                other = self.upper.index[q]
                self.column_count[other] -= 1
                if self.column_count[other] == 1:
                    self.stack[waiting] = other
                    waiting += 1

    def peel_row_singletons(self, A: SparseMatrix, chosen: Indices) -> None:
        """The column of a row singleton goes into L whole, and changes no other column."""
        waiting: Index = 0
        for i in range(self.rows):
            if self.column_of[i] < 0 and self.row_count[i] == 1:
                self.stack[waiting] = i
                waiting += 1
        while waiting > 0:
            waiting -= 1
            row = self.stack[waiting]
            if self.row_count[row] != 1:
                continue
            q = self.upper.start[row]
            while self.row_of[self.upper.index[q]] >= 0:
                q += 1
            column, pivot = self.upper.index[q], self.upper.value[q]
            if abs(pivot) <= self.negligible[column]:
                continue
            self.record(row, column, pivot)
            self.upper.end[row] = self.upper.start[row]
            self.lower.open(row, self.column_count[column])
            for p in range(A.start[chosen[column]], A.start[chosen[column] + 1]):
                other = A.index[p]
                if self.column_of[other] < 0:
                    self.lower.push(row, other, A.value[p] / pivot)
                    self.row_count[other] -= 1
                    if self.row_count[other] == 1:
                        self.stack[waiting] = other
                        waiting += 1
