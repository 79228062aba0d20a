"""The problem as the simplex method sees it, and the way back."""

import cython
import numpy as np

from lpcli.core.answers import Farkas, Ray, Solution
from lpcli.core.problem import Problem
from lpcli.numeric.arrays import codes, reals

if not cython.compiled:
    from math import inf, isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
    from lpcli.core.view import ProblemView
    from lpcli.methods.simplex.codes import DOWN, EITHER, STAY
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Reals
    from lpcli.numeric.magnitudes import GeometricMean
    from lpcli.numeric.sparse import SparseMatrix

LARGEST_TYPICAL = 1024.0  # the absolute tolerances suit costs and bounds from 1 to about this; others are rescaled


class SimplexForm:
    """Each row gets a variable for its activity. Bounds are divided by `primal_unit`, and costs by `dual_unit`.

    The state may have `room` for more columns and rows: empty columns that are fixed at zero, and empty rows that are
    free. The activity of row i is variable `width + i`.
    """

    def __init__(self, problem: Problem, normalise: Flag, seed: int, room: tuple[int, int] = (0, 0)) -> None:
        self.columns, self.rows, self.normalise = problem.A.columns, problem.A.rows, normalise
        self.width = self.columns + room[0]
        self.state = State(problem.A.beside_negated_identity(self.width, self.rows + room[1]), seed)
        for i in range(self.rows, self.state.rows):
            self.state.redefine(self.width + i, 0.0, -inf, inf)
        self.load(problem)

    def has_room_for(self, problem: Problem) -> bool:
        return bool(problem.A.columns <= self.width and problem.A.rows <= self.state.rows)

    def extend(self, A: SparseMatrix) -> bool:
        """Take a matrix with more columns and rows into the room. Returns whether the factors could follow."""
        first_new_row = self.rows
        self.columns, self.rows = A.columns, A.rows
        self.state.A = A.beside_negated_identity(self.width, self.state.rows)
        return bool(self.state.factor.fill_rows(self.state.A, self.state.basic, first_new_row, self.rows))

    def variables(self) -> Indices:
        """The state's numbers for the problem's columns and rows."""
        return np.concatenate((np.arange(self.columns), self.width + np.arange(self.rows)))

    def load(self, problem: Problem) -> None:
        """Take the costs and bounds of a problem with the same matrix. The basis stays."""
        self.problem, view = problem, ProblemView(problem)
        self.primal_unit = self.dual_unit = 1.0
        if self.normalise:
            self.choose_units(view)
        per_amount, per_price = 1.0 / self.primal_unit, 1.0 / self.dual_unit
        for j in range(self.columns):
            self.state.redefine(j, view.c[j] * per_price, view.lower[j] * per_amount, view.upper[j] * per_amount)
        for i in range(view.rows):
            self.state.redefine(self.width + i, 0.0, view.row_lower[i] * per_amount, view.row_upper[i] * per_amount)
        if problem.row_costs is not None:
            np.asarray(self.state.true_cost)[self.width : self.width + self.rows] = problem.row_costs * per_price
            self.state.restore_costs()

    def shift_rows(self, shifts: Reals) -> None:
        """Move both bounds of each row, until the next `load`."""
        for i in range(self.rows):
            j = self.width + i
            lower, upper = self.state.true_lower[j] + shifts[i], self.state.true_upper[j] + shifts[i]
            self.state.redefine(j, self.state.true_cost[j], lower, upper)

    def choose_units(self, problem: ProblemView) -> None:
        """The bounds of the columns count only if the rows have none but zero."""
        amounts, prices = GeometricMean(), GeometricMean()
        amounts.add(problem.row_lower, inf)
        amounts.add(problem.row_upper, inf)
        if amounts.count == 0:
            amounts.add(problem.lower, inf)
            amounts.add(problem.upper, inf)
        prices.add(problem.c, inf)
        self.primal_unit, self.dual_unit = unit(amounts.power_of_two()), unit(prices.power_of_two())

    def adopt(self, basis: Codes) -> None:
        assert len(basis) == self.columns + self.rows
        basic: Indices = np.arange(self.width, self.state.size, dtype=np.int32)
        resting: Reals = reals(self.state.size)
        count: Index = 0
        for k in range(self.columns + self.rows):
            j = self.variable(k)
            bound = self.state.upper[j] if basis[k] == AT_UPPER else self.state.lower[j]
            resting[j] = 0.0 if isinf(bound) else bound
            if basis[k] == BASIC and count < self.rows:
                basic[count] = j
            count += basis[k] == BASIC
        assert count == self.rows
        self.state.adopt(basic, resting)

    def variable(self, k: Index) -> Index:
        return k if k < self.columns else k - self.columns + self.width

    def objective(self) -> float:
        value = float(np.sum(self.state.values() * self.state.true_cost))
        return self.problem.constant + self.primal_unit * self.dual_unit * value

    def point(self) -> Solution:
        """The present values and duals, with or without a factored basis. An activity's reduced cost is its dual."""
        y = reals(self.rows)
        duals: Reals = y
        for i in range(self.rows):
            duals[i] = self.dual_unit * self.state.d[self.width + i]
        return Solution(self.column_values(), y, self.basis())

    def true_duals(self) -> Reals:
        """Those of the factored basis under the problem's own costs. Nothing in the state changes."""
        y = reals(self.state.rows)
        for _ in range(2):  # a solve, and a step of refinement
            self.state.refine_duals(self.state.true_cost, y)
        return self.dual_unit * y[: self.rows]

    def vertex(self) -> Solution:
        """The present basis, with values and duals as exact as it allows."""
        self.state.refine()
        return self.point()

    def rounding_error(self) -> float:
        """How far a plain solve leaves the basic values from the refined ones, which it keeps."""
        self.state.compute_values()
        plain: Reals = np.array(self.state.basic_x)
        self.state.correct_values()
        error: float = 0.0
        for i in range(self.state.rows):
            error = max(error, abs(plain[i] - self.state.basic_x[i]))
        return error

    def ray(self, direction: Reals) -> Ray:
        """The direction of all variables along an edge, made as exact as the basis allows."""
        self.state.refine_values(direction)
        self.state.refine()
        return Ray(self.column_values(), np.asarray(direction)[: self.columns])

    def farkas(self, y: Reals) -> Farkas:
        """Likewise multipliers that price each basic variable at 0 or ±1."""
        self.state.refine_duals(self.state.A.transposed_times(y).round(), y)
        return Farkas(np.asarray(y)[: self.rows])

    def basis(self) -> Codes:
        """A fixed variable is said to be at the bound that its reduced cost leans on."""
        result = codes(self.columns + self.rows)
        states: Codes = result
        for k in range(self.columns + self.rows):
            j = self.variable(k)
            move = self.state.move[j]
            is_upper: Flag = (move == DOWN) | ((move == STAY) & (self.state.d[j] < 0))
            resting: Index = AT_ZERO if move == EITHER else AT_UPPER if is_upper else AT_LOWER
            states[k] = BASIC if self.state.position[j] >= 0 else resting
        return result

    def column_values(self) -> Reals:
        result = reals(self.columns)
        x: Reals = result
        for j in range(self.columns):
            position = self.state.position[j]
            x[j] = self.primal_unit * (self.state.x[j] if position < 0 else self.state.basic_x[position])
        return result


def unit(typical: float) -> float:
    return typical / min(max(typical, 1.0), LARGEST_TYPICAL)
