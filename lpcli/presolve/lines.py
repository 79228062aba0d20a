"""The rows, or the columns, of the problem while the rules work on it."""

from __future__ import annotations

import cython
import numpy as np

from lpcli.numeric.arrays import codes, indices, positions, resized

if not cython.compiled:
    from lpcli.numeric.arrays import Codes, Index, Indices, Reals
    from lpcli.presolve.line_queue import LineQueue


class Lines:
    """Holds the bounds and entries of the rows, or of the columns, and a queue of those that have changed.

    The entries of a line are a linked list: `first[line]`, then `following[entry]`, until −1. `of[entry]` is its line.
    """

    def __init__(self, lower: Reals, upper: Reals, entries: Index) -> None:
        size = self.size = len(lower)
        self.lower: Reals = np.array(lower)
        self.upper: Reals = np.array(upper)
        self.alive: Codes = codes(size, 1)
        self.count: Indices = indices(size)
        self.first: Indices = indices(size, -1)
        self.following: Indices = indices(entries)
        self.preceding: Indices = indices(entries)
        self.of: Indices = indices(entries)
        self.touched = LineQueue(size)
        for line in range(self.size):
            self.touched.add(line)

    def survivors(self) -> Indices:
        return positions(np.asarray(self.alive))

    def resize(self, entries: Index) -> None:
        self.following = resized(self.following, entries)
        self.preceding = resized(self.preceding, entries)
        self.of = resized(self.of, entries)

    def link(self, entry: Index, line: Index) -> None:
        after = self.first[line]
        self.following[entry], self.preceding[entry] = after, -1
        if after >= 0:
            self.preceding[after] = entry
        self.first[line] = entry
        self.of[entry] = line
        self.count[line] += 1

    def unlink(self, entry: Index) -> None:
        """The entry keeps its own `following`, so a loop over the line may go on from it."""
        line, before, after = self.of[entry], self.preceding[entry], self.following[entry]
        if before >= 0:
            self.following[before] = after
        else:
            self.first[line] = after
        if after >= 0:
            self.preceding[after] = before
        self.count[line] -= 1
        self.touch(line)

    def find(self, line: Index, across: Lines, place: Index) -> Index:
        """The entry where the line crosses that one, or −1."""
        entry: Index = self.first[line]
        while entry >= 0 and across.of[entry] != place:
            entry = self.following[entry]
        return entry

    def touch(self, line: Index) -> None:
        """Have the rules look at the line again."""
        if self.alive[line]:
            self.touched.add(line)
