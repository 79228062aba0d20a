"""The problem as the simplex method sees it, and the way back."""

import numpy as np

from lpcli.core.answers import Farkas, Ray, Solution
from lpcli.core.arrays import Codes, Reals, codes, positions, reals
from lpcli.core.problem import Problem
from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.methods.simplex.codes import DOWN, EITHER, STAY
from lpcli.methods.simplex.state import State
from lpcli.methods.units import typical_size

LARGEST_TYPICAL = 1024.0  # the absolute tolerances suit costs and bounds from 1 to about this; others are rescaled


class SimplexForm:
    """Each row gets a variable for its activity. Bounds are divided by `primal_unit`, and costs by `dual_unit`."""

    def __init__(self, problem: Problem, normalise: bool, seed: int) -> None:
        self.problem, self.columns = problem, problem.A.columns
        A, cost, lower, upper = problem.with_activities()
        row_bounds = np.concatenate((problem.row_lower, problem.row_upper))
        bounds = row_bounds if np.any(np.isfinite(row_bounds) & (row_bounds != 0)) else np.concatenate((lower, upper))
        self.primal_unit = _unit(bounds[np.isfinite(bounds)]) if normalise else 1.0
        self.dual_unit = _unit(cost) if normalise else 1.0
        self.state = State(A, cost / self.dual_unit, lower / self.primal_unit, upper / self.primal_unit, seed)

    def adopt(self, basis: Codes) -> None:
        resting = np.where(basis == AT_UPPER, self.state.upper, self.state.lower)
        self.state.adopt(positions(basis == BASIC), np.where(np.isfinite(resting), resting, 0.0))

    def objective(self) -> float:
        value = float(np.sum(self.state.values() * self.state.true_cost))
        return self.problem.constant + self.primal_unit * self.dual_unit * value

    def point(self) -> Solution:
        """The present values and duals, with or without a factored basis. An activity's reduced cost is its dual."""
        return Solution(self._x(), self.dual_unit * np.array(self.state.d[self.columns :]), self.basis())

    def true_duals(self) -> Reals:
        """Those of the factored basis under the problem's own costs. Nothing in the state changes."""
        y = reals(self.state.rows)
        for _ in range(2):  # a solve, and a step of refinement
            self.state.refine_duals(self.state.true_cost, y)
        return self.dual_unit * y

    def vertex(self) -> Solution:
        """The present basis, with values and duals as exact as it allows."""
        self.state.refine()
        return self.point()

    def rounding_error(self) -> float:
        """How far a plain solve leaves the basic values from the refined ones, which it keeps."""
        self.state.compute_values()
        plain = np.array(self.state.basic_x)
        self.state.correct_values()
        return float(np.abs(plain - self.state.basic_x).max(initial=0.0))

    def ray(self, direction: Reals) -> Ray:
        """The direction of all variables along an edge, made as exact as the basis allows."""
        self.state.refine_values(direction)
        self.state.refine()
        return Ray(self._x(), direction[: self.columns])

    def farkas(self, y: Reals) -> Farkas:
        """Likewise multipliers that price each basic variable at 0 or ±1."""
        self.state.refine_duals(self.state.A.transposed_times(y).round(), y)
        return Farkas(y)

    def basis(self) -> Codes:
        """A fixed variable is said to be at the bound that its reduced cost leans on."""
        move = np.asarray(self.state.move)
        basis = codes(self.state.size, AT_LOWER)
        basis[(move == DOWN) | ((move == STAY) & (np.asarray(self.state.d) < 0))] = AT_UPPER
        basis[move == EITHER] = AT_ZERO
        basis[np.asarray(self.state.basic)] = BASIC
        return basis

    def _x(self) -> Reals:
        return self.primal_unit * self.state.values()[: self.columns]


def _unit(data: Reals) -> float:
    size = typical_size(data)
    return size / min(max(size, 1.0), LARGEST_TYPICAL)
