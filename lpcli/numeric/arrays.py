"""The number and array types of the kernels, and their constructors.

Each type name means a C type to Cython (`arrays.pxd`) and a Python type to everything else. A kernel cimports
the names in its `.pxd` and imports them under `if not cython.compiled:` in its `.py`.
"""

from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Index: TypeAlias = int  # 32 bits: a row, a column, or a position among a matrix's entries
Offset: TypeAlias = int  # 64 bits: a position in a factor, or a count of work
Flag: TypeAlias = bool

Reals: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int32]
Offsets: TypeAlias = NDArray[np.int64]
Codes: TypeAlias = NDArray[np.int8]  # flags and small enumerations
Element = TypeVar("Element", bound=np.generic)


def reals(size: int, fill: float = 0.0) -> Reals:
    return _filled(np.empty(size), fill) if fill else np.zeros(size)


def indices(size: int, fill: int = 0) -> Indices:
    return _filled(np.empty(size, np.int32), fill) if fill else np.zeros(size, np.int32)


def offsets(size: int) -> Offsets:
    return np.zeros(size, np.int64)


def codes(size: int, fill: int = 0) -> Codes:
    return _filled(np.empty(size, np.int8), fill) if fill else np.zeros(size, np.int8)


def identity(size: int) -> Indices:
    return np.arange(size, dtype=np.int32)


def positions(mask: NDArray[np.bool_] | Codes) -> Indices:
    """Where the mask is set."""
    return mask.nonzero()[0].astype(np.int32)


def inverse(permutation: Indices) -> Indices:
    result = indices(len(permutation))
    result[np.asarray(permutation)] = identity(len(permutation))
    return result


def resized(array: NDArray[Element], size: int) -> NDArray[Element]:
    """A copy that is cut, or filled up with zeros, to this size."""
    kept: NDArray[Element] = np.asarray(array)[:size]
    result = np.zeros(size, kept.dtype)
    result[: len(kept)] = kept
    return result


def _filled(array: NDArray[Element], fill: float) -> NDArray[Element]:
    """This takes a third of the time of `np.full` on the short arrays of a small model."""
    array.fill(fill)
    return array
