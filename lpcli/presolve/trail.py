"""What the rules must remember in order to undo their reductions."""

import cython
import numpy as np

if not cython.compiled:
    from lpcli.core.arrays import Index, Offset, Reals

FIRST_SIZE = 1024


class Trail:
    """Records of numbers in one flat array, each closed by its rule's number and its own start.

    Records are read last to first, and the numbers within one in the order they were written.
    """

    def __init__(self) -> None:
        self.item: Reals = np.empty(FIRST_SIZE)
        self.used: Offset = 0
        self.record_start: Offset = 0
        self.cursor: Offset = 0

    def write(self, number: float) -> None:
        if self.used == len(self.item):
            self.item = np.concatenate((self.item, np.empty(self.used)))
        self.item[self.used] = number
        self.used += 1

    def close(self, rule: Index) -> None:
        """End the record, unless it is empty."""
        if self.used == self.record_start:
            return
        self.write(rule)
        self.write(self.record_start)
        self.record_start = self.used

    def rewind(self) -> None:
        """Get ready to read, from the last record. No more may be written."""
        self.record_start = self.used

    def open_previous(self) -> Index:
        """Step back one record, and return the number of its rule; or −1 before the first."""
        if self.record_start == 0:
            return -1
        self.cursor = self.record_start - 2
        rule = self.index()
        self.cursor = self.record_start = cython.cast(cython.longlong, self.number())
        return rule

    def number(self) -> float:
        number: float = self.item[self.cursor]
        self.cursor += 1
        return number

    def index(self) -> Index:
        index: Index = cython.cast(cython.int, self.number())
        return index
