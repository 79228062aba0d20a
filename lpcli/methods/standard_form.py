"""min cᵀx, Ax = b, 0 ≤ x ≤ u, with some x free: the form that the interior methods work on."""

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.arrays import Reals, positions, reals
from lpcli.core.problem import Problem
from lpcli.methods.units import typical_size


class StandardForm:
    """Each row gets a variable for its activity. Each variable is then measured from its bound nearer to zero, in the
    direction of the other one, or left out if it is fixed. The first `free` columns are free, and the last `len(u)`
    have the upper bounds u.

    With `normalise`, b and u are divided by `primal_unit` and c by `dual_unit`, which brings them near 1.
    """

    def __init__(self, problem: Problem, normalise: bool = True) -> None:
        rows = problem.A.rows
        matrix, cost, lower, upper = problem.with_activities()
        from_upper = np.abs(upper) < np.abs(lower)
        width = upper - lower
        is_free = np.isinf(lower) & np.isinf(upper)
        boxed = positions(np.isfinite(width) & (width > 0))
        self.columns = problem.A.columns
        self.origin = np.where(is_free, 0.0, np.where(from_upper, upper, lower))
        self.source = np.concatenate((positions(is_free), positions(np.isinf(width) & ~is_free), boxed))
        self.direction = np.where(from_upper[self.source], -1.0, 1.0)

        self.A = matrix.take_columns(self.source).scaled(reals(rows, 1.0), self.direction)
        self.free = int(is_free.sum())
        self.constant = problem.constant + float((cost * self.origin).sum())
        b, u, c = -matrix.times(self.origin), width[boxed], cost[self.source] * self.direction
        self.primal_unit = typical_size(b if b.any() else u) if normalise else 1.0
        self.dual_unit = typical_size(c) if normalise else 1.0
        self.b, self.u, self.c = b / self.primal_unit, u / self.primal_unit, c / self.dual_unit

    def objective(self, value: float) -> float:
        """A value of cᵀx in the units of the problem."""
        return self.constant + self.primal_unit * self.dual_unit * value

    def solution(self, x: Reals, y: Reals) -> Solution:
        values = self.origin.copy()
        values[self.source] += self.primal_unit * self.direction * x[: len(self.source)]
        return Solution(values[: self.columns], self.dual_unit * y)
