"""The first point of an integer solve, in each of the forms that a user may give it."""

import os
from collections.abc import Mapping, Sized
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from lpcli.core import inputs
from lpcli.core.draft.selection import selected
from lpcli.core.draft.slots import Slots
from lpcli.core.errors import ModelError, OptionError
from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.numeric.arrays import Reals

Start: TypeAlias = Result | Mapping[Any, Any] | str | os.PathLike[str] | ArrayLike


def start_values(start: Start, model: Model, what: str = "start") -> Reals:
    """A value for each column, and NaN where the start gives none. An error calls it `what`."""
    if isinstance(start, str | bytes | os.PathLike):
        from lpcli.formats.solution_reading import read_values

        return read_values(os.fsdecode(start), model)
    try:
        values = _of_object(start, model)
    except ModelError as fault:
        raise OptionError(f"the {what} does not fit: {fault}") from None
    if (is_infinite := np.isinf(values)).any():
        j = int(is_infinite.argmax())
        raise OptionError(f"the {what} of column {model.column_names[j]!r} cannot be {values[j]}")
    return values


def _of_object(start: Any, model: Model) -> Reals:
    if isinstance(start, Result):
        return _by_column(start.model.column_names, _point(start.x, start.status), model)
    if not isinstance(start, Sized):
        raise OptionError(f"start must be a result, values by name or by position, or a path, not {start!r}")
    return _of_collection(start, model)


def _of_collection(start: Any, model: Model) -> Reals:
    """What has keys goes by them, as a pandas series does."""
    if not hasattr(start, "keys"):
        return inputs.vector("it", start, model.columns)
    values = dict(start)
    if isinstance(values.get("status"), str) and "values" in values:  # a JSON result
        given = values["values"]
        values = _point(given if isinstance(given, Mapping) else None, values["status"])
    return _by_column(list(values), list(values.values()), model)


def _point(values: Any, status: str) -> Any:
    if values is None:
        raise OptionError(f"the start is a result without a point: it ended as {status}")
    return values


def _by_column(columns: Any, given: ArrayLike, model: Model) -> Reals:
    chosen = selected(Slots(model.names_of_columns), columns)
    values = np.full(model.columns, np.nan)
    values[chosen] = inputs.vector("it", given, len(chosen))
    return values
