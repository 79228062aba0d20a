"""Sparse LU factors modulo a prime, in which no number grows and no pivot is too small."""

from heapq import heappop, heappush

import cython

from lpcli.numeric.arrays import codes, indices, offsets
from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.numeric.arrays import Codes, Index, Indices, Offset, Offsets
    from lpcli.numeric.sparse import SparseMatrix

SLICE_WORK = 10_000_000  # entries visited between two checks of the deadline: some tens of milliseconds
PYTHON_WORK = 100  # a call to the heap, or for an inverse, takes as long as this many entries


class ModularLu:
    """Left-looking elimination (Gilbert and Peierls 1988) of a square matrix of residues, which may be negative.

    Step t < rank pivots in `row_at[t]` and `column_at[t]`; list t of `lower` and `upper` holds that column's entries
    by row. A prime below 2²¹ leaves room to add up two million products before they are reduced.
    """

    def __init__(self, matrix: SparseMatrix, prime: Offset) -> None:
        size = self.size = matrix.columns
        self.matrix, self.prime = matrix, prime
        self.rank: Index = 0
        self.lower, self.upper = ListPool(size, matrix.nonzeros), ListPool(size, matrix.nonzeros)
        self.row_at: Indices = indices(size)
        self.column_at: Indices = indices(size)
        self.step_of: Indices = indices(size, -1)  # of each row
        self.inverse: Offsets = offsets(size)  # of each step's pivot
        self.value: Offsets = offsets(size)  # the column at hand, whose rows are `touched[:count]`
        self.touched: Indices = indices(size)
        self.is_touched: Codes = codes(size)
        self.count: Index = 0
        self.waiting: list[int] = []  # a heap of the steps that have yet to update it
        self.work: Offset = 0

    def factor(self, order: Indices, preferred_row: Indices, deadline: Deadline) -> None:
        """Take the columns in this order, each with its preferred pivot unless that is zero. A column that has no
        pivot at all depends on the earlier ones.
        """
        pause: Offset = 0
        for k in range(self.size):
            if self.work >= pause:
                deadline.check()
                pause = self.work + SLICE_WORK
            self.work += PYTHON_WORK
            self.update(order[k])
            row = self.choose_pivot(preferred_row[order[k]])
            if row >= 0:
                self.store(row, order[k])
            for t in range(self.count):
                self.value[self.touched[t]], self.is_touched[self.touched[t]] = 0, False

    def update(self, column: Index) -> None:
        """value = L⁻¹ · column"""
        self.count = 0
        for p in range(self.matrix.start[column], self.matrix.start[column + 1]):
            self.touch(self.matrix.index[p])
            self.value[self.matrix.index[p]] = whole(self.matrix.value[p])
        while self.waiting:
            step: Index = heappop(self.waiting)
            weight = self.value[self.row_at[step]] % self.prime
            if weight != 0:
                self.work += self.lower.length(step) + PYTHON_WORK
                for p in range(self.lower.start[step], self.lower.end[step]):
                    if not self.is_touched[self.lower.index[p]]:
                        self.touch(self.lower.index[p])
                    self.value[self.lower.index[p]] -= weight * whole(self.lower.value[p])
        for t in range(self.count):
            self.value[self.touched[t]] %= self.prime

    def touch(self, row: Index) -> None:
        self.touched[self.count], self.is_touched[row] = row, True
        self.count += 1
        if self.step_of[row] >= 0 and self.lower.length(self.step_of[row]) > 0:
            heappush(self.waiting, self.step_of[row])

    def choose_pivot(self, preferred: Index) -> Index:
        if preferred >= 0 and self.step_of[preferred] < 0 and self.value[preferred] != 0:
            return preferred
        for t in range(self.count):
            row: Index = self.touched[t]
            if self.step_of[row] < 0 and self.value[row] != 0:
                return row
        return -1

    def store(self, row: Index, column: Index) -> None:
        step = self.rank
        self.inverse[step] = pow(int(self.value[row]), -1, int(self.prime))
        self.lower.open(step, 0)
        self.upper.open(step, 0)
        for t in range(self.count):
            i = self.touched[t]
            if self.value[i] != 0 and self.step_of[i] >= 0:
                self.upper.append(step, i, self.value[i])
            elif self.value[i] != 0 and i != row:
                self.lower.append(step, i, self.value[i] * self.inverse[step] % self.prime)
        self.row_at[step], self.column_at[step], self.step_of[row] = row, column, step
        self.rank += 1

    def solve(self, b: Offsets, x: Indices) -> None:
        """x = B⁻¹b, at full rank. Spoils b."""
        for step in range(self.size):
            self.subtract(self.lower, step, b[self.row_at[step]] % self.prime, b)
        for step in range(self.size - 1, -1, -1):
            known = b[self.row_at[step]] % self.prime * self.inverse[step] % self.prime
            x[self.column_at[step]] = known
            self.subtract(self.upper, step, known, b)

    def subtract(self, lists: ListPool, step: Index, weight: Offset, b: Offsets) -> None:
        if weight != 0:
            for p in range(lists.start[step], lists.end[step]):
                b[lists.index[p]] -= weight * whole(lists.value[p])


def whole(value: float) -> Offset:
    """The lists hold doubles, which hold a residue exactly."""
    integer: Offset = cython.cast(cython.longlong, value)
    return integer
