"""A queue of rows, or of columns, that holds each at most once."""

import cython

from lpcli.numeric.arrays import codes, indices

if not cython.compiled:
    from lpcli.numeric.arrays import Codes, Index, Indices


class LineQueue:
    """`ring` holds the `waiting` lines, from `head` on."""

    def __init__(self, size: Index) -> None:
        self.size = size
        self.ring: Indices = indices(size)
        self.is_waiting: Codes = codes(size)
        self.head: Index = 0
        self.waiting: Index = 0

    def add(self, line: Index) -> None:
        if not self.is_waiting[line]:
            self.is_waiting[line] = True
            self.ring[(self.head + self.waiting) % self.size] = line
            self.waiting += 1

    def take(self) -> Index:
        line: Index = self.ring[self.head]
        self.head = (self.head + 1) % self.size
        self.waiting -= 1
        self.is_waiting[line] = False
        return line
