"""A basis, with the values and reduced costs that belong to it."""

import cython
import numpy as np

from lpcli.core import accurate
from lpcli.core.arrays import codes, identity, indices, reals
from lpcli.core.deadline import Deadline

if not cython.compiled:
    from math import isinf

    from lpcli.core.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.core.sparse import SparseMatrix
    from lpcli.linalg.lu.basis import BasisFactor
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.linalg.vectors import largest, set_multiple
    from lpcli.methods.simplex.codes import DOWN, EITHER, STAY, UP
    from lpcli.methods.simplex.randomness import Random


class State:
    """min costᵀx, Ax = 0, lower ≤ x ≤ upper, where A ends in −I, so that the last variables are the rows' activities.

    The methods perturb and shift `cost`, `lower` and `upper`; the `true_` arrays keep the problem. Variable
    `basic[i]` has the value `basic_x[i]`, the others `x[j]`. `d` holds the reduced costs. It starts at the slack basis.
    """

    def __init__(self, A: SparseMatrix, cost: Reals, lower: Reals, upper: Reals, seed: int) -> None:
        self.A, self.rows, self.size = A, A.rows, A.columns
        self.true_cost, self.true_lower, self.true_upper = cost, lower, upper
        self.cost: Reals = np.array(cost)
        self.lower: Reals = np.array(lower)
        self.upper: Reals = np.array(upper)
        self.x: Reals = reals(self.size)
        self.d: Reals = reals(self.size)
        self.y: Reals = reals(self.rows)
        self.move: Codes = codes(self.size)
        self.position: Indices = indices(self.size, -1)  # in `basic`, or −1
        self.basic: Indices = identity(self.rows) + (self.size - self.rows)
        self.basic_x: Reals = reals(self.rows)
        self.basic_lower: Reals = reals(self.rows)
        self.basic_upper: Reals = reals(self.rows)
        self.factor = BasisFactor(A)
        self.scratch = SparseVector(self.rows)
        self.scratch.density = 1.0
        self.random = Random(seed)
        self.primal_tolerance = self.dual_tolerance = 0.0
        self.work: Offset = 0  # entries visited, beside those that the factor counts
        self.in_phase_one: Flag = False  # of the primal simplex: `cost` is then that of the violations
        for j in range(self.size - self.rows):
            self.rest_nearest(j)
        for i in range(self.rows):
            self.position[self.basic[i]] = i

    def adopt(self, basic: Indices, x: Reals) -> None:
        """Take another basis, with each other variable at its bound nearest to x. `refactor` must follow."""
        for j in range(self.size):
            self.x[j], self.position[j] = x[j], -1
            self.rest_nearest(j)
        for i in range(self.rows):
            self.basic[i], self.position[basic[i]], self.basic_x[i] = basic[i], i, x[basic[i]]
            self.move[basic[i]] = STAY

    def refactor(self, deadline: Deadline) -> None:
        """Factor the basis afresh, which reorders it. A variable that a repair drives out goes to its nearest bound."""
        before: Indices = np.array(self.basic)
        for i in range(self.rows):
            self.x[before[i]] = self.basic_x[i]
        self.factor.factor(self.basic, deadline)
        for i in range(self.rows):
            self.position[before[i]] = -1
        for i in range(self.rows):
            j = self.basic[i]
            self.position[j], self.move[j] = i, STAY
            self.basic_x[i], self.basic_lower[i], self.basic_upper[i] = self.x[j], self.lower[j], self.upper[j]
        if self.factor.repairs > 0:
            for i in range(self.rows):
                if self.position[before[i]] < 0:
                    self.rest_nearest(before[i])
        self.work += 5 * self.factor.elimination.work + 15 * self.size

    def restore_costs(self) -> None:
        set_multiple(1.0, self.true_cost, self.cost)

    def restore_bounds(self) -> None:
        for j in range(self.size):
            self.set_bounds(j, self.true_lower[j], self.true_upper[j])

    def compute_values(self) -> None:
        """x_B = −B⁻¹N x_N"""
        for i in range(self.rows):
            self.basic_x[i] = 0.0
        self.correct_values()

    def compute_duals(self) -> None:
        """y = B⁻ᵀc_B, and d = c − Aᵀy"""
        for i in range(self.rows):
            self.y[i] = 0.0
            self.d[self.basic[i]] = self.cost[self.basic[i]]
        self.correct_duals()
        for i in range(self.rows):
            self.d[self.basic[i]] = 0.0

    def refine(self) -> None:
        """Compute values and duals, each with a step of iterative refinement in twice the precision."""
        self.compute_values()
        x: Reals = self.values()
        self.refine_values(x)
        self.compute_duals()
        self.refine_duals(self.cost, self.y)
        d: Reals = accurate.reduced_costs(self.cost, self.A, self.y).rounded
        set_multiple(1.0, d, self.d)
        for i in range(self.rows):
            self.basic_x[i], self.d[self.basic[i]] = x[self.basic[i]], 0.0
        self.work += self.A.nonzeros + 2 * self.size

    def refine_values(self, x: Reals) -> None:
        """x_B −= B⁻¹Ax, for any values of all variables."""
        size = self.load_residual(accurate.activities(self.A, x).rounded)
        self.factor.solve(self.scratch, False)
        for i in range(self.rows):
            x[self.basic[i]] -= size * self.scratch.value[i]

    def refine_duals(self, cost: Reals, y: Reals) -> None:
        """y += B⁻ᵀ(cost − Aᵀy)_B, for any costs and duals."""
        size = self.load_residual(accurate.reduced_costs(cost, self.A, y).rounded[np.asarray(self.basic)])
        self.factor.solve_transposed(self.scratch, False)
        for i in range(self.rows):
            y[i] += size * self.scratch.value[i]

    def load_residual(self, residual: Reals) -> float:
        """Put it into `scratch`, divided by the size that is returned: a solve takes tiny entries for zeros."""
        size: float = largest(residual)
        self.scratch.clear()
        for i in range(self.rows):
            if residual[i] != 0.0:
                self.scratch.set(i, residual[i] / size)
        return size

    def correct_values(self) -> None:
        """x_B −= B⁻¹Ax"""
        for i in range(self.rows):
            self.x[self.basic[i]] = self.basic_x[i]
        self.scratch.clear()
        for j in range(self.size):
            if self.x[j] != 0.0:
                for p in range(self.A.start[j], self.A.start[j + 1]):
                    self.scratch.value[self.A.index[p]] += self.x[j] * self.A.value[p]
        self.scratch.reindex()
        self.factor.solve(self.scratch, False)
        self.step(self.scratch, 1.0)
        self.work += self.size

    def correct_duals(self) -> None:
        """y += B⁻ᵀd_B, and then d = c − Aᵀy"""
        self.scratch.clear()
        for i in range(self.rows):
            self.scratch.set(i, self.d[self.basic[i]])
        self.factor.solve_transposed(self.scratch, False)
        for i in range(self.rows):
            self.y[i] += self.scratch.value[i]
        set_multiple(1.0, self.cost, self.d)
        self.A.add_transposed_product(-1.0, self.y, self.d)
        self.work += self.A.nonzeros + self.size

    def rest(self, j: Index, at_upper: Flag) -> None:
        """Put a nonbasic variable at that bound; at the other if that is infinite; at zero if it is free."""
        lower, upper = self.lower[j], self.upper[j]
        if isinf(lower) and isinf(upper):
            self.x[j], self.move[j] = 0.0, EITHER
        elif lower == upper:
            self.x[j], self.move[j] = lower, STAY
        elif isinf(lower) or (at_upper and not isinf(upper)):
            self.x[j], self.move[j] = upper, DOWN
        else:
            self.x[j], self.move[j] = lower, UP

    def rest_nearest(self, j: Index) -> None:
        self.rest(j, self.upper[j] - self.x[j] < self.x[j] - self.lower[j])

    def set_bounds(self, j: Index, lower: float, upper: float) -> None:
        """A nonbasic variable follows its bound, so the values must then be computed again."""
        self.lower[j], self.upper[j] = lower, upper
        if self.position[j] >= 0:
            self.basic_lower[self.position[j]], self.basic_upper[self.position[j]] = lower, upper
        else:
            self.rest(j, self.move[j] == DOWN)

    def shift_true_bound(self, position: Index) -> None:
        """Widen, for good, the bound that a basic variable violates. The final check judges whether that mattered."""
        j, value = self.basic[position], self.basic_x[position]
        value += value - min(max(value, self.lower[j]), self.upper[j])  # as much again, for the next rounding
        self.true_lower[j], self.true_upper[j] = min(self.true_lower[j], value), max(self.true_upper[j], value)
        self.set_bounds(j, min(self.lower[j], value), max(self.upper[j], value))

    def solve_column(self, j: Index, column: SparseVector, entering: Flag) -> None:
        """column = B⁻¹aⱼ"""
        column.clear()
        column.add_column(self.A, j, 1.0)
        self.factor.solve(column, entering)

    def solve_row(self, position: Index, row: SparseVector, leaving: Flag) -> None:
        """row = B⁻ᵀe, for the unit vector e of the position"""
        row.clear()
        row.set(position, 1.0)
        self.factor.solve_transposed(row, leaving)

    def pivot_with_column(self, j: Index, scratch: SparseVector) -> float:
        """After `solve_row`: prepare for j to enter, by half a solve, and return the pivot."""
        scratch.clear()
        scratch.add_column(self.A, j, 1.0)
        self.factor.begin_solve(scratch, True)
        self.factor.note_density(scratch)
        return self.factor.coming_pivot()

    def pivot_with_row(self, position: Index, scratch: SparseVector) -> float:
        """After `solve_column`: prepare for the position to leave, by half a solve, and return the pivot."""
        scratch.clear()
        scratch.set(position, 1.0)
        self.factor.begin_solve_transposed(scratch, True)
        self.factor.note_density(scratch)
        return self.factor.coming_pivot()

    def step(self, column: SparseVector, length: float) -> None:
        """x_B −= length · column"""
        for k in range(column.count):
            self.basic_x[column.index[k]] -= length * column.value[column.index[k]]

    def exchange(self, position: Index, entering: Index, value: float, alpha: float, to_upper: Flag) -> None:
        """Pivot on alpha: `entering` takes the position, with this value, and the variable there goes to a bound."""
        leaving = self.basic[position]
        self.factor.update(position, alpha)
        self.position[leaving] = -1
        self.rest(leaving, to_upper)
        self.basic[position], self.position[entering], self.move[entering] = entering, position, STAY
        self.basic_x[position], self.d[entering] = value, 0.0
        self.basic_lower[position], self.basic_upper[position] = self.lower[entering], self.upper[entering]

    def violation(self, position: Index) -> float:
        """How far a basic variable is outside its bounds; negative inside them."""
        value = self.basic_x[position]
        excess: float = max(self.basic_lower[position] - value, value - self.basic_upper[position])
        return excess

    def attraction(self, j: Index) -> float:
        """How fast the objective falls if the variable enters; not positive if it is dual feasible."""
        rate: float = abs(self.d[j]) if self.move[j] == EITHER else -self.move[j] * self.d[j]
        return rate

    def primal_infeasibility(self) -> float:
        worst: float = 0.0
        for i in range(self.rows):
            worst = max(worst, self.violation(i))
        return worst

    def violations(self) -> Index:
        count: Index = 0
        for i in range(self.rows):
            count += self.violation(i) > self.primal_tolerance
        return count

    def dual_infeasibility(self) -> float:
        worst: float = 0.0
        for j in range(self.size):
            worst = max(worst, self.attraction(j))
        return worst

    def clock(self) -> Offset:
        """Entries visited so far."""
        return self.work + self.factor.substitution.work

    def values(self) -> Reals:
        """The values of all variables."""
        x = np.array(self.x)
        x[np.asarray(self.basic)] = self.basic_x
        return x
