"""Many sparse vectors that grow and shrink, in one pair of arrays."""

from __future__ import annotations

import cython
import numpy as np

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices, Offset, Reals
    from lpcli.numeric.copying import copy_indices, copy_reals
    from lpcli.numeric.storage import index_view, real_view

SPARE = 4  # extra room for a list that has had to move, so that a short one does not move at each entry
LEAST_GROWTH = 4096  # entries: the allocation costs more than the memory
LARGEST_POOL = 2**31 - 1  # positions have 32 bits


class ListPool:
    """List k holds `index[p]` and `value[p]` for `start[k] <= p < end[k]`, and has room up to `limit[k]`.

    A list that outgrows its room moves to the end with twice as much. Setting `used` to 0 frees everything.
    """

    def __init__(self, lists: Index, entries: Index) -> None:
        self.used: Index = 0
        self.start: Indices = index_view(lists)
        self.end: Indices = index_view(lists)
        self.limit: Indices = index_view(lists)
        self.index: Indices = index_view(entries)
        self.value: Reals = real_view(entries)

    def open(self, k: Index, capacity: Index) -> None:
        """Begin list k afresh."""
        if capacity > len(self.index) - self.used:
            with cython.gil:
                self.grow(capacity)
        self.start[k] = self.end[k] = self.used
        self.used += capacity
        self.limit[k] = self.used

    def lay_out(self, capacity: Indices) -> None:
        """Begin all lists afresh."""
        needed: Offset = 0
        for k in range(len(self.start)):
            needed += capacity[k]
        self.used = 0
        if needed > len(self.index):
            with cython.gil:
                self.grow(needed)
        used: Index = 0
        for k in range(len(self.start)):
            self.start[k] = self.end[k] = used
            used += capacity[k]
            self.limit[k] = used
        self.used = used

    def transpose(self, source: ListPool, chosen: Indices, begin: Index, end: Index) -> None:
        """Become the transpose of the source's lists `chosen[begin:end]`."""
        for k in range(len(self.start)):
            self.limit[k] = 0
        for t in range(begin, end):
            for p in range(source.start[chosen[t]], source.end[chosen[t]]):
                self.limit[source.index[p]] += 1
        self.lay_out(self.limit)
        for t in range(begin, end):
            for p in range(source.start[chosen[t]], source.end[chosen[t]]):
                self.push(source.index[p], chosen[t], source.value[p])

    def append(self, k: Index, index: Index, value: float) -> None:
        if self.end[k] == self.limit[k]:
            self.relocate(k)
        self.push(k, index, value)

    def relocate(self, k: Index) -> None:
        begin, end = self.start[k], self.end[k]
        self.open(k, 2 * (end - begin) + SPARE)
        for p in range(begin, end):
            self.push(k, self.index[p], self.value[p])

    def reserve(self, entries: Index) -> None:
        """Free everything, and make room for so many entries."""
        self.used = 0
        if entries > len(self.index):
            self.index, self.value = index_view(entries), real_view(entries)

    def assign(self, other: ListPool, lists: Index) -> None:
        """Become a copy of a pool that uses only so many lists."""
        self.used = 0
        if other.used > len(self.index):
            with cython.gil:
                self.grow(other.used)
        self.used = other.used
        copy_indices(other.start, self.start, lists)
        copy_indices(other.end, self.end, lists)
        copy_indices(other.limit, self.limit, lists)
        copy_indices(other.index, self.index, self.used)
        copy_reals(other.value, self.value, self.used)

    def grow(self, needed: Offset) -> None:
        extra = min(max(len(self.index) + needed, LEAST_GROWTH), LARGEST_POOL - self.used)
        if extra < needed:
            raise MemoryError("a sparse LU factor has over two billion entries")
        index: Indices = np.empty(self.used + extra, np.int32)
        value: Reals = np.empty(self.used + extra)
        for p in range(self.used):
            index[p], value[p] = self.index[p], self.value[p]
        self.index, self.value = index, value

    if not cython.compiled:  # each kernel inlines these, so their bodies are in `pool.pxd`

        def push(self, k: Index, index: Index, value: float) -> None:
            """Append to a list that is known to have room."""
            raise NotImplementedError

        def find(self, k: Index, index: Index) -> Index:
            """The position of an entry that list k is known to hold."""
            raise NotImplementedError

        def take(self, k: Index, p: Index) -> float:
            """Remove the entry at position p, which the list's last entry then fills. Returns its value."""
            raise NotImplementedError

        def length(self, k: Index) -> Index:
            raise NotImplementedError
