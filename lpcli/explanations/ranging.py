"""The ranges of the costs and right-hand sides within which an optimal basis stays optimal."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpcli.core.model import Model
from lpcli.core.result import Result, finite_or_none
from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
from lpcli.explanations.rates import Rates
from lpcli.explanations.steps import Steps
from lpcli.explanations.vertex import OptimalVertex
from lpcli.numeric.arrays import Codes, Reals, positions
from lpcli.system.deadline import Deadline

ONE_SIDED = {(True, False): "rises only", (False, True): "falls only", (True, True): "degenerate", (False, False): ""}


@dataclass(frozen=True, eq=False)
class Ranging:
    """`costs[j]` and `rhs[i]` are pairs (low, high), in the order of the model, for one change at a time.

    A row's right-hand side, `limits[i]`, is the bound that holds it if it is `binding`, and else the nearer one. An
    equation's two bounds move together. `tied` marks the columns, then the rows, that could leave their bounds at no
    cost, so that the optimum may not be unique.
    """

    costs: Reals
    rhs: Reals
    limits: Reals
    binding: NDArray[np.bool_]
    tied: NDArray[np.bool_]

    @property
    def blocked(self) -> NDArray[np.bool_]:
        """For each row, whether its price fails for the least fall of its limit, and whether for the least rise."""
        blocked: NDArray[np.bool_] = (self.rhs == self.limits[:, None]) & self.binding[:, None]
        return blocked

    @property
    def one_sided(self) -> list[str]:
        """For each row, the only way in which its limit may move if the price is to hold; empty if both are safe."""
        return [ONE_SIDED[falls, rises] for falls, rises in self.blocked.tolist()]

    def as_dict(self, model: Model) -> dict[str, Any]:
        rows, columns = np.array(model.row_names, object), np.array(model.column_names, object)
        return {
            "costs": _by_name(model.column_names, self.costs),
            "rhs": _by_name(model.row_names, self.rhs),
            "binding": rows[self.binding].tolist(),
            "one_sided": rows[self.blocked.any(axis=1)].tolist(),
            "tied": {
                "columns": columns[self.tied[: model.columns]].tolist(),
                "rows": rows[self.tied[model.columns :]].tolist(),
            },
        }


def ranging(result: Result, deadline: Deadline) -> Ranging:
    """The ranges of an optimal result."""
    vertex, model = OptimalVertex(result, deadline), result.model
    basis, simplex, rooms, d = vertex.basis, vertex.simplex, vertex.rooms, vertex.reduced_costs
    unit = np.asarray(simplex.form.scale)
    steps = Steps(Rates(simplex.form.state, simplex.runner.row), d * unit, *(rooms / unit))

    cost_steps = _pairs(steps.of_cost, range(model.columns), deadline) / unit[: model.columns, None]
    costs = np.sort(model.c[:, None] + model.sign * cost_steps, axis=1)

    rows = _Rows(model, np.asarray(result.activities), basis[model.columns :], rooms[:, model.columns :])
    held = model.columns + positions(rows.held)
    rhs = rows.ranges(_pairs(steps.of_value, held, deadline) * unit[held, None])
    can_move = (basis != BASIC) & np.less(simplex.form.state.lower, simplex.form.state.upper)
    return Ranging(costs, rhs, rows.limits, rows.binding, can_move & (d == 0))


class _Rows:
    """The basis holds the rows that are `held` at their `limits`."""

    def __init__(self, model: Model, activities: Reals, states: Codes, rooms: Reals) -> None:
        self.lower, self.upper, (above_lower, below_upper) = model.row_lower, model.row_upper, rooms
        self.held = np.isin(states, (AT_LOWER, AT_UPPER))
        self.is_upper = np.where(self.held, states == AT_UPPER, below_upper < above_lower)
        self.limits = np.where(self.is_upper, self.upper, self.lower)
        self.binding = self.held | (np.minimum(above_lower, below_upper) <= 0)
        self.activities = np.where(self.binding, self.limits, activities)

    def ranges(self, steps_of_held: Reals) -> Reals:
        """The limit of a row that is not held can come as near as its activity. None can pass the row's other bound."""
        is_equation = self.lower == self.upper
        caps, floors = self.is_upper & ~is_equation, ~self.is_upper & ~is_equation
        low = np.where(floors, -np.inf, np.minimum(self.activities, self.limits))
        high = np.where(caps, np.inf, np.maximum(self.activities, self.limits))
        low[self.held], high[self.held] = self.limits[self.held] + steps_of_held.T
        low[caps], high[floors] = np.maximum(low, self.lower)[caps], np.minimum(high, self.upper)[floors]
        return np.column_stack((low, high))


def _pairs(step: Callable[[int], tuple[float, float]], variables: Iterable[int], deadline: Deadline) -> Reals:
    pairs = []
    for k in variables:
        deadline.check()
        pairs.append(step(k))
    return np.array(pairs, np.float64).reshape(-1, 2)


def _by_name(names: Sequence[str], pairs: Reals) -> dict[str, list[float | None]]:
    return {name: list(map(finite_or_none, pair)) for name, pair in zip(names, (pairs + 0.0).tolist(), strict=True)}
