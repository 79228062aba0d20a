"""The smallest total change of the rows' limits that makes a model feasible."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lpcli.core.arrays import Reals
from lpcli.core.model import Model
from lpcli.core.status import Failed, Status
from lpcli.explanations.conflict import Side, Solve
from lpcli.pipeline.exact.auxiliary import elastic

NOISE = 1e-12  # relative to a row's terms: a smaller violation is the rounding of its activity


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
    row_bounds, bounds = (
        np.sort((model.row_lower, model.row_upper), 0),
        np.sort((model.column_lower, model.column_upper), 0),
    )
    nearest = solve(elastic(Model(model.c, model.matrix, *row_bounds, *bounds)))
    if nearest.status != Status.OPTIMAL or nearest.x is None:
        raise Failed("the smallest relaxation was not found")
    A, x = model.matrix, nearest.x[: model.columns]
    noise = np.concatenate((0 * x, NOISE * A.magnitudes().times(np.abs(x))))
    names, values = model.column_names + model.row_names, np.concatenate((x, A.times(x)))
    lower, upper = (
        np.concatenate((model.column_lower, model.row_lower)),
        np.concatenate((model.column_upper, model.row_upper)),
    )
    sides: tuple[tuple[Side, Reals, Reals], ...] = (("lower", lower, lower - values), ("upper", upper, values - upper))
    changes = [
        Change(names[k], k >= model.columns, side, float(limits[k]), float(values[k]))
        for side, limits, violations in sides
        for k in np.flatnonzero(violations > noise).tolist()
    ]
    return Relaxation(tuple(sorted(changes, key=lambda change: -abs(change.new - change.old))), x)
