"""Sparse Gaussian elimination that reveals rank: Markowitz's rule with threshold pivoting (Suhl and Suhl 1990).

A column that grows long is set aside for `LongColumns`. One of which nothing is left to pivot on depends on those
before it.
"""

import cython

from lpcli.system.deadline import Deadline

if not cython.compiled:
    from math import sqrt

    from lpcli.linalg.buckets import Buckets
    from lpcli.linalg.lu.long_columns import CANCELLED, LongColumns
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.linalg.lu.row_patterns import RowPatterns
    from lpcli.linalg.lu.triangles import Triangles
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import index_view, real_view

SLICE_WORK = 10_000_000  # entries visited between two checks of the deadline: some tens of milliseconds
PEELING_WORK = 2  # a row or an entry of the triangles is visited this often, and mostly out of the cache
PIVOT_WORK = 40  # to find a pivot and move it out of the lists takes as long as this many entries
CANDIDATES = 4  # rows and columns searched for each pivot; searching more rarely lessens the fill (Zlatev 1980)
ROOM = 4  # spare entries for fill in each row and column of the nucleus
# An update here passes over the whole column, and one of `LongColumns` over all the steps. So a column is long from
# a few times the square root of their number.
LONG_FACTOR = 2.0
SHORTEST_LONG = 100


