"""A hash table from names to consecutive numbers. A name is looked up where it lies, as `text[start:end]`."""

from __future__ import annotations

import cython

from lpcli.formats.limits import admit_name
from lpcli.formats.text import decode
from lpcli.numeric.arrays import indices

if not cython.compiled:
    from lpcli.formats.growing import IndexList
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset

FNV_PRIME = 16777619
HASH_MASK = 0x7FFFFFFF  # a hash fits an Index
HASH_SEED = hash(__name__) & HASH_MASK  # as random as Python's own, so that no one file always collides
FIRST_SLOTS = 1024  # a power of two


def _hash(text: bytes, start: Offset, end: Offset) -> Index:
    """FNV-1a, with the well-mixed high bits XORed into the low ones that pick the slot."""
    state: Offset = HASH_SEED
    for p in range(start, end):
        state = ((state ^ text[p]) * FNV_PRIME) & HASH_MASK
    return state ^ (state >> 15)


class NameTable:
    """Open addressing with linear probing, at most half full. An empty slot holds -1."""

    def __init__(self) -> None:
        self.size: Index = 0
        self.spellings: list[bytes] = []
        self.hashes = IndexList()
        self.slots: Indices = indices(FIRST_SLOTS, -1)

    def find(self, text: bytes, start: Offset, end: Offset) -> Index:
        """The name's number, or -1."""
        wanted = _hash(text, start, end)
        mask = len(self.slots) - 1
        slot = wanted & mask
        number: Index = self.slots[slot]
        while number >= 0 and not (self.hashes.at[number] == wanted and self.matches(number, text, start, end)):
            slot = (slot + 1) & mask
            number = self.slots[slot]
        return number

    def add(self, text: bytes, start: Offset, end: Offset) -> Index:
        """Give the next number to a name that is not in the table."""
        if 2 * self.size >= len(self.slots):
            admit_name(self.size)
            self.slots = indices(2 * len(self.slots), -1)
            for number in range(self.size):
                self._place(number)
        self.spellings.append(text[start:end])
        self._place(self.hashes.append(_hash(text, start, end)))
        self.size += 1
        return self.size - 1

    def matches(self, number: Index, text: bytes, start: Offset, end: Offset) -> Flag:
        spelling: bytes = self.spellings[number]
        return len(spelling) == end - start and text.startswith(spelling, start)

    def decoded(self) -> list[str]:
        """All the names in order. They share one encoding, so that different names stay different."""
        return decode(b"\n".join(self.spellings)).split("\n") if self.size else []

    def _place(self, number: Index) -> None:
        mask = len(self.slots) - 1
        slot = self.hashes.at[number] & mask
        while self.slots[slot] >= 0:
            slot = (slot + 1) & mask
        self.slots[slot] = number
