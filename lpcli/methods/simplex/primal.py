"""The primal simplex method (Dantzig 1947). Phase 1 minimises the sum of the violations, from any basis."""

import cython
import numpy as np

from lpcli.numeric.arrays import reals

if not cython.compiled:
    from math import isinf

    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.codes import INFEASIBLE, OPTIMAL, PIVOTED, SET_ASIDE, STALE, UNBOUNDED
    from lpcli.methods.simplex.engine import Engine
    from lpcli.methods.simplex.pivot_row import PivotRow
    from lpcli.methods.simplex.primal_pricing import Pricing
    from lpcli.methods.simplex.primal_ratio import RatioTest
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Flag, Index, Reals

DRIFT = 1e-5  # a violation below this that turns up in phase 2 is rounding: its bound is shifted until the end


class PrimalSimplex(Engine):
    """After `patience` pivots in a row without a step, the bounds are perturbed at random by the share `perturbation`.

    Under a rule that prevents cycles, they are also perturbed as soon as rounding makes a basis recur.
    """

    def __init__(self, state: State, row: PivotRow, pricing: Pricing, ratio_test: RatioTest) -> None:
        super().__init__(state, row)
        self.pricing, self.ratio_test = pricing, ratio_test
        self.cost_change = SparseVector(state.rows)
        self.perturbation = 0.0
        self.patience: Index = 0
        self.violations: Index = 0
        self.restart()

    def restart(self) -> None:
        """Go back to the true bounds."""
        self.state.restore_bounds()
        self.degenerate_run: Index = 0
        self.was_feasible: Flag = False
        self.perturbed = False

    def iterate(self) -> Index:
        if self.phase == 1 and self.violations == 0:
            return STALE
        if self.perturbation > 0 and self.is_stalled():
            self.perturb()
        entering = self.entering = self.pricing.choose()
        if entering < 0:
            return OPTIMAL if self.phase == 2 else INFEASIBLE
        self.state.solve_column(entering, self.column, True)
        if not self.confirm_reduced_cost(entering):
            return SET_ASIDE
        self.ratio_test.run(entering, self.column)
        outcome = self.advance(entering)
        if outcome != PIVOTED:
            return outcome
        self.history.visit(entering, self.leaving)
        self.degenerate_run = 0 if self.ratio_test.step > self.state.primal_tolerance else self.degenerate_run + 1
        self.ratio_test.pivoted()
        if self.phase == 1:
            self.update_violation_costs()
        return PIVOTED

    def is_stalled(self) -> Flag:
        return self.degenerate_run == self.patience or (self.history.has_recurred and self.ratio_test.prevents_cycles)

    def perturb(self) -> None:
        self.perturbed, self.degenerate_run = True, 0
        for i in range(self.state.rows):
            self.perturb_bounds(i)

    def advance(self, entering: Index) -> Index:
        """Take the step that the ratio test has found."""
        position = self.ratio_test.position
        if position >= 0:
            self.state.solve_row(position, self.rho, True)
            self.row.compute(self.rho)
            if not self.pivots_agree(self.column.value[position], self.row.alpha.value[entering]):
                return self.distrust(entering)
            self.pivot(entering)
        elif isinf(self.ratio_test.step):
            return UNBOUNDED if self.phase == 2 else self.distrust(entering)
        else:
            self.flip(entering)
        return PIVOTED

    def distrust(self, entering: Index) -> Index:
        """Blame worn factors for an unsound step. With fresh ones, try the other variables first."""
        if self.state.factor.updates > 0:
            return STALE
        self.state.factor.be_stricter()
        self.pricing.ranking.set(entering, 0.0)
        return SET_ASIDE

    def confirm_reduced_cost(self, entering: Index) -> Flag:
        """Compute it afresh from the column, as c − c_Bᵀ(B⁻¹a). Returns whether the variable still improves."""
        d = self.state.cost[entering]
        for k in range(self.column.count):
            i = self.column.index[k]
            d -= self.state.cost[self.state.basic[i]] * self.column.value[i]
        self.state.d[entering] = d
        self.pricing.rank(entering)
        improves: Flag = self.pricing.ranking.merit[entering] > 0
        return improves

    def flip(self, entering: Index) -> None:
        self.leaving = entering
        self.state.step(self.column, self.ratio_test.direction * self.ratio_test.step)
        self.state.rest(entering, self.ratio_test.direction > 0)
        self.pricing.rank(entering)

    def pivot(self, entering: Index) -> None:
        position, step = self.ratio_test.position, self.ratio_test.direction * self.ratio_test.step
        leaving = self.state.basic[position]
        if step == 0.0 and self.needs_shift(position):
            self.shift_bounds(position)
        self.state.step(self.column, step)
        dual_step = self.state.d[entering] / self.column.value[position]
        self.row.subtract_from_reduced_costs(dual_step)
        self.state.d[leaving] = -dual_step
        if self.phase == 1:
            self.violations -= self.state.cost[leaving] != 0.0
            self.state.d[leaving] -= self.state.cost[leaving]
            self.state.cost[leaving] = 0.0
        self.pricing.update(entering, position, self.column, self.row.alpha)
        pivot = self.column.value[position]
        self.exchange(position, entering, self.state.x[entering] + step, pivot, self.ratio_test.to_upper)
        if self.perturbed:
            self.perturb_bounds(position)
        self.pricing.rank_all(self.row.alpha)
        self.pricing.rank(leaving)

    def update_violation_costs(self) -> None:
        """Basic variables that have become feasible, or infeasible, change their costs and so all reduced costs."""
        self.cost_change.clear()
        for k in range(self.column.count):
            i = self.column.index[k]
            old, new = self.state.cost[self.state.basic[i]], self.violation_cost(i)
            if new != old:
                self.violations += (new != 0.0) - (old != 0.0)
                self.state.cost[self.state.basic[i]] = new
                self.cost_change.set(i, new - old)
        if self.cost_change.count > 0:
            self.state.factor.solve_transposed(self.cost_change, False)
            self.row.compute(self.cost_change)
            self.row.subtract_from_reduced_costs(1.0)
            self.pricing.rank_all(self.row.alpha)

    def violation_cost(self, position: Index) -> float:
        value, tolerance = self.state.basic_x[position], self.state.primal_tolerance
        if value - self.state.basic_lower[position] < -tolerance:
            return -1.0
        return 1.0 if self.state.basic_upper[position] - value < -tolerance else 0.0

    def perturb_bounds(self, position: Index) -> None:
        """Move both bounds of a feasible basic variable slightly outward, at random: once, and not if it is fixed."""
        j = self.state.basic[position]
        lower, upper = self.state.lower[j], self.state.upper[j]
        untouched: Flag = lower == self.state.true_lower[j] and upper == self.state.true_upper[j]
        if untouched and lower < upper and self.violation_cost(position) == 0.0:
            size = self.perturbation * (1.0 + self.state.random.uniform())
            self.state.set_bounds(j, lower - size * (1.0 + abs(lower)), upper + size * (1.0 + abs(upper)))

    def needs_shift(self, position: Index) -> Flag:
        """Whether a variable that leaves without a step takes its bound along.

        A rule that prevents cycles keeps the bounds wherever it can: over its long stalls the shifts would add up.
        """
        return not self.ratio_test.prevents_cycles or self.state.violation(position) > self.state.primal_tolerance

    def shift_bounds(self, position: Index) -> None:
        """Move the bound that a basic variable has passed to where it is. A fixed variable stays fixed."""
        j, value = self.state.basic[position], self.state.basic_x[position]
        if self.state.lower[j] == self.state.upper[j]:
            self.state.set_bounds(j, value, value)
        else:
            self.state.set_bounds(j, min(self.state.lower[j], value), max(self.state.upper[j], value))

    def refresh(self) -> None:
        state = self.state
        state.compute_values()
        self.violations = 0
        for i in range(state.rows):
            if self.was_feasible and state.primal_tolerance < state.violation(i) < DRIFT:
                self.shift_bounds(i)
            self.violations += self.violation_cost(i) != 0.0
        self.was_feasible = self.violations == 0
        self.phase = 2 if self.was_feasible else 1
        state.in_phase_one = self.phase == 1
        state.restore_costs()
        if self.phase == 1:
            for j in range(state.size):
                state.cost[j] = self.violation_cost(state.position[j]) if state.position[j] >= 0 else 0.0
        with cython.nogil:
            state.compute_duals()
            self.history.synchronise()
            self.synchronise()

    def catch_up(self) -> None:
        """In place of `refresh`, for a feasible basis whose values and reduced costs are up to date."""
        self.phase, self.violations, self.degenerate_run = 2, 0, 0
        self.was_feasible, self.perturbed, self.state.in_phase_one = True, False, False
        self.synchronise()

    def synchronise(self) -> None:
        self.row.synchronise()
        self.pricing.refresh()

    def has_finished(self) -> Flag:
        return self.pricing.ranking.best() < 0

    def objective(self) -> float:
        if self.phase == 2:
            return Engine.objective(self)
        total: float = 0.0
        for i in range(self.state.rows):
            total += max(self.state.violation(i), 0.0)
        return total

    def ray(self) -> Reals:
        """After UNBOUNDED: the change of every variable along the edge that nothing stops."""
        direction = reals(self.state.size)
        direction[np.asarray(self.state.basic)] = -np.asarray(self.column.value)[: self.state.rows]
        direction[self.entering] = 1.0
        return self.ratio_test.direction * direction
