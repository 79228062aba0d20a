"""The problem as the simplex method sees it, and the way back."""

import cython
import numpy as np

from lpcli.core.answers import Farkas, Ray, Solution
from lpcli.core.problem import Problem
from lpcli.methods.scaling import ScaleFactors
from lpcli.methods.simplex.tolerances import TOLERANCE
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
    from lpcli.numeric.storage import real_view

Room = tuple[int, int]  # spare columns and rows
LARGEST_TYPICAL = 1024.0  # the absolute tolerances suit costs and bounds from 1 to about this; others are rescaled


class SimplexForm:
    """Each row gets a variable for its activity, and the matrix is scaled by the `factors`, if there are any.

    A unit of the state's variable j is `scale[j] * primal_scale` in the problem, and a unit of its objective is
    `primal_scale * dual_scale`. The state may have `room` for more columns and rows: empty columns that are fixed at
    zero, and empty rows that are free. The activity of row i is variable `width + i`.
    """

    def __init__(
        self, problem: Problem, normalise: Flag, seed: int, factors: ScaleFactors | None = None, room: Room = (0, 0)
    ) -> None:
        self.problem, self.normalise = problem, normalise
        self.width, height = problem.A.columns + room[0], problem.A.rows + room[1]
        self.scale: Reals = real_view(self.width + height, 1.0)
        self.state = State(self.take_matrix(problem.A, factors, height), seed)
        for i in range(self.rows, height):
            self.state.redefine(self.width + i, 0.0, -inf, inf)
        self.load(problem)

    def take_matrix(self, A: SparseMatrix, factors: ScaleFactors | None, height: Index) -> SparseMatrix:
        """Returns the state's matrix: A scaled, with its room, beside −I."""
        self.columns, self.rows, self.factors = A.columns, A.rows, factors
        if factors is not None:
            np.asarray(self.scale)[: A.columns] = factors.column
            np.asarray(self.scale)[self.width : self.width + A.rows] = 1.0 / factors.row
            A = A.scaled(factors.row, factors.column)
        return A.beside_negated_identity(self.width, height)

    def has_room_for(self, problem: Problem) -> bool:
        return bool(problem.A.columns <= self.width and problem.A.rows <= self.state.rows)

    def extend(self, A: SparseMatrix, factors: ScaleFactors | None) -> bool:
        """Take a matrix with more columns and rows into the room. Returns whether the LU factors could follow."""
        first_new_row = self.rows
        self.state.A = self.take_matrix(A, factors, self.state.rows)
        return bool(self.state.factor.fill_rows(self.state.A, self.state.basic, first_new_row, self.rows))

    def variables(self) -> Indices:
        """The state's numbers for the problem's columns and rows."""
        return np.concatenate((np.arange(self.columns), self.width + np.arange(self.rows))).astype(np.int32)

    def load(self, problem: Problem) -> None:
        """Take the costs and bounds of a problem with the same matrix. The basis stays."""
        self.problem = problem
        self.copy_scaled(ProblemView(problem))
        self.primal_scale = self.dual_scale = 1.0
        if self.normalise and problem.row_costs is None:  # a correction comes in the units that suit it
            self.primal_scale, self.dual_scale = self.scale_of_bounds(), self.scale_of_costs()
        state, primal_factor, dual_factor = self.state, 1.0 / self.primal_scale, 1.0 / self.dual_scale
        for k in range(self.columns + self.rows):
            j = self.variable(k)
            lower, upper = state.true_lower[j] * primal_factor, state.true_upper[j] * primal_factor
            state.redefine(j, state.true_cost[j] * dual_factor, lower, upper)

    def load_costs(self, problem: Problem) -> None:
        """The same for a problem that differs from the last in its costs alone."""
        self.problem, state = problem, self.state
        c: Reals = problem.c
        for j in range(self.columns):
            state.true_cost[j] = c[j] * self.scale[j]
        self.dual_scale = self.scale_of_costs() if self.normalise else 1.0
        for j in range(self.columns):
            state.true_cost[j] = state.cost[j] = state.true_cost[j] / self.dual_scale

    def copy_scaled(self, view: ProblemView) -> None:
        """Fill the state's true costs and bounds, which `redefine` has yet to put into effect."""
        cost, lower, upper, scale = self.state.true_cost, self.state.true_lower, self.state.true_upper, self.scale
        for j in range(self.columns):
            cost[j], lower[j], upper[j] = view.c[j] * scale[j], view.lower[j] / scale[j], view.upper[j] / scale[j]
        for i in range(self.rows):
            j = self.width + i
            cost[j], lower[j], upper[j] = 0.0, view.row_lower[i] / scale[j], view.row_upper[i] / scale[j]
        if self.problem.row_costs is not None:
            np.asarray(cost)[self.width : self.width + self.rows] = self.problem.row_costs * self.row_scales()

    def scale_of_bounds(self) -> float:
        """It brings the typical bound into range. The columns' bounds count only if the rows have none but 0."""
        bounds = GeometricMean()
        end: Index = self.width + self.rows - (0 if self.factors is None else self.factors.cuts)
        bounds.add(self.state.true_lower[self.width : end], inf)
        bounds.add(self.state.true_upper[self.width : end], inf)
        if bounds.count == 0:
            bounds.add(self.state.true_lower[: self.width], inf)
            bounds.add(self.state.true_upper[: self.width], inf)
        return scale_for(bounds.power_of_two())

    def scale_of_costs(self) -> float:
        costs = GeometricMean()
        costs.add(self.state.true_cost[: self.width], inf)
        return scale_for(costs.power_of_two())

    def row_scales(self) -> Reals:
        return np.asarray(self.scale)[self.width : self.width + self.rows]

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

    def rest_as(self, basis: Codes) -> None:
        """Put each nonbasic variable at the bound where this basis has it. The factors stay."""
        for k in range(self.columns + self.rows):
            if self.state.position[self.variable(k)] < 0:
                self.state.rest(self.variable(k), basis[k] == AT_UPPER)

    def variable(self, k: Index) -> Index:
        return k if k < self.columns else k - self.columns + self.width

    def objective(self) -> float:
        value = float(np.sum(self.state.values() * self.state.true_cost))
        return self.problem.constant + self.primal_scale * self.dual_scale * value

    def point(self) -> Solution:
        """The present values and duals, with or without a factored basis. An activity's reduced cost is its dual."""
        y = reals(self.rows)
        duals: Reals = y
        for i in range(self.rows):
            duals[i] = self.dual_scale * self.state.d[self.width + i] / self.scale[self.width + i]
        return Solution(self.column_values(), y, self.basis())

    def true_duals(self) -> Reals:
        """The duals of the factored basis under the problem's own costs. Nothing in the state changes."""
        return self.dual_scale * self.state.true_duals()[: self.rows] / self.row_scales()

    def dual_bound(self) -> float:
        """The least objective that those duals allow, if reduced costs within the tolerance count as zero."""
        state = self.state
        d = np.asarray(state.true_cost) - state.A.transposed_times(state.true_duals())
        complementary = np.where(d > 0, state.true_lower, state.true_upper)
        least = float(np.sum(d * np.where(np.abs(d) <= TOLERANCE, state.values(), complementary)))
        return self.problem.constant + self.primal_scale * self.dual_scale * least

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
        return Ray(self.column_values(), np.multiply(direction, self.scale)[: self.columns])

    def farkas(self, y: Reals) -> Farkas:
        """Likewise multipliers that price each basic variable at 0 or ±1."""
        self.state.refine_duals(self.state.A.transposed_times(y).round(), y)
        return Farkas(np.asarray(y)[: self.rows] / self.row_scales())

    def basis(self) -> Codes:
        """A fixed variable is said to be at the bound that is complementary to its reduced cost."""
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
            value = self.state.x[j] if position < 0 else self.state.basic_x[position]
            x[j] = self.primal_scale * value * self.scale[j]
        return result


def scale_for(typical: float) -> float:
    return typical / min(max(typical, 1.0), LARGEST_TYPICAL)