class Elimination:
    """A pivot is at least `threshold` times the largest entry left in its column, and more than `tolerance` times
    the largest that the column began with. The nucleus is held by columns with its values, and by rows as a pattern.
    """

    def __init__(self, rows: Index, columns: Index, threshold: float, tolerance: float) -> None:
        self.factors = Triangles(rows, columns)
        self.threshold, self.tolerance = threshold, tolerance
        self.by_column = ListPool(columns, 0)
        self.by_row = RowPatterns(rows, columns, self.by_column)
        self.column_queue = Buckets(columns, rows)  # by number of entries
        self.row_queue = Buckets(rows, columns)
        self.largest: Reals = real_view(columns)  # negative where it must be found again
        self.multiplier: Reals = real_view(rows)  # the pivot column, scattered
        self.updated_in: Indices = index_view(rows, -1)
        self.long_columns = LongColumns(self.factors, self.by_column)
        self.work: Offset = 0
        self.remaining: Index = 0

    def run(self, A: SparseMatrix, chosen: Indices, deadline: Deadline, most_work: float) -> Flag:
        """Eliminate A[:, chosen] into `factors`. Returns False if that takes more than `most_work`."""
        deadline.check()
        with cython.nogil:
            self.eliminate_all(A, chosen, deadline, most_work)
        return self.remaining + self.long_columns.count == 0

    def eliminate_all(self, A: SparseMatrix, chosen: Indices, deadline: Deadline, most_work: float) -> None:
        """It takes the GIL only for the deadline, between two slices."""
        self.factors.peel(A, chosen, self.tolerance)
        self.load_nucleus(A, chosen)
        while self.remaining + self.long_columns.count > 0 and self.work <= most_work:
            if self.work > SLICE_WORK:
                with cython.gil:
                    deadline.check()
            self.eliminate_some()

    def load_nucleus(self, A: SparseMatrix, chosen: Indices) -> None:
        self.remaining = self.by_column.used = self.by_row.lists.used = 0
        self.long_columns.clear()
        self.longest: float = max(LONG_FACTOR * sqrt(self.factors.rows - self.factors.rank), SHORTEST_LONG)
        self.work = PEELING_WORK * (self.factors.rows + self.factors.upper.used)
        for i in range(self.factors.rows):
            if self.factors.column_of[i] < 0:
                self.by_row.open(i, self.factors.row_count[i] + ROOM)
        for k in range(self.factors.columns):
            if self.factors.row_of[k] < 0:
                self.remaining += 1
                self.largest[k], self.by_row.in_nucleus[k] = -1.0, True
                self.by_column.open(k, self.factors.column_count[k] + ROOM)
                for p in range(A.start[chosen[k]], A.start[chosen[k] + 1]):
                    if self.factors.column_of[A.index[p]] < 0:
                        self.by_column.push(k, A.index[p], A.value[p])
                        self.by_row.add(A.index[p], k)
                self.column_queue.insert(k, self.by_column.length(k))
        for i in range(self.factors.rows):
            if self.factors.column_of[i] < 0:
                self.requeue_row(i)
        for k in range(self.factors.columns):
            if self.factors.row_of[k] < 0:
                self.set_aside_if_long(k)

    def eliminate_some(self) -> None:
        pause = self.work + SLICE_WORK
        while self.remaining > 0 and self.work < pause:
            self.choose_pivot()
            if self.best_row >= 0:
                self.eliminate(self.best_row, self.best_column)
            else:
                self.retire(self.best_column)
        while self.remaining == 0 and self.long_columns.count > 0 and self.work < pause:
            self.work += cython.cast(cython.longlong, self.long_columns.eliminate_next())

    def choose_pivot(self) -> None:
        """Search the shortest columns and rows for the least (row length − 1)(column length − 1).

        Leaves the pivot in `best_row` and `best_column`; or, with `best_row` −1, a column that has none.
        """
        self.best_row = -1
        searched: Index = 0
        for count in range(self.factors.rows + 1):
            least = (count - 1.0) * (count - 1.0)  # of any entry not yet seen
            column = self.column_queue.first[count]
            while column >= 0:
                if not self.search_column(column):
                    self.best_row, self.best_column = -1, column
                    return
                searched += 1
                if searched >= CANDIDATES or self.best_merit <= least:
                    return
                column = self.column_queue.following[column]
            row = self.row_queue.first[count] if count <= self.factors.columns else -1
            while row >= 0:
                if self.search_row(row):
                    searched += 1
                    if searched >= CANDIDATES or self.best_merit <= least + count - 1.0:
                        return
                else:
                    self.row_queue.remove(row)  # until it changes, searching it again is in vain
                row = self.row_queue.following[row]
            if searched >= self.remaining:
                return

    def search_column(self, column: Index) -> Flag:
        found: Flag = False
        for p in range(self.by_column.start[column], self.by_column.end[column]):
            found |= self.consider(self.by_column.index[p], column, self.by_column.value[p])
        return found

    def search_row(self, row: Index) -> Flag:
        found: Flag = False
        self.by_row.tidy(row)
        for p in range(self.by_row.lists.start[row], self.by_row.lists.end[row]):
            column = self.by_row.lists.index[p]
            if (
                self.best_row >= 0
                and (self.by_row.length[row] - 1.0) * (self.by_column.length(column) - 1.0) > self.best_merit
            ):
                found = True  # too costly to be worth looking up, which says nothing against the row
            else:
                found |= self.consider(row, column, self.by_column.value[self.by_column.find(column, row)])
        return found

    def consider(self, row: Index, column: Index, value: float) -> Flag:
        """Keep the entry if it is the best so far, the larger of equals. Returns whether it is large enough at all."""
        if abs(value) <= self.factors.negligible[column]:
            return False
        share = abs(value) / self.largest_in(column)
        if share < self.threshold:
            return False
        merit = (self.by_row.length[row] - 1.0) * (self.by_column.length(column) - 1.0)
        if self.best_row < 0 or merit < self.best_merit or (merit == self.best_merit and share > self.best_share):
            self.best_row, self.best_column = row, column
            self.best_merit: float = merit
            self.best_share: float = share
        return True

    def largest_in(self, column: Index) -> float:
        largest: float = self.largest[column]
        if largest < 0.0:
            for p in range(self.by_column.start[column], self.by_column.end[column]):
                largest = max(largest, abs(self.by_column.value[p]))
            self.largest[column] = largest
        return largest

    def retire(self, column: Index) -> None:
        """Take the column out of the nucleus."""
        self.remaining -= 1
        self.by_row.in_nucleus[column] = False
        self.column_queue.remove(column)
        for p in range(self.by_column.start[column], self.by_column.end[column]):
            row = self.by_column.index[p]
            self.work += self.by_row.remove(row, column)
            self.requeue_row(row)

    def eliminate(self, row: Index, column: Index) -> None:
        """Move the pivot's column into L and its row into U, and subtract their outer product from the nucleus."""
        self.retire(column)
        self.work += PIVOT_WORK
        self.row_queue.remove(row)
        pivot = self.by_column.take(column, self.by_column.find(column, row))
        self.factors.record(row, column, pivot)
        self.factors.lower.open(row, self.by_column.length(column))
        for p in range(self.by_column.start[column], self.by_column.end[column]):
            self.multiplier[self.by_column.index[p]] = self.by_column.value[p] / pivot
            self.factors.lower.push(row, self.by_column.index[p], self.multiplier[self.by_column.index[p]])
        self.factors.upper.open(row, self.by_row.length[row])
        self.by_row.tidy(row)
        for p in range(self.by_row.lists.start[row], self.by_row.lists.end[row]):
            other = self.by_row.lists.index[p]
            weight = self.by_column.take(other, self.by_column.find(other, row))
            self.factors.upper.push(row, other, weight)
            self.update_column(row, other, weight)
        for p in range(self.factors.lower.start[row], self.factors.lower.end[row]):
            self.multiplier[self.factors.lower.index[p]] = 0.0
            self.updated_in[self.factors.lower.index[p]] = -1
            self.requeue_row(self.factors.lower.index[p])

    def update_column(self, row: Index, column: Index, weight: float) -> None:
        """column −= weight · (the multipliers of the pivot in `row`)"""
        self.work += self.by_column.length(column) + self.factors.lower.length(row)
        unmatched = self.factors.lower.length(row)
        for p in range(self.by_column.end[column] - 1, self.by_column.start[column] - 1, -1):
            i = self.by_column.index[p]
            if self.multiplier[i] != 0.0:
                unmatched -= 1
                self.updated_in[i] = column
                change = weight * self.multiplier[i]
                self.by_column.value[p] -= change
                if abs(self.by_column.value[p]) <= CANCELLED * abs(change):
                    self.by_column.take(column, p)
                    self.work += self.by_row.remove(i, column)
        if unmatched > 0:
            for p in range(self.factors.lower.start[row], self.factors.lower.end[row]):
                i = self.factors.lower.index[p]
                if self.updated_in[i] != column:
                    self.by_column.append(column, i, -weight * self.multiplier[i])
                    self.by_row.add(i, column)
        self.largest[column] = -1.0
        self.column_queue.remove(column)
        self.column_queue.insert(column, self.by_column.length(column))
        self.set_aside_if_long(column)

    def set_aside_if_long(self, column: Index) -> None:
        if self.by_column.length(column) > self.longest:
            self.retire(column)
            self.long_columns.add(column)

    def requeue_row(self, row: Index) -> None:
        self.row_queue.remove(row)
        if self.by_row.length[row] > 0:
            self.row_queue.insert(row, self.by_row.length[row])
