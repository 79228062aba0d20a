"""Rows or columns as a user points at them."""

from collections.abc import Iterable
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np

from lpcli.core.draft.slots import Slots
from lpcli.core.errors import ModelError
from lpcli.numeric.arrays import Indices, positions

Selection: TypeAlias = int | str | np.integer[Any] | Iterable[Any]  # one or many, by position or name; or a mask

FEW = 16  # up to so many positions, Python finds the least and the largest faster than NumPy


def selected(lines: Slots, given: Selection) -> Indices:
    """The positions, in the order given."""
    if isinstance(given, np.ndarray) and given.ndim == 1 and given.dtype.kind in "iu":
        if len(given) > FEW:
            _require_inside(lines, (given.min(), given.max()))
        else:
            _require_inside(lines, given.tolist())
        return given.astype(np.int32)
    items = list(given) if np.iterable(given) and not isinstance(given, str) else [given]
    if items and all(isinstance(item, bool | np.bool_) for item in items):
        if len(items) != lines.count or not np.iterable(given):
            raise ModelError(f"a mask of the {lines.kind}s must have {lines.count} entries, but has {len(items)}")
        return positions(np.array(items))
    chosen = [_position(lines, item) for item in items]
    _require_inside(lines, chosen)
    return np.array(chosen, np.int32)


def _position(lines: Slots, item: Any) -> int:
    if isinstance(item, str):
        if (position := lines.position_of(item)) is None:
            raise ModelError(f"the model has no {lines.kind} named {str(item)!r}")
        return position
    if isinstance(item, bool) or not isinstance(item, int | Integral):
        raise ModelError(f"a {lines.kind} is given by its position or its name, not by {item!r}")
    return int(item)


def _require_inside(lines: Slots, chosen: Iterable[int]) -> None:
    count = lines.count
    for position in chosen:
        if not 0 <= position < count:
            raise ModelError(f"there is no {lines.kind} at position {position}: the model has {count}")
