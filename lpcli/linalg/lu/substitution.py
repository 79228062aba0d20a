"""Solves with a permuted triangular matrix.

List i holds the entries off the diagonal that depend on unknown i. Each unknown in turn is divided by its pivot and,
unless it is zero, subtracted from those entries' unknowns.
"""

import cython

from lpcli.core.arrays import indices

if not cython.compiled:
    from lpcli.core.arrays import Flag, Index, Indices, Offset, Reals
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.linalg.lu.vector import NEGLIGIBLE, SparseVector

# A search costs about ten times as much for each unknown as a sweep, so it pays below these densities
# (Hall and McKinnon 2005).
SPARSE_RESULT = 0.07
SPARSE_INPUT = 0.05
LAST_STAMP = 2**31 - 1


class Substitution:
    """`work` counts the entries visited."""

    def __init__(self, size: Index) -> None:
        self.size = size
        self.work: Offset = 0
        self.stamp: Index = 0
        self.seen: Indices = indices(size)
        self.path: Indices = indices(size)
        self.resume: Indices = indices(size)
        self.reached: Indices = indices(size)

    def prefers_search(self, x: SparseVector) -> Flag:
        return x.density < SPARSE_RESULT and x.count < SPARSE_INPUT * self.size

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

    def search(self, lists: ListPool, pivot: Reals, x: SparseVector) -> None:
        """Take only the unknowns that the nonzeros of x can reach (Gilbert and Peierls 1988)."""
        self.sweep(lists, pivot, self.reached, self.reach(lists, x) - 1, -1, -1, x)

    def reach(self, lists: ListPool, x: SparseVector) -> Index:
        """Depth first, list in `reached` each unknown after all that depend on it. Returns how many there are."""
        if self.stamp == LAST_STAMP:
            self.stamp = 0
            for i in range(self.size):
                self.seen[i] = 0
        self.stamp += 1
        stamp = self.stamp
        count: Index = 0
        for k in range(x.count):
            i = x.index[k]
            if self.seen[i] == stamp:
                continue
            self.seen[i] = stamp
            p: Index = lists.start[i]
            depth: Index = 0
            while True:
                if p < lists.end[i]:
                    child = lists.index[p]
                    p += 1
                    if self.seen[child] != stamp:
                        self.seen[child] = stamp
                        self.path[depth], self.resume[depth] = i, p
                        depth += 1
                        i, p = child, lists.start[child]
                    continue
                self.reached[count] = i
                count += 1
                if depth == 0:
                    break
                depth -= 1
                i, p = self.path[depth], self.resume[depth]
        self.work += 12 * count
        return count
