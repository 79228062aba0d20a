"""What can be wrong with the positions in one of SciPy's sparse matrices.

SciPy checks few of them when a matrix is made, and none that change later. Its conversions trust them all, and so read
and write outside their arrays. So a matrix is only read here, and never converted.
"""

from collections.abc import Callable
from itertools import chain
from numbers import Integral
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpcli.core.errors import ModelError

LARGEST_INDEX = 2**31 - 2  # the kernels count in 32 bits, and go one past the end


def require_indexable(what: str, shape: tuple[int, ...], entries: int = 0) -> None:
    """Refuse a matrix too large for the kernels. They add a column with one entry for each row."""
    if shape[0] + shape[-1] > LARGEST_INDEX or shape[0] + entries > LARGEST_INDEX:
        raise ModelError(
            f"{what} is too large, with shape {shape} and {entries:,} entries: its rows and columns together, or its "
            f"rows and entries, may number at most {LARGEST_INDEX:,}"
        )


def require_well_formed(what: str, given: Any) -> None:
    """Raise `ModelError` unless SciPy can safely convert this vector or matrix. An unknown format is let pass."""
    if len(given.shape) not in (1, 2):
        raise ModelError(f"{what} must have two dimensions, but has shape {given.shape}")
    require_indexable(what, given.shape)
    if check := _CHECKS.get(getattr(given, "format", "")):
        try:
            check(given)
        except (ValueError, TypeError) as fault:
            kind = f"{given.format.upper()} matrix of shape {given.shape}"
            raise ModelError(f"{what} is not a valid {kind}: {fault}") from None


def _check_csr(given: Any) -> None:
    rows, columns = (1, *given.shape)[-2:]
    _check_compressed(given, rows, columns, len(_data(given, 1)))


def _check_csc(given: Any) -> None:
    rows, columns = given.shape
    _check_compressed(given, columns, rows, len(_data(given, 1)))


def _check_bsr(given: Any) -> None:
    (rows, columns), (blocks, height, width) = given.shape, _data(given, 3).shape
    if height * width == 0 or rows % height or columns % width:
        raise ValueError(f"blocks of shape {height, width} do not fill it")
    _check_compressed(given, rows // height, columns // width, blocks)


def _check_compressed(given: Any, lines: int, size: int, values: int) -> None:
    """The matrix is stored in so many lines of this size. Its arrays may have room to spare at their ends."""
    indptr, indices = _integers("indptr", given.indptr), _integers("indices", given.indices)
    if len(indptr) != lines + 1:
        raise ValueError(f"indptr has {len(indptr)} entries, and not {lines + 1}")
    if indptr[0] != 0:
        raise ValueError(f"indptr begins at {indptr[0]}, and not at 0")
    if len(falls := (indptr[1:] < indptr[:-1]).nonzero()[0]):
        raise ValueError(f"indptr[{falls[0] + 1}] is {indptr[falls[0] + 1]}, which is less than the entry before it")
    if indptr[-1] > min(len(indices), values):
        raise ValueError(f"indptr ends at {indptr[-1]}, but indices has {len(indices)} entries and data {values}")
    _check_range("indices", indices[: indptr[-1]], range(size))


def _check_coo(given: Any) -> None:
    values, names = len(_data(given, 1)), ("row", "col")[-len(given.shape) :]
    if len(given.coords) != len(names):
        raise ValueError(f"coords has {len(given.coords)} arrays, and not {len(names)}")
    for name, positions, size in zip(names, given.coords, given.shape, strict=True):
        if len(_integers(name, positions)) != values:
            raise ValueError(f"{name} has {len(positions)} entries, but data has {values}")
        _check_range(name, positions, range(size))


def _check_dia(given: Any) -> None:
    """A diagonal may lie outside the matrix, as long as the positions along it fit in 32 bits."""
    offsets, diagonals = _integers("offsets", given.offsets), len(_data(given, 2))
    if len(offsets) != diagonals:
        raise ValueError(f"offsets has {len(offsets)} entries, but data has {diagonals} diagonals")
    if len(set(offsets.tolist())) != diagonals:
        raise ValueError("offsets names a diagonal twice")
    farthest = LARGEST_INDEX - max(given.shape)
    _check_range("offsets", offsets, range(-farthest, farthest + 1))


def _check_lil(given: Any) -> None:
    rows, columns = given.shape
    if not len(given.rows) == len(given.data) == rows:
        raise ValueError(f"rows has {len(given.rows)} lists and data {len(given.data)}, and not {rows}")
    for i, (positions, values) in enumerate(zip(given.rows, given.data, strict=True)):
        if len(positions) != len(values):
            raise ValueError(f"rows[{i}] has {len(positions)} entries, but data[{i}] has {len(values)}")
    if not _are_inside(list(chain.from_iterable(given.rows)), columns):
        i = next(i for i, positions in enumerate(given.rows) if not _are_inside(positions, columns))
        raise ValueError(f"rows[{i}] holds a position that is not a whole number from 0 to {columns - 1}")


def _check_dok(given: Any) -> None:
    keys = list(given.keys())
    if not _are_places(keys, given.shape):
        key = next(key for key in keys if not _are_places([key], given.shape))
        raise ValueError(f"the key {key!r} is no place in it")


def _data(given: Any, dimensions: int) -> NDArray[Any]:
    if not isinstance(given.data, np.ndarray) or given.data.ndim != dimensions:
        raise ValueError(f"data is not a {dimensions}-dimensional array")
    return given.data


def _integers(name: str, array: object) -> NDArray[Any]:
    if not isinstance(array, np.ndarray) or array.ndim != 1 or (array.dtype.kind not in "iu" and len(array)):
        raise ValueError(f"{name} is not a vector of integers")
    return array


def _check_range(name: str, positions: NDArray[Any], allowed: range) -> None:
    for k in (positions.argmin(), positions.argmax()) if len(positions) else ():
        if positions.item(k) not in allowed:
            raise ValueError(f"{name}[{k}] is {positions[k]}, which is outside {allowed.start} to {allowed.stop - 1}")


def _are_places(keys: list[Any], shape: tuple[int, ...]) -> bool:
    """The keys of a vector are plain positions, and those of a matrix pairs."""
    if len(shape) == 1:
        return _are_inside(keys, shape[0])
    are_pairs = _are_all(tuple, keys) and set(map(len, keys)) <= {2}
    return are_pairs and all(_are_inside(list(map(itemgetter(axis), keys)), shape[axis]) for axis in (0, 1))


def _are_inside(positions: list[Any], size: int) -> bool:
    return _are_all(Integral, positions) and min(positions, default=0) >= 0 and max(positions, default=-1) < size


def _are_all(kind: type, items: list[Any]) -> bool:
    return all(issubclass(found, kind) for found in set(map(type, items)))


_CHECKS: dict[str, Callable[[Any], None]] = {
    "csr": _check_csr,
    "csc": _check_csc,
    "bsr": _check_bsr,
    "coo": _check_coo,
    "dia": _check_dia,
    "lil": _check_lil,
    "dok": _check_dok,
}
CHECKED_FORMATS = frozenset(_CHECKS)
