"""A dense vector that knows where its nonzeros are."""

from __future__ import annotations

import cython

if not cython.compiled:
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import index_view, real_view

NEGLIGIBLE = 1e-14  # in a scaled problem, an entry this small is what is left of a cancellation
TRACE = 1e-100  # stands for zero in an entry that is still listed


class SparseVector:
    """`index[:count]` lists each nonzero of `value` once. One more entry, `value[size]`, is always zero.

    `density` is a running average of its density in the kernel of a basis after a solve, and predicts the next.
    """

    def __init__(self, size: Index) -> None:
        self.size = size
        self.count: Index = 0
        self.density = 0.0
        self.index: Indices = index_view(size + 1)
        self.value: Reals = real_view(size + 1)

    def clear(self) -> None:
        if 4 * self.count > self.size:
            for i in range(self.size):
                self.value[i] = 0.0
        else:
            for k in range(self.count):
                self.value[self.index[k]] = 0.0
        self.count = 0

    def set(self, i: Index, value: float) -> None:
        """Give a value to an entry that is zero."""
        self.value[i] = value
        self.index[self.count] = i
        self.count += value != 0.0

    def add(self, i: Index, amount: float) -> None:
        old = self.value[i]
        self.index[self.count] = i
        self.count += old == 0.0
        self.value[i] = old + amount if old + amount != 0.0 else TRACE

    def add_column(self, A: SparseMatrix, j: Index, weight: float) -> None:
        for p in range(A.start[j], A.start[j + 1]):
            self.add(A.index[p], weight * A.value[p])

    def add_list(self, lists: ListPool, k: Index, weight: float) -> Index:
        """Add a multiple of list k. Returns its length."""
        count: Index = self.count  # `add`, with the count in a register
        for p in range(lists.start[k], lists.end[k]):
            i = lists.index[p]
            old = self.value[i]
            new = old + weight * lists.value[p]
            self.index[count] = i
            count += old == 0.0
            self.value[i] = new if new != 0.0 else TRACE
        self.count = count
        length: Index = lists.end[k] - lists.start[k]
        return length

    def subtract_lists(self, lists: ListPool, first: Index) -> None:
        """For each of the first so many entries, subtract its multiple of its own list. No list may reach them."""
        for k in range(first):
            self.add_list(lists, self.index[k], -self.value[self.index[k]])

    def dot_list(self, lists: ListPool, k: Index) -> float:
        """Two running sums halve the wait for each addition."""
        even = odd = 0.0
        p: Index = lists.start[k]
        while p + 1 < lists.end[k]:
            even += lists.value[p] * self.value[lists.index[p]]
            odd += lists.value[p + 1] * self.value[lists.index[p + 1]]
            p += 2
        if p < lists.end[k]:
            even += lists.value[p] * self.value[lists.index[p]]
        return even + odd

    def assign(self, other: SparseVector) -> None:
        self.clear()
        self.count = other.count
        for k in range(other.count):
            i = other.index[k]
            self.index[k] = i
            self.value[i] = other.value[i]

    def reindex(self) -> None:
        """List the nonzeros afresh, after `value` was written directly."""
        count: Index = 0
        for i in range(self.size):
            self.index[count] = i
            count += self.value[i] != 0.0
        self.count = count

    def reindex_among(self, order: Indices, begin: Index, end: Index) -> None:
        """As `reindex`, for the entries `order[begin:end]` alone."""
        count: Index = 0
        for k in range(begin, end):
            self.index[count] = order[k]
            count += self.value[order[k]] != 0.0
        self.count = count

    def prune(self) -> None:
        """Drop the negligible entries."""
        count: Index = 0
        for k in range(self.count):
            i = self.index[k]
            if abs(self.value[i]) > NEGLIGIBLE:
                self.index[count] = i
                count += 1
            else:
                self.value[i] = 0.0
        self.count = count

    def largest(self) -> float:
        result: float = 0.0
        for k in range(self.count):
            result = max(result, abs(self.value[self.index[k]]))
        return result

    def squared_norm(self) -> float:
        total: float = 0.0
        for k in range(self.count):
            total += self.value[self.index[k]] * self.value[self.index[k]]
        return total
