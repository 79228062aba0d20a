"""The columns in which each row of an elimination's nucleus has its entries."""

import cython

if not cython.compiled:
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices
    from lpcli.numeric.storage import code_view, index_view

LONG_ROW = 1000  # entries: to find each in turn would take longer than all the rest of the elimination
SEARCH_SPEED = 40  # a search passes this many entries in the time that the elimination takes for one


class RowPatterns:
    """`length` is true, but the list of a long row keeps the entries that have gone until it is made `tidy`.

    `by_column` has the entries themselves, for the columns that are `in_nucleus`.
    """

    def __init__(self, rows: Index, columns: Index, by_column: ListPool) -> None:
        self.by_column = by_column
        self.lists = ListPool(rows, 0)
        self.length: Indices = index_view(rows)
        self.in_nucleus: Codes = code_view(columns)
        self.is_seen: Codes = code_view(columns)

    def open(self, row: Index, capacity: Index) -> None:
        self.lists.open(row, capacity)
        self.length[row] = 0

    def add(self, row: Index, column: Index) -> None:
        self.lists.append(row, column, 0.0)
        self.length[row] += 1

    def remove(self, row: Index, column: Index) -> Index:
        """Drop an entry that has cancelled, or whose column has left the nucleus. Returns the work of the search."""
        is_tidy: Flag = self.lists.length(row) == self.length[row]
        self.length[row] -= 1
        if self.length[row] >= LONG_ROW or not is_tidy:
            return 0
        found = self.lists.find(row, column)
        self.lists.take(row, found)
        work: Index = (found - self.lists.start[row]) // SEARCH_SPEED
        return work

    def tidy(self, row: Index) -> None:
        """An entry that has cancelled and then filled in again is listed twice."""
        if self.lists.length(row) == self.length[row]:
            return
        begin, end = self.lists.start[row], self.lists.end[row]
        self.lists.end[row] = begin
        for p in range(begin, end):
            column = self.lists.index[p]
            if not self.is_seen[column] and self.has_entry(row, column):
                self.is_seen[column] = True
                self.lists.push(row, column, 0.0)
        for p in range(begin, self.lists.end[row]):
            self.is_seen[self.lists.index[p]] = False

    def has_entry(self, row: Index, column: Index) -> Flag:
        for p in range(self.by_column.start[column], self.by_column.end[column] if self.in_nucleus[column] else 0):
            if self.by_column.index[p] == row:
                return True
        return False
