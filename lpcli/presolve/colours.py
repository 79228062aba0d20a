"""Colour refinement: the classes of rows and of columns that nothing in the problem tells apart.

Lines begin with the colour of their own numbers. In each round, a line's colour takes in the values of its entries and
the colours of the lines that cross there. A colour is a hash of 64 bits, so two may be equal by chance: if that ever
spoils an answer, the check refuses it.
"""

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.numeric.arrays import indices

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix

    Hash = int
    Hashes = NDArray[np.uint64]

# The multipliers of the SplitMix64 generator (Steele, Lea and Flood 2014), after which each bit depends on all others.
FIRST_MULTIPLIER = 0xBF58476D1CE4E5B9
SECOND_MULTIPLIER = 0x94D049BB133111EB


class Colours:
    """After `count`, line k is in class `of[k]`, and the classes are numbered in the order of their `first` lines."""

    def __init__(self, *numbers: Reals) -> None:
        size = self.size = len(numbers[0])
        self.colour: Hashes = np.zeros(size, np.uint64)
        for vector in numbers:
            bits: Hashes = (vector + 0.0).view(np.uint64)  # the sum turns −0 into 0
            for k in range(size):
                self.colour[k] = mixed(self.colour[k] + bits[k] + 1)
        self.of: Indices = indices(size)
        self.first: Indices = indices(size)
        self.classes: Index = 0

    def count(self) -> Index:
        """Sort the lines into classes, by a hash table that is at most half full."""
        slots: Index = 2 << int(self.size).bit_length()
        table: Indices = indices(slots, -1)
        self.classes = 0
        for k in range(self.size):
            slot: Index = self.colour[k] & (slots - 1)
            while table[slot] >= 0 and self.colour[self.first[table[slot]]] != self.colour[k]:
                slot = (slot + 1) & (slots - 1)
            if table[slot] < 0:
                table[slot], self.first[self.classes] = self.classes, k
                self.classes += 1
            self.of[k] = table[slot]
        return self.classes


def refine(A: SparseMatrix, rows: Colours, columns: Colours) -> None:
    """One round. The hashes of a line's entries are summed, so their order does not matter."""
    bits: Hashes = A.data.view(np.uint64)
    for i in range(A.rows):
        rows.colour[i] = mixed(rows.colour[i])
    for j in range(A.columns):
        for p in range(A.start[j], A.start[j + 1]):
            rows.colour[A.index[p]] += mixed(bits[p] + columns.colour[j])
    for j in range(A.columns):
        columns.colour[j] = mixed(columns.colour[j])
        for p in range(A.start[j], A.start[j + 1]):
            columns.colour[j] += mixed(bits[p] + rows.colour[A.index[p]])


def mixed(bits: Hash) -> Hash:
    bits = (bits ^ (bits >> 30)) * FIRST_MULTIPLIER
    bits = (bits ^ (bits >> 27)) * SECOND_MULTIPLIER
    return bits ^ (bits >> 31)
