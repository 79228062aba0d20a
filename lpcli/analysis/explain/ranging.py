"""The ranges of the costs and right-hand sides within which an optimal basis stays optimal."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpcli.analysis.explain.steps import Steps
from lpcli.core.arrays import Reals, positions
from lpcli.core.deadline import Deadline
from lpcli.core.model import Model
from lpcli.core.result import Result, finite_or_none
from lpcli.core.states import AT_UPPER, BASIC
from lpcli.methods.simplex.form import SimplexForm
from lpcli.methods.simplex.pivot_row import PivotRow
from lpcli.presolve.scaling import Scaling

NO_ROOM = 1e-9  # relative: a step this short, or a reduced cost this small, is zero but for rounding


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
        no_room: NDArray[np.bool_] = np.abs(self.rhs - self.limits[:, None]) <= NO_ROOM * (
            1 + np.abs(self.limits[:, None])
        )
        return no_room & self.binding[:, None]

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
    assert result.basis is not None
    assert result.activities is not None
    model, scaling = result.model, Scaling(result.model.minimisation())
    form = SimplexForm(scaling.problem, normalise=False, seed=0)
    form.adopt(result.basis.codes_for(model))
    form.state.refactor(deadline)
    form.state.refine()
    steps, states = Steps(form.state, PivotRow(form.state)), form.basis()

    cost_steps = _pairs(steps.of_cost, range(model.columns), deadline) / scaling.column[:, None]
    costs = np.sort(model.c[:, None] + model.sign * cost_steps, axis=1)

    lower, upper, activities = model.row_lower, model.row_upper, result.activities
    held = states[model.columns :] != BASIC
    held &= np.isfinite(lower) | np.isfinite(upper)
    is_upper = np.where(held, states[model.columns :] == AT_UPPER, upper - activities < activities - lower)
    limits = np.where(is_upper, upper, lower)
    # The limit of a row that is not held can come as near as its activity, and no limit can pass the other one.
    low, high = (
        np.where(is_upper, np.minimum(activities, upper), -np.inf),
        np.where(is_upper, np.inf, np.maximum(activities, lower)),
    )
    rhs = np.column_stack((low, high))
    rhs[held] = (
        limits[held, None] + _pairs(steps.of_value, model.columns + positions(held), deadline) / scaling.row[held, None]
    )
    rhs[:, 0] = np.maximum(rhs[:, 0], np.where(is_upper & (lower < upper), lower, -np.inf))
    rhs[:, 1] = np.minimum(rhs[:, 1], np.where(~is_upper & (lower < upper), upper, np.inf))
    rhs[~held & (lower == upper)] = limits[~held & (lower == upper), None]
    rhs[np.isinf(limits)] = -np.inf, np.inf
    touching = np.abs(activities - limits) <= NO_ROOM * (1 + np.abs(activities))
    return Ranging(costs, rhs, limits, held | touching, _tied(form, states != BASIC))


def _pairs(step: Callable[[int], tuple[float, float]], variables: Iterable[int], deadline: Deadline) -> Reals:
    pairs = []
    for k in variables:
        deadline.check()
        pairs.append(step(k))
    return np.array(pairs, np.float64).reshape(-1, 2)


def _tied(form: SimplexForm, is_nonbasic: NDArray[np.bool_]) -> NDArray[np.bool_]:
    state = form.state
    magnitudes = state.A.with_values(np.abs(state.A.data))
    terms = np.abs(state.cost) + magnitudes.transposed_times(np.abs(state.y))
    terms[form.columns :] = np.abs(state.y).max(initial=0.0) * NO_ROOM**0.5  # a dual has only itself for a term
    tied: NDArray[np.bool_] = is_nonbasic & np.less(state.lower, state.upper) & (np.abs(state.d) <= NO_ROOM * terms)
    return tied


def _by_name(names: Sequence[str], pairs: Reals) -> dict[str, list[float | None]]:
    return {name: list(map(finite_or_none, pair)) for name, pair in zip(names, (pairs + 0.0).tolist(), strict=True)}
