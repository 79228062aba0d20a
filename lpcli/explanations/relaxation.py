"""The smallest total change of the rows' limits that makes a model feasible."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from lpcli.core.model import Model
from lpcli.core.status import Failed, Status
from lpcli.explanations.conflict import Side, Solve
from lpcli.forms.auxiliary import elastic, stretch_of_rows
from lpcli.numeric.arrays import Reals

NOISE = 1e-12  # of the total: what an elastic column with less holds is rounding


@dataclass(frozen=True)
class Change:
    """The limit on this `side` of a row or a column goes from `old` to `new`."""

    name: str
    is_row: bool
    side: Side
    old: float
    new: float


@dataclass(frozen=True, eq=False)
class Relaxation:
    """`changes` come largest first, and `x` is feasible after them. A column's bounds move only if they are crossed."""

    changes: tuple[Change, ...]
    x: Reals

    @property
    def total(self) -> float:
        return sum(abs(change.new - change.old) for change in self.changes)

    def as_dict(self) -> dict[str, Any]:
        return {"total": self.total, "changes": [vars(change).copy() for change in self.changes]}


def smallest_relaxation(model: Model, solve: Solve) -> Relaxation:
    """Crossed limits are swapped first: any value between them costs just the gap."""
    row_bounds = np.sort((model.row_lower, model.row_upper), 0)
    bounds = np.sort((model.column_lower, model.column_upper), 0)
    uncrossed = Model(model.c, model.matrix, *row_bounds, *bounds)
    nearest = solve(elastic(uncrossed))
    if nearest.status != Status.OPTIMAL or nearest.x is None:
        raise Failed("the smallest relaxation was not found")
    x, stretches = np.split(nearest.x, [model.columns])
    changes = _changes(model, x, stretch_of_rows(uncrossed, stretches * (stretches > NOISE * stretches.sum())))
    return Relaxation(tuple(sorted(changes, key=lambda change: -abs(change.new - change.old))), x)


def _changes(model: Model, x: Reals, stretch: Reals) -> Iterator[Change]:
    """What a row misses its limit by is read from the elastic columns, since large terms can hide it in the activity.
    Only a crossed limit moves to the value itself.
    """
    names, values = model.column_names + model.row_names, np.concatenate((x, model.matrix.times(x)))
    lower = np.concatenate((model.column_lower, model.row_lower))
    upper = np.concatenate((model.column_upper, model.row_upper))
    stretch = np.concatenate((0 * x, stretch))
    new_lower = np.where(lower > upper, values, np.minimum(lower, lower - stretch))
    new_upper = np.where(lower > upper, values, np.maximum(upper, upper - stretch))
    sides: tuple[tuple[Side, Reals, Reals], ...] = (
        ("lower", lower, np.minimum(lower, new_lower)),
        ("upper", upper, np.maximum(upper, new_upper)),
    )
    for side, old, new in sides:
        for k in np.flatnonzero(new != old).tolist():
            yield Change(names[k], k >= model.columns, side, float(old[k]), float(new[k]))
