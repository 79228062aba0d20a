"""The smallest change of limits that makes a model feasible."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.core.status import Failed, Status
from lpcli.explanations.conflict import Side
from lpcli.explanations.series import Series
from lpcli.forms.elastic import Elastic
from lpcli.numeric.arrays import Reals

TIE_BREAKING = 1e-3  # of the least weight: the largest cost. That settles ties, and seldom outweighs a change
NOISE = 1e-12  # of the total: what an elastic column with less holds is rounding


@dataclass(frozen=True)
class Change:
    """The limit on this `side` of a row or a column goes from `old` to `new`."""

    name: str
    is_row: bool
    side: Side
    old: float
    new: float

    @property
    def size(self) -> float:
        return abs(self.new - self.old)

    def variable_in(self, model: Model) -> int:
        """Its position among the columns and then the rows."""
        if self.is_row:
            return model.columns + model.names_of_rows.positions[self.name]
        return model.names_of_columns.positions[self.name]


@dataclass(frozen=True, eq=False)
class Relaxation:
    """`changes` come largest first, and `x` is feasible after them."""

    changes: tuple[Change, ...]
    x: Reals

    @property
    def total(self) -> float:
        return sum(change.size for change in self.changes)

    def as_dict(self) -> dict[str, Any]:
        return {"total": self.total, "changes": [vars(change).copy() for change in self.changes]}

    def applied_to(self, model: Model) -> Model:
        limits = {"lower": model.lower, "upper": model.upper}
        for change in self.changes:
            limits[change.side][change.variable_in(model)] = change.new
        return model.with_limits(**limits)


class LeastChange:
    """The optima of `model` are the least changes, by a weight for each column and then each row.

    Without weights, all rows may give way alike, and a column's bounds only if they are crossed. Crossed limits are
    swapped first: any value between them costs just the gap.
    """

    def __init__(self, given: Model, weights: Reals | None = None) -> None:
        self._given, lower, upper = given, given.lower, given.upper
        self._is_swapped = (lower > upper) & (True if weights is None else np.isfinite(weights))
        uncrossed = given.with_limits(
            np.where(self._is_swapped, upper, lower), np.where(self._is_swapped, lower, upper)
        )
        self._elastic = Elastic(uncrossed, weights)
        self.model = self._elastic.model

    def solve(self, series: Series) -> Result:
        """The result for `model`.

        Without costs nearly all plans tie, and the way from an interior point to a vertex of so many is long. So a
        first solve has a little of the given objective too. It only serves as the start.
        """
        c, weights = self._given.sign * self._given.c, self.model.c[self._given.columns :]
        if c.any() and weights.any() and not series.is_integer:
            tie_breakers = TIE_BREAKING * weights.min() / np.abs(c).max() * c
            series.solve(self.model.variant(c=np.concatenate((tie_breakers, weights))))
        return series.solve(self.model)

    def relaxation(self, optimum: Reals) -> Relaxation:
        shortfalls, x = self._elastic.shortfalls(optimum), optimum[: self._given.columns].copy()
        shortfalls[np.abs(shortfalls) <= NOISE * np.abs(shortfalls).sum()] = 0.0
        return Relaxation(tuple(sorted(self._changes(x, shortfalls), key=lambda change: -change.size)), x)

    def _changes(self, x: Reals, shortfalls: Reals) -> Iterator[Change]:
        """What a row misses its limit by is read from the elastic columns, since large terms can hide it in the
        activity. Only a crossed limit moves to the value itself.
        """
        model, lower, upper = self._given, self._given.lower, self._given.upper
        names, values = model.column_names + model.row_names, np.concatenate((x, model.matrix.times(x)))
        sides: tuple[tuple[Side, Reals, Reals], ...] = (
            ("lower", lower, np.minimum(lower, np.where(self._is_swapped, values, lower - shortfalls))),
            ("upper", upper, np.maximum(upper, np.where(self._is_swapped, values, upper - shortfalls))),
        )
        for side, old, new in sides:
            for k in np.flatnonzero(new != old).tolist():
                yield Change(names[k], k >= model.columns, side, float(old[k]), float(new[k]))


def smallest_relaxation(model: Model, series: Series) -> tuple[Relaxation, Reals]:
    """That with all rows alike; and its duals, which are a Farkas vector that has a part for each conflict."""
    least = LeastChange(model)
    nearest = least.solve(series)
    if nearest.status != Status.OPTIMAL or nearest.x is None or nearest.duals is None:
        series.deadline.check()
        raise Failed("the smallest relaxation was not found")
    return least.relaxation(nearest.x), nearest.duals
