"""Multipliers of the rows, from the basis at hand. Any will do for a proof; better ones prove more."""

import cython

from lpcli.core.problem import Problem

if not cython.compiled:
    from math import fabs, isinf

    from lpcli.integer.bounding.node_lp import NodeLp
    from lpcli.numeric.arrays import Flag, Index, Reals
    from lpcli.numeric.decimal_sum import decimal_tail
    from lpcli.numeric.error_free import product_error, sum_error
    from lpcli.numeric.storage import real_view

REFINEMENTS = 3  # the first removes the perturbation of the costs, and each of the others gains a dozen digits
LOST = 1e-22  # of the largest multiplier: what refinement leaves of one that should be zero


class Multipliers:
    """`y` is in the problem's units, and goes with `weight` times the objective: 1 for duals, 0 for a Farkas vector.

    Once it `is_refined`, y + y_tail has twice the precision.
    """

    def __init__(self, lp: NodeLp, problem: Problem) -> None:
        self.lp, self.state, self.A = lp, lp.state, problem.A
        self.y: Reals = real_view(lp.rows)
        self.y_tail: Reals = real_view(lp.rows)
        self.residual: Reals = real_view(lp.state.rows)
        self.weight: float = 1.0
        self.is_refined: Flag = False
        self.has_tails: Flag = False
        self.free_position: Index = -1  # of the basic variable whose reduced cost need not be zero

    def unit_of_row(self, i: Index) -> float:
        unit: float = self.lp.objective_unit / self.lp.unit[self.lp.width + i]
        return unit

    def take_duals(self) -> None:
        """Those of the perturbed costs."""
        self.state.solve_duals()
        for i in range(self.lp.rows):
            self.y[i] = self.state.y[i] * self.unit_of_row(i)
        self.weight, self.is_refined, self.free_position = 1.0, False, -1

    def take_farkas(self) -> None:
        """The row of the basis inverse whose violation the dual simplex cannot mend."""
        sign: float = 1.0 if self.lp.dual.excess > 0 else -1.0
        for i in range(self.lp.rows):
            self.y[i] = sign * self.lp.dual.rho.value[i] * self.unit_of_row(i)
        self.weight, self.is_refined, self.free_position = 0.0, False, self.lp.dual.position

    def refine(self, keeps_margins: Flag) -> None:
        """Make the true reduced costs of the basic variables zero, by iterative refinement in twice the precision.

        With `keeps_margins`, only those of the free ones: the others stay as the perturbation has left them.
        """
        if not self.has_tails:
            with cython.gil:
                self.find_tails()
        for i in range(self.lp.rows):
            self.y_tail[i] = 0.0
        for _ in range(REFINEMENTS):
            size = self.find_residual(keeps_margins)
            if size > 0.0:
                self.correct(size)
        self.drop_noise()
        self.is_refined = True

    def find_residual(self, keeps_margins: Flag) -> float:
        """The reduced costs that are to go, in the state's units. Returns the largest."""
        largest: float = 0.0
        for position in range(self.state.rows):
            j = self.state.basic[position]
            i = j - self.lp.width
            reduced: float = 0.0
            if 0 <= i < self.lp.rows:
                reduced = self.y[i] + self.y_tail[i]
            elif j < self.lp.columns and not (keeps_margins and isinf(self.state.lower[j] + self.state.upper[j])):
                reduced = self.twofold_reduced_cost(j)
            self.residual[position] = reduced * self.lp.unit[j] / self.lp.objective_unit
            if position == self.free_position:
                self.residual[position] = 0.0
            largest = max(largest, fabs(self.residual[position]))
        return largest

    def correct(self, size: float) -> None:
        """y += B⁻ᵀ residual. The solve takes tiny entries for zeros, so it gets them divided by their size."""
        self.state.scratch.clear()
        for position in range(self.state.rows):
            self.state.scratch.set(position, self.residual[position] / size)
        self.state.factor.solve_transposed(self.state.scratch, False)
        for i in range(self.lp.rows):
            change = size * self.state.scratch.value[i] * self.unit_of_row(i)
            high = self.y[i] + change
            low = sum_error(self.y[i], change, high) + self.y_tail[i]
            self.y[i] = high + low
            self.y_tail[i] = sum_error(high, low, self.y[i])

    def drop_noise(self) -> None:
        largest: float = 0.0
        for i in range(self.lp.rows):
            largest = max(largest, fabs(self.y[i]) / self.unit_of_row(i))
        for i in range(self.lp.rows):
            if fabs(self.y[i]) < LOST * largest * self.unit_of_row(i):
                self.y[i] = self.y_tail[i] = 0.0

    def twofold_reduced_cost(self, j: Index) -> float:
        """weight · cⱼ − aⱼᵀy in twice the precision, with each number of the problem as its decimal."""
        high, low = self.weight * self.lp.cost[j], self.weight * self.cost_tail[j]
        for p in range(self.A.start[j], self.A.start[j + 1]):
            a, y = -self.A.value[p], self.y[self.A.index[p]]
            if y != 0.0:
                term = a * y
                total = high + term
                low += product_error(a, y, term) + sum_error(high, term, total)
                low += a * self.y_tail[self.A.index[p]] - self.entry_tail[p] * y
                high = total
        self.state.work += 4 * (self.A.start[j + 1] - self.A.start[j])
        reduced: float = high + low
        return reduced

    def find_tails(self) -> None:
        self.entry_tail: Reals = real_view(self.A.nonzeros)
        self.cost_tail: Reals = real_view(self.A.columns)
        for p in range(self.A.nonzeros):
            self.entry_tail[p] = decimal_tail(self.A.value[p])
        for j in range(self.A.columns):
            self.cost_tail[j] = decimal_tail(self.lp.cost[j])
        self.has_tails = True
