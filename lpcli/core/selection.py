"""Rows or columns as a user points at them."""

from collections.abc import Iterable
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lpcli.core.errors import ModelError
from lpcli.core.names import Names

Selection: TypeAlias = int | str | np.integer[Any] | Iterable[Any]  # one or many, by position or name; or a mask

FEW = 16  # up to so many positions, Python finds the least and the largest faster than NumPy


def selected(names: Names, given: Selection) -> NDArray[np.intp]:
    """The positions, in the order given."""
    if isinstance(given, np.ndarray) and given.ndim == 1 and given.dtype.kind in "iu":
        if len(given) > FEW:
            _require_inside(names, (given.min(), given.max()))
        else:
            _require_inside(names, given.tolist())
        return given.astype(np.intp)
    items = list(given) if np.iterable(given) and not isinstance(given, str) else [given]
    if items and all(isinstance(item, bool | np.bool_) for item in items):
        if len(items) != names.count or not np.iterable(given):
            raise ModelError(f"a mask of the {names.kind}s must have {names.count} entries, but has {len(items)}")
        return np.flatnonzero(np.array(items))
    chosen = [_position(names, item) for item in items]
    _require_inside(names, chosen)
    return np.array(chosen, np.intp)


def _position(names: Names, item: Any) -> int:
    if isinstance(item, str):
        if item not in names.positions:
            raise ModelError(f"the model has no {names.kind} named {str(item)!r}")
        return names.positions[item]
    if isinstance(item, bool) or not isinstance(item, int | Integral):
        raise ModelError(f"a {names.kind} is given by its position or its name, not by {item!r}")
    return int(item)


def _require_inside(names: Names, chosen: Iterable[int]) -> None:
    for position in chosen:
        if not 0 <= position < names.count:
            raise ModelError(f"there is no {names.kind} at position {position}: the model has {names.count}")
