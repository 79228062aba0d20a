"""min cᵀx, Ax = b, 0 ≤ x ≤ u, with some x free: the form that the interior methods work on."""

from dataclasses import replace

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.problem import Problem
from lpcli.methods.units import typical_size
from lpcli.numeric.arrays import Reals, positions, reals
from lpcli.numeric.sparse import unit_columns

DISTANT = 1e6  # times the typical right-hand side: measuring a variable from so far away would cost too many digits


class StandardForm:
    """Each row gets a variable for its activity. Each variable is then measured from its bound nearer to zero, in the
    direction of the other one, or left out if it is fixed. The first `free` columns are free, and the last `len(u)`
    have the upper bounds u.

    With `normalise`, b and u are divided by `primal_unit` and c by `dual_unit`, which brings them near 1.
    """

    def __init__(self, problem: Problem, normalise: bool = True) -> None:
        self.rows = problem.A.rows
        problem = _with_rows_for_distant_bounds(problem)
        matrix, cost, lower, upper = problem.with_activities()
        from_upper = np.abs(upper) < np.abs(lower)
        width = upper - lower
        is_free = np.isinf(lower) & np.isinf(upper)
        boxed = positions(np.isfinite(width) & (width > 0))
        self.columns = problem.A.columns
        self.origin = np.where(is_free, 0.0, np.where(from_upper, upper, lower))
        self.source = np.concatenate((positions(is_free), positions(np.isinf(width) & ~is_free), boxed))
        self.direction = np.where(from_upper[self.source], -1.0, 1.0)

        self.A = matrix.take_columns(self.source).scaled(reals(matrix.rows, 1.0), self.direction)
        self.free = int(is_free.sum())
        self.constant = problem.constant + float((cost * self.origin).sum())
        b, u, c = -matrix.times(self.origin), width[boxed], cost[self.source] * self.direction
        self.primal_unit = typical_size(b if b.any() else u) if normalise else 1.0
        self.dual_unit = typical_size(c) if normalise else 1.0
        self.b, self.u, self.c = b / self.primal_unit, u / self.primal_unit, c / self.dual_unit

    def objective(self, value: float) -> float:
        """A value of cᵀx in the units of the problem."""
        return self.constant + self.primal_unit * self.dual_unit * value

    def displacement(self, x: Reals) -> Reals:
        """By how much x moves the problem's columns from their origin."""
        change = reals(len(self.origin))
        change[self.source] = self.primal_unit * self.direction * x[: len(self.source)]
        return change[: self.columns]

    def solution(self, x: Reals, y: Reals) -> Solution:
        return Solution(self.origin[: self.columns] + self.displacement(x), self.dual_unit * y[: self.rows])


def _with_rows_for_distant_bounds(problem: Problem) -> Problem:
    """A column whose bounds both lie far out, such as ±1e9, becomes free, with a scaled-down row to hold it in."""
    reach = np.minimum(-problem.lower, problem.upper)
    far = positions(np.isfinite(reach) & (reach >= DISTANT))
    if len(far):
        right_hand_sides = np.concatenate((problem.row_lower, problem.row_upper))
        far = far[reach[far] >= DISTANT * typical_size(right_hand_sides)]
    if len(far) == 0:
        return problem
    lower, upper = problem.lower.copy(), problem.upper.copy()
    lower[far], upper[far] = -np.inf, np.inf
    return replace(
        problem,
        A=problem.A.above(unit_columns(problem.A.columns, far, 1 / reach[far]).transpose()),
        row_lower=np.concatenate((problem.row_lower, problem.lower[far] / reach[far])),
        row_upper=np.concatenate((problem.row_upper, problem.upper[far] / reach[far])),
        lower=lower,
        upper=upper,
    )
