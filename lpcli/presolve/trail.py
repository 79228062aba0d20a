"""What the rules must remember in order to undo their reductions."""

import cython
from cython.cimports.libc.string import memcpy

from lpcli.numeric.arrays import codes, indices, reals, resized

if not cython.compiled:
    from lpcli.numeric.arrays import Codes, Index, Indices, Offset, Reals

    Address = object

FIRST_SIZE = 1024  # of each array, which doubles when it is full: enough for a tiny model

Footer = cython.struct(rule=Index, step_start=Offset)


class Trail:
    """The steps of presolve, which are read back last to first. A step is what one application of a rule writes.

    It holds the rule's records, usually one, and then a `Footer`. A record is a C struct that the rule declares. It is
    copied in and out whole, so the order of its fields does not matter.

    Rows and columns vary in length, so a record holds only the offset k of a saved line. Its entries are `place[k]`
    and `value[k]`, and so on up to a place of −1.
    """

    def __init__(self) -> None:
        self.byte: Codes = codes(FIRST_SIZE)
        self.used: Offset = 0
        self.step_start: Offset = 0
        self.cursor: Offset = 0
        self.place: Indices = indices(FIRST_SIZE)
        self.value: Reals = reals(FIRST_SIZE)
        self.entries: Offset = 0

    def write(self, record: Address, size: Index) -> None:
        if self.used + size > len(self.byte):
            self.byte = resized(self.byte, 2 * (self.used + size))
        memcpy(cython.address(self.byte[self.used]), record, size)
        self.used += size

    def close(self, rule: Index) -> None:
        """End the step, unless it is empty."""
        if self.used == self.step_start:
            return
        footer = Footer(rule=rule, step_start=self.step_start)
        self.write(cython.address(footer), cython.sizeof(footer))
        self.step_start = self.used

    def rewind(self) -> None:
        """Get ready to read, from the last step. No more may be written."""
        self.step_start = self.used

    def open_previous(self) -> Index:
        """Go back one step, and return the number of its rule; or −1 before the first."""
        if self.step_start == 0:
            return -1
        footer = cython.declare(Footer)
        self.cursor = self.step_start - cython.sizeof(footer)
        self.read(cython.address(footer), cython.sizeof(footer))
        self.cursor = self.step_start = footer.step_start
        rule: Index = footer.rule
        return rule

    def read(self, record: Address, size: Index) -> None:
        memcpy(record, cython.address(self.byte[self.cursor]), size)
        self.cursor += size

    def add_entry(self, place: Index, value: float) -> None:
        if self.entries == len(self.place):
            self.place, self.value = resized(self.place, 2 * self.entries), resized(self.value, 2 * self.entries)
        self.place[self.entries], self.value[self.entries] = place, value
        self.entries += 1

    def product(self, line: Offset, vector: Reals) -> float:
        """The dot product of a saved line and a vector."""
        total: float = 0.0
        k = line
        while self.place[k] >= 0:
            total += vector[self.place[k]] * self.value[k]
            k += 1
        return total
