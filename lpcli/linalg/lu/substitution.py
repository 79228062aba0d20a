"""Solves with a permuted triangular matrix.

List i holds the entries off the diagonal that depend on unknown i. Each unknown in turn is divided by its pivot and,
unless it is zero, subtracted from those entries' unknowns.
"""

import cython
import numpy as np

if not cython.compiled:
    from numpy.typing import NDArray

    from lpcli.linalg.lu.pool import ListPool
    from lpcli.linalg.lu.vector import NEGLIGIBLE, SparseVector
    from lpcli.numeric.arrays import Index, Indices, Offset, Reals

    Word = int
    Words = NDArray[np.uint64]

    def lowest_bit(word: Word) -> Index:
        """Its position. In the kernel this is one instruction, which `substitution.pxd` declares."""
        return int(word & -word).bit_length() - 1


class Substitution:
    """`work` counts the entries visited. For a search, `marks` has a bit for each of so many `turns` in an order, and
    `summary` a bit for each word of marks that is not zero.
    """

    def __init__(self, turns: Index) -> None:
        self.work: Offset = 0
        self.marks: Words = np.zeros(turns // 64 + 1, np.uint64)
        self.summary: Words = np.zeros(turns // 4096 + 1, np.uint64)
        self.cursor: Index = 0

    def sweep(
        self, lists: ListPool, pivot: Reals, order: Indices, begin: Index, end: Index, step: Index, x: SparseVector
    ) -> None:
        """Take the unknowns `order[begin:end:step]`, which must include every nonzero of the result."""
        count: Index = 0
        work: Offset = abs(end - begin)
        while begin != end:
            i = order[begin]
            begin += step
            known = x.value[i]
            if known == 0.0:
                continue
            if abs(known) <= NEGLIGIBLE:
                x.value[i] = 0.0
                continue
            known /= pivot[i]
            x.value[i] = known
            x.index[count] = i
            count += 1
            work += 4 + lists.end[i] - lists.start[i]
            for p in range(lists.start[i], lists.end[i]):
                x.value[lists.index[p]] -= known * lists.value[p]
        x.count = count
        self.work += work

    def sweep_unit(self, lists: ListPool, order: Indices, count: Index, x: SparseVector) -> None:
        """With unit pivots, only the unknowns `order[:count]` that have entries need a visit. Spoils x's index."""
        work: Offset = count
        for k in range(count):
            i = order[k]
            known = x.value[i]
            if abs(known) > NEGLIGIBLE:
                work += 4 + lists.end[i] - lists.start[i]
                for p in range(lists.start[i], lists.end[i]):
                    x.value[lists.index[p]] -= known * lists.value[p]
        self.work += work

    def search(
        self, lists: ListPool, pivot: Reals, order: Indices, place: Indices, step: Index, x: SparseVector
    ) -> None:
        """Take only the unknowns that turn nonzero, forwards or (with step −1) backwards through the `order`.

        Unlike a depth-first search (Gilbert and Peierls 1988), this needs one pass, and stops where entries cancel.
        """
        origin: Index = 0 if step > 0 else len(order) - 1
        for k in range(x.count):
            self.mark(origin + step * place[x.index[k]])
        count: Index = 0
        work: Offset = 0
        while (turn := self.take_first()) >= 0:
            i = order[origin + step * turn]
            known = x.value[i]
            if abs(known) <= NEGLIGIBLE:
                x.value[i] = 0.0
                continue
            known /= pivot[i]
            x.value[i], x.index[count] = known, i
            count += 1
            work += 8 + 2 * (lists.end[i] - lists.start[i])
            for p in range(lists.start[i], lists.end[i]):
                x.value[lists.index[p]] -= known * lists.value[p]
                self.mark(origin + step * place[lists.index[p]])
        x.count = count
        self.work += work

    def mark(self, turn: Index) -> None:
        one: Word = 1
        self.marks[turn >> 6] |= one << (turn & 63)
        self.summary[turn >> 12] |= one << ((turn >> 6) & 63)

    def take_first(self) -> Index:
        """Clear the first mark, and return its turn; or −1. Marks that are set meanwhile all lie after it."""
        while self.summary[self.cursor] == 0:
            self.cursor += 1
            if self.cursor == len(self.summary):
                self.cursor = 0
                return -1
        summary: Word = self.summary[self.cursor]
        at: Index = 64 * self.cursor + lowest_bit(summary)
        word: Word = self.marks[at]
        self.marks[at] = word & (word - 1)
        self.summary[self.cursor] = summary & (summary - (self.marks[at] == 0))
        return 64 * at + lowest_bit(word)
