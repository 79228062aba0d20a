"""A basis, with the values and reduced costs that belong to it."""

import cython
import numpy as np

from lpcli.system.deadline import Deadline

if not cython.compiled:
    from math import isinf

    from lpcli.linalg.lu.basis import BasisFactor
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.linalg.vectors import largest, set_multiple
    from lpcli.methods.simplex.codes import DOWN, EITHER, STAY, UP
    from lpcli.methods.simplex.randomness import Random
    from lpcli.numeric.accurate import Sums, reduced_cost
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import code_view, index_view, real_view


class State:
    """min costᵀx, Ax = 0, lower ≤ x ≤ upper, where A ends in −I, so that the last variables are the rows' activities.

    The methods perturb and shift `cost`, `lower` and `upper`; the `true_` arrays keep the problem. Variable
    `basic[i]` has the value `basic_x[i]`, the others `x[j]`. `d` holds the reduced costs.
    It starts at the slack basis, with every variable fixed at zero until it is `redefine`d.
    """

    def __init__(self, A: SparseMatrix, seed: int) -> None:
        self.A, self.rows, self.size = A, A.rows, A.columns
        self.true_cost: Reals = real_view(self.size)
        self.true_lower: Reals = real_view(self.size)
        self.true_upper: Reals = real_view(self.size)
        self.cost: Reals = real_view(self.size)
        self.lower: Reals = real_view(self.size)
        self.upper: Reals = real_view(self.size)
        self.x: Reals = real_view(self.size)
        self.d: Reals = real_view(self.size)
        self.y: Reals = real_view(self.rows)
        self.move: Codes = code_view(self.size)
        self.position: Indices = index_view(self.size, -1)  # in `basic`, or −1
        self.basic: Indices = index_view(self.rows)
        self.before: Indices = index_view(self.rows)  # the basic variables that a factorisation began with
        self.basic_x: Reals = real_view(self.rows)
        self.basic_lower: Reals = real_view(self.rows)
        self.basic_upper: Reals = real_view(self.rows)
        self.factor = BasisFactor(A)
        self.residual = Sums(self.rows)
        self.scratch = SparseVector(self.rows)
        self.scratch.density = 1.0
        self.random = Random(seed)
        self.primal_tolerance = self.dual_tolerance = 0.0
        self.work: Offset = 0  # entries visited, beside those that the factor counts
        self.in_phase_one: Flag = False  # of the primal simplex: `cost` is then that of the violations
        for i in range(self.rows):
            self.basic[i] = self.size - self.rows + i
            self.position[self.basic[i]] = i

    def redefine(self, j: Index, cost: float, lower: float, upper: float) -> None:
        """Give the variable its true cost and bounds. If it was fixed or free, it goes to the nearest one."""
        self.true_cost[j] = self.cost[j] = cost
        self.true_lower[j], self.true_upper[j] = lower, upper
        if lower == self.lower[j] and upper == self.upper[j]:
            return
        if self.position[j] < 0 and (self.move[j] == STAY or self.move[j] == EITHER):
            self.lower[j], self.upper[j] = lower, upper
            self.rest_nearest(j)
        else:
            self.set_bounds(j, lower, upper)

    def adopt(self, basic: Indices, x: Reals) -> None:
        """Take another basis, with each other variable at its bound nearest to x. The factors must follow."""
        for j in range(self.size):
            self.x[j], self.position[j] = x[j], -1
            self.rest_nearest(j)
        for i in range(self.rows):
            self.basic[i], self.position[basic[i]], self.basic_x[i] = basic[i], i, x[basic[i]]
            self.basic_lower[i], self.basic_upper[i] = self.lower[basic[i]], self.upper[basic[i]]
            self.move[basic[i]] = STAY

    def refactor(self, deadline: Deadline) -> None:
        """Factor the basis afresh, which reorders it. A variable that a repair drives out goes to its nearest bound."""
        deadline.check()
        with cython.nogil:
            self.renew_factors(deadline)

    def renew_factors(self, deadline: Deadline) -> None:
        """The same, for a caller without the GIL."""
        for i in range(self.rows):
            self.before[i], self.x[self.basic[i]] = self.basic[i], self.basic_x[i]
        self.factor.renew(self.basic, deadline)
        for i in range(self.rows):
            self.position[self.before[i]] = -1
        for i in range(self.rows):
            j = self.basic[i]
            self.position[j], self.move[j] = i, STAY
            self.basic_x[i], self.basic_lower[i], self.basic_upper[i] = self.x[j], self.lower[j], self.upper[j]
        if self.factor.repairs > 0:
            for i in range(self.rows):
                if self.position[self.before[i]] < 0:
                    self.rest_nearest(self.before[i])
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
        self.solve_duals()
        set_multiple(1.0, self.cost, self.d)
        self.A.add_transposed_product(-1.0, self.y, self.d)
        for i in range(self.rows):
            self.d[self.basic[i]] = 0.0
        self.work += self.A.nonzeros + self.size

    def solve_duals(self) -> None:
        self.scratch.clear()
        for i in range(self.rows):
            self.scratch.set(i, self.cost[self.basic[i]])
        self.factor.solve_transposed(self.scratch, False)
        for i in range(self.rows):
            self.y[i] = self.scratch.value[i]

    def refine(self) -> None:
        """Compute values and duals, each with a step of iterative refinement in twice the precision."""
        self.compute_values()
        for i in range(self.rows):
            self.x[self.basic[i]] = self.basic_x[i]
        self.refine_values(self.x)
        for i in range(self.rows):
            self.basic_x[i] = self.x[self.basic[i]]
        self.solve_duals()
        self.refine_duals(self.cost, self.y)
        for j in range(self.size):
            self.d[j] = reduced_cost(self.cost[j], self.A, j, self.y)[0] if self.position[j] < 0 else 0.0
        self.work += 2 * self.A.nonzeros + 3 * self.size

    def refine_values(self, x: Reals) -> None:
        """x_B −= B⁻¹Ax, for any values of all variables."""
        self.residual.set_product(self.A, x)
        if (size := self.load_residual()) != 0.0:
            self.factor.solve(self.scratch, False)
            for i in range(self.rows):
                x[self.basic[i]] -= size * self.scratch.value[i]

    def refine_duals(self, cost: Reals, y: Reals) -> None:
        """y += B⁻ᵀ(cost − Aᵀy)_B, for any costs and duals."""
        for i in range(self.rows):
            self.residual.high[i] = reduced_cost(cost[self.basic[i]], self.A, self.basic[i], y)[0]
        if (size := self.load_residual()) != 0.0:
            self.factor.solve_transposed(self.scratch, False)
            for i in range(self.rows):
                y[i] += size * self.scratch.value[i]

    def true_duals(self) -> Reals:
        """y = B⁻ᵀc_B for the true costs, with a step of refinement. The duals at hand stay as they are."""
        y = np.zeros(self.rows)
        for _ in range(2):
            self.refine_duals(self.true_cost, y)
        return y

    def load_residual(self) -> float:
        """Put it into `scratch`, divided by the size that is returned: a solve takes tiny entries for zeros."""
        size: float = largest(self.residual.high)
        self.scratch.clear()
        for i in range(self.rows):
            if self.residual.high[i] != 0.0:
                self.scratch.set(i, self.residual.high[i] / size)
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
        """Shift, for good, the bound that a basic variable violates. The final check judges whether that mattered."""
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
        self.factor.prepare_entering(scratch)
        return self.factor.coming_pivot()

    def pivot_with_row(self, position: Index, scratch: SparseVector) -> float:
        """After `solve_column`: prepare for the position to leave, by half a solve, and return the pivot."""
        scratch.clear()
        scratch.set(position, 1.0)
        self.factor.prepare_leaving(scratch)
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

    def dual_infeasibility_of(self, j: Index) -> float:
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
            worst = max(worst, self.dual_infeasibility_of(j))
        return worst

    def clock(self) -> Offset:
        """Entries visited so far."""
        return self.work + self.factor.substitution.work

    def values(self) -> Reals:
        """The values of all variables."""
        x = np.array(self.x)
        x[np.asarray(self.basic)] = self.basic_x
        return x
