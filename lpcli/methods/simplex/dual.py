"""The dual simplex method (Lemke 1954; Koberstein 2005): keep the reduced costs feasible, and remove violations."""

import cython
import numpy as np

if not cython.compiled:
    from math import isinf

    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.codes import CUT_OFF, DOWN, EITHER, INFEASIBLE, OPTIMAL, PIVOTED, SET_ASIDE, STALE, UP
    from lpcli.methods.simplex.dual_pricing import DualSteepestEdge
    from lpcli.methods.simplex.dual_ratio import BoundFlippingTest
    from lpcli.methods.simplex.engine import FRESH_PIVOT, WORN_PIVOT, Engine
    from lpcli.methods.simplex.pivot_row import PivotRow
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Flag, Index, Reals

MOST_WEIGHT = 20.0  # of a long column's perturbation: a larger one would change the optimum too much
FREE_RANGE = 1000.0  # in phase 1, a wide range draws the free variables into the basis first


class DualSimplex(Engine):
    def __init__(self, state: State, row: PivotRow) -> None:
        super().__init__(state, row)
        self.pricing = DualSteepestEdge(state)
        self.ratio_test = BoundFlippingTest(state)
        self.flip_effect = SparseVector(state.rows)
        self.least_pivot = FRESH_PIVOT
        self.position: Index = -1  # of the leaving variable
        self.excess = 0.0  # its value less the bound that it violates

    def iterate(self) -> Index:
        position = self.position = self.pricing.choose(self.rho)
        if position < 0:
            return OPTIMAL
        if self.headroom < 0 and self.phase == 2:
            return CUT_OFF
        value = self.state.basic_x[position]
        self.excess = value - min(max(value, self.state.basic_lower[position]), self.state.basic_upper[position])
        self.row.compute(self.rho)
        least_pivot = WORN_PIVOT if self.state.factor.updates > 0 else self.least_pivot
        entering = self.ratio_test.choose(self.row.alpha, self.excess, least_pivot)
        if entering < 0:
            return INFEASIBLE
        self.state.solve_column(entering, self.column, True)
        if not self.pivots_agree(self.column.value[position], self.row.alpha.value[entering]):
            return self.distrust(position)
        self.flip_bounds()
        self.headroom -= self.state.d[entering] * self.primal_step()
        self.update_duals(entering)
        self.pricing.update(position, entering, self.column, self.rho)
        self.update_values(entering)
        self.history.visit(entering, self.leaving)
        return PIVOTED

    def distrust(self, position: Index) -> Index:
        """Blame worn factors for an unsound pivot. With fresh ones, try the other rows first."""
        if self.state.factor.updates > 0:
            return STALE
        self.state.factor.be_stricter()
        self.pricing.ranking.set(position, 0.0)
        return SET_ASIDE

    def flip_bounds(self) -> None:
        if self.ratio_test.flips == 0:
            return
        self.flip_effect.clear()
        for k in range(self.ratio_test.flips):
            j = self.ratio_test.variable[k]
            before = self.state.x[j]
            self.state.rest(j, self.state.move[j] == UP)
            self.history.follow(j)
            self.headroom -= self.state.d[j] * (self.state.x[j] - before)
            self.flip_effect.add_column(self.state.A, j, self.state.x[j] - before)
        self.state.factor.solve(self.flip_effect, False)
        self.state.step(self.flip_effect, 1.0)
        self.pricing.rank_all(self.flip_effect)

    def update_duals(self, entering: Index) -> None:
        """A reduced cost a little on the wrong side would send the step backwards, so its cost is shifted instead."""
        step = self.state.d[entering] / self.row.alpha.value[entering]
        if step * self.excess > 0:
            self.row.subtract_from_reduced_costs(step)
        else:
            self.state.cost[entering] -= self.state.d[entering]
            step = 0.0
        self.state.d[self.state.basic[self.position]] = -step

    def primal_step(self) -> float:
        """The change of the entering variable that takes the leaving one to its bound."""
        position = self.position
        bound = self.state.basic_upper[position] if self.excess > 0 else self.state.basic_lower[position]
        step: float = (self.state.basic_x[position] - bound) / self.column.value[position]
        return step

    def update_values(self, entering: Index) -> None:
        position, step = self.position, self.primal_step()
        self.state.step(self.column, step)
        self.exchange(position, entering, self.state.x[entering] + step, self.column.value[position], self.excess > 0)
        self.pricing.rank_all(self.column)

    def refresh(self) -> None:
        with cython.nogil:
            self.recompute()

    def recompute(self) -> None:
        """A reduced cost of the wrong sign is corrected by a flip if there is another bound, else by a cost shift."""
        self.state.compute_duals()
        for j in range(self.state.size):
            if self.state.dual_infeasibility_of(j) <= self.state.dual_tolerance:
                continue
            if isinf(self.state.upper[j] - self.state.lower[j]):
                wanted: float = 0.0 if self.state.move[j] == EITHER else self.state.move[j] * self.state.dual_tolerance
                wanted *= 1.0 + self.state.random.uniform()
                self.state.cost[j] += wanted - self.state.d[j]
                self.state.d[j] = wanted
            else:
                self.state.rest(j, self.state.d[j] < 0)
        self.state.compute_values()
        self.history.synchronise()
        self.synchronise()

    def catch_up(self, perturbation: float) -> None:
        """In place of `refresh`, for values that are up to date. Costs are shifted, so that no variable has to flip."""
        state = self.state
        state.compute_duals()
        self.perturb_reduced_costs(perturbation)
        for j in range(state.size):
            if state.move[j] == EITHER:
                state.cost[j] -= state.d[j]
                state.d[j] = 0.0
        self.synchronise()

    def synchronise(self) -> None:
        self.row.synchronise()
        self.pricing.refresh()

    def reset(self) -> None:
        """Go back to phase 2 and the usual pivots: a limit may have stopped the last run at any point."""
        self.phase, self.least_pivot = 2, FRESH_PIVOT

    def has_finished(self) -> Flag:
        return self.pricing.ranking.best() < 0

    def objective(self) -> float:
        """The dual simplex drives the problem's objective up."""
        return -Engine.objective(self)

    def needs_phase_one(self) -> Flag:
        """Whether a reduced cost has a wrong sign that no bound flip can correct."""
        state = self.state
        state.compute_duals()
        for j in range(state.size):
            if state.dual_infeasibility_of(j) > state.dual_tolerance and isinf(state.upper[j] - state.lower[j]):
                return True
        return False

    def begin_phase_one(self) -> None:
        """With these bounds the objective is minus the sum of the dual infeasibilities, and every basis is dual
        feasible (Fourer 1994).
        """
        state = self.state
        self.phase = 1
        for j in range(state.size):
            lower: float = -1.0 if isinf(state.true_lower[j]) else 0.0
            upper: float = 1.0 if isinf(state.true_upper[j]) else 0.0
            width: float = FREE_RANGE if upper - lower == 2.0 else 1.0
            state.set_bounds(j, width * lower, width * upper)

    def begin_phase_two(self) -> None:
        self.phase = 2
        self.state.restore_bounds()

    def perturb_costs(self, size: float) -> None:
        """Move each cost a small random amount into feasibility, so that few reduced costs tie at zero.

        A longer column moves further. Ties then go to the short ones, which keeps the basis and its inverse sparse.
        """
        state = self.state
        mean_length: float = max(state.A.start[state.size - state.rows], 1.0) / max(state.size - state.rows, 1)
        for j in range(state.size - state.rows):
            lower, upper = state.true_lower[j], state.true_upper[j]
            if lower == upper or (isinf(lower) and isinf(upper)):
                continue
            weight: float = min(max(state.A.start[j + 1] - state.A.start[j], 1) / mean_length, MOST_WEIGHT)
            change: float = size * weight * (1.0 + abs(state.cost[j])) * (1.0 + state.random.uniform())
            boxed: Flag = not isinf(upper - lower)
            at_upper: Flag = state.d[j] < 0 or (state.d[j] == 0 and state.move[j] == DOWN)
            state.cost[j] += -change if isinf(lower) or (boxed and at_upper) else change

    def perturb_reduced_costs(self, size: float) -> None:
        """For a basis that is nearly optimal: the duals stay as they are, and no variable has to flip."""
        state = self.state
        for j in range(state.size):
            if state.move[j] == UP or state.move[j] == DOWN:
                wanted: float = max(state.move[j] * state.d[j], 0.0) + size * (1.0 + state.random.uniform())
                state.cost[j] += state.move[j] * wanted - state.d[j]
                state.d[j] = state.move[j] * wanted

    def farkas(self) -> Reals:
        """After INFEASIBLE: the leaving row, whose violation no variable can reduce."""
        return np.asarray(self.rho.value)[: self.state.rows] * (1.0 if self.excess > 0 else -1.0)
