"""Arrays that grow at the end, in amortised constant time. A kernel reaches item k as `at[k]`."""

from __future__ import annotations

import cython
import numpy as np

from lpcli.formats.limits import admit_entry
from lpcli.numeric.arrays import indices, reals

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices, Offset, Reals

FIRST_CAPACITY = 1024  # a small model never has to grow


class IndexList:
    def __init__(self) -> None:
        self.size: Offset = 0
        self.at: Indices = indices(FIRST_CAPACITY)

    def append(self, item: Index) -> Index:
        """Returns the item's position."""
        if self.size == len(self.at):
            admit_entry(self.size)
            larger: Indices = indices(2 * self.size)
            larger[: self.size] = self.at
            self.at = larger
        self.at[self.size] = item
        self.size += 1
        return self.size - 1

    def array(self) -> np.typing.NDArray[np.int32]:
        return np.asarray(self.at)[: self.size]


class RealList:
    def __init__(self) -> None:
        self.size: Offset = 0
        self.at: Reals = reals(FIRST_CAPACITY)

    def append(self, item: float) -> Index:
        """Returns the item's position."""
        if self.size == len(self.at):
            admit_entry(self.size)
            larger: Reals = reals(2 * self.size)
            larger[: self.size] = self.at
            self.at = larger
        self.at[self.size] = item
        self.size += 1
        return self.size - 1

    def array(self) -> np.typing.NDArray[np.float64]:
        return np.asarray(self.at)[: self.size]
