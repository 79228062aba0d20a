"""The parametric simplex method (Gass and Saaty 1955): follow the optimum while limits, or costs, move along a line.

At a share t of the way, the optimum moves on in a direction that stays the same until something blocks it. The
ratio test finds that share, and pivots find the next direction. Where the optimum is degenerate, one pivot may not be
enough. So the direction is the optimum of a linear program of its own, which has the same matrix and starts from the
basis at hand (Adler and Monteiro 1992).

Nothing here is checked. Each function yields the share at which a straight piece begins, with its slope.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answers import Solution
from lpcli.core.problem import Problem
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Reals

REACHED = 1e-9  # of 1 and a limit's or a cost's size: with less room it counts as reached, as in the simplex method


class Stretch(NamedTuple):
    share: float
    slope: float


class ParametricSimplex:
    """It begins at the `optimum` of the `problem`, which has a basis. Shares count from there."""

    def __init__(self, problem: Problem, optimum: Solution, task: Task) -> None:
        self._problem, self._optimum, self._task = problem, optimum, task
        self._simplex = LiveSimplex(problem.A.columns, problem.A.rows, optimum.basis)
        self._lower = np.concatenate((problem.lower, problem.row_lower))
        self._upper = np.concatenate((problem.upper, problem.row_upper))

    def along_limits(self, lower_rates: Reals, upper_rates: Reals) -> Iterator[Stretch]:
        """Dual pivots find the direction d of least cᵀd in which each variable that is at a limit keeps up with it."""
        share, c, values = 0.0, self._problem.c, self._with_activities(self._optimum.x)
        while share < math.inf:
            lower, upper = self._lower + share * lower_rates, self._upper + share * upper_rates
            at_lower, at_upper = _is_reached(values - lower, lower), _is_reached(upper - values, upper)
            found = self._solved(c, np.where(at_lower, lower_rates, -np.inf), np.where(at_upper, upper_rates, np.inf))
            if found is None:
                return
            yield Stretch(share, float(np.sum(c * found.x)))
            rates = self._with_activities(found.x)
            step = min(
                _ratio_test(values - lower, lower_rates - rates, ~at_lower),
                _ratio_test(upper - values, rates - upper_rates, ~at_upper),
            )
            share, values = share + step, values + step * rates

    def along_costs(self, cost_rates: Reals) -> Iterator[Stretch]:
        """Primal pivots find the next vertex, which is the optimal one whose cost grows the least."""
        share, lower, upper = 0.0, self._lower, self._upper
        reduced = self._reduced_costs(self._problem.c, self._optimum.y)
        costs = np.concatenate((self._problem.c, np.zeros(self._problem.A.rows)))
        while share < math.inf:
            limits = np.where(reduced > 0, lower, upper)
            is_held = ~_is_reached(np.abs(reduced), costs) & np.isfinite(limits)
            found = self._solved(cost_rates, np.where(is_held, limits, lower), np.where(is_held, limits, upper))
            if found is None:
                return
            yield Stretch(share, float(np.sum(cost_rates * found.x)))
            rates = self._reduced_costs(cost_rates, found.y)
            step = _ratio_test(np.abs(reduced), -np.sign(reduced) * rates, is_held & (lower < upper))
            share, reduced = share + step, reduced + step * rates

    def _solved(self, c: Reals, lower: Reals, upper: Reals) -> Solution | None:
        """The optimum under these costs and these limits on all variables, if there is one."""
        if (lower > upper).any():
            return None
        n = len(c)
        self._simplex.load(Problem(c, 0.0, self._problem.A, lower[n:], upper[n:], lower[:n], upper[:n]), self._task)
        answer = self._simplex.reoptimise()
        return answer if isinstance(answer, Solution) else None

    def _with_activities(self, x: Reals) -> Reals:
        return np.concatenate((x, self._problem.A.times(x)))

    def _reduced_costs(self, c: Reals, y: Reals) -> Reals:
        return np.concatenate((c - self._problem.A.transposed_times(y), y))


def _is_reached(room: Reals, sizes: Reals) -> NDArray[np.bool_]:
    return np.asarray(np.isfinite(room) & (room <= REACHED * (1 + np.abs(sizes))))


def _ratio_test(room: Reals, speed: Reals, among: NDArray[np.bool_]) -> float:
    """The longest step that uses up no room."""
    closing = among & (speed > 0)
    return float(np.min(room[closing] / speed[closing], initial=math.inf))
