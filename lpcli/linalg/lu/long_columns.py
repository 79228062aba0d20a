"""The end of an elimination: its long columns, one at a time, each brought up to date only when its turn comes."""

import cython

if not cython.compiled:
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.linalg.lu.triangles import Triangles
    from lpcli.numeric.arrays import Index, Indices, Offset, Reals
    from lpcli.numeric.storage import index_view, real_view

CANCELLED = 1e-14  # a difference this far below its terms is rounding error, and is dropped


class LongColumns:
    """`by_column` holds `column[k]` as it was before step `since[k]`. The last to grow long is taken first."""

    def __init__(self, factors: Triangles, by_column: ListPool) -> None:
        self.factors, self.by_column = factors, by_column
        self.column: Indices = index_view(factors.columns)
        self.since: Indices = index_view(factors.columns)
        self.open_row: Indices = index_view(factors.rows)
        self.value: Reals = real_view(factors.rows)  # the column at hand, scattered
        self.clear()

    def clear(self) -> None:
        self.count: Index = 0
        self.open_rows: Index = -1  # they are listed when the first column is taken

    def add(self, column: Index) -> None:
        self.column[self.count], self.since[self.count] = column, self.factors.rank
        self.count += 1

    def eliminate_next(self) -> float:
        """Returns the number of entries visited."""
        if self.open_rows < 0:
            self.list_open_rows()
        self.count -= 1
        column = self.column[self.count]
        for p in range(self.by_column.start[column], self.by_column.end[column]):
            self.value[self.by_column.index[p]] = self.by_column.value[p]
        work = self.catch_up(column, self.since[self.count])
        self.pivot_on_largest(column)
        return work + self.open_rows

    def list_open_rows(self) -> None:
        self.open_rows = 0
        for i in range(self.factors.rows):
            if self.factors.column_of[i] < 0:
                self.open_row[self.open_rows] = i
                self.open_rows += 1

    def catch_up(self, column: Index, since: Index) -> float:
        """Apply the steps that the column has missed. Its entries in their rows go into U."""
        work: Offset = self.factors.rank - since
        for step in range(since, self.factors.rank):
            row = self.factors.sequence[step]
            weight = self.value[row]
            if weight == 0.0:
                continue
            self.value[row] = 0.0
            self.factors.upper.append(row, column, weight)
            work += self.factors.lower.end[row] - self.factors.lower.start[row]
            for p in range(self.factors.lower.start[row], self.factors.lower.end[row]):
                i, change = self.factors.lower.index[p], weight * self.factors.lower.value[p]
                left = self.value[i] - change
                self.value[i] = left * (abs(left) > CANCELLED * abs(change))
        return work / 2.0  # they take half the time of those in a list

    def pivot_on_largest(self, column: Index) -> None:
        """If that is not negligible. The other entries become multipliers."""
        best: Index = -1
        entries: Index = 0
        largest: float = self.factors.negligible[column]
        for k in range(self.open_rows):
            size: float = abs(self.value[self.open_row[k]])
            entries += size != 0.0
            if size > largest:
                best, largest = k, size
        if best >= 0:
            row = self.open_row[best]
            self.open_rows -= 1
            self.open_row[best] = self.open_row[self.open_rows]
            self.factors.record(row, column, self.value[row])
            self.factors.upper.open(row, 0)
            self.store_multipliers(row, entries - 1)
        for k in range(self.open_rows):
            self.value[self.open_row[k]] = 0.0

    def store_multipliers(self, row: Index, count: Index) -> None:
        self.factors.lower.open(row, count)
        for k in range(self.open_rows):
            i = self.open_row[k]
            if self.value[i] != 0.0:
                self.factors.lower.push(row, i, self.value[i] / self.value[row])
        self.value[row] = 0.0
