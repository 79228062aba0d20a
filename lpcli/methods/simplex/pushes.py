"""The pushes of a crossover (Megiddo 1991; Bixby and Saltzman 1994).

They start from a complementary pair (x, d) and any basis, and keep the pair optimal. Dual pushes bring the reduced
costs of the basic variables to zero, and primal pushes the other variables to their bounds: then the basis is optimal.
"""

import cython

if not cython.compiled:
    from math import isinf

    from lpcli.methods.simplex.codes import OPTIMAL, PIVOTED, STALE
    from lpcli.methods.simplex.dual_ratio import BoundFlippingTest
    from lpcli.methods.simplex.engine import Engine
    from lpcli.methods.simplex.pivot_row import PivotRow
    from lpcli.methods.simplex.primal_ratio import RatioTest
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Flag, Index, Indices

LEAST_PIVOT = 1e-5  # what a smaller entry spoils, the simplex method mends; a bad basis it cannot
LEAST_SHARE = 1e-6  # of a column's largest entry: rounding errors grow with it, and a pivot on one is fatal
SOUND_PIVOT = 1e-2  # one this large is taken without a look at the other entries
# But a long step turns a small entry into a large violation, and to mend that takes thousands of dear pivots. So the
# least pivot is eased, by a factor at a time, until no more than this violation is to be feared.
MOST_VIOLATION, EASING, LAST_PIVOT = 1e-7, 10.0, 1e-9
NO_FLIPS = 1e-300  # as a slope, it ends the bound-flipping ratio test at the first breakpoint


class Pushes(Engine):
    """Pushes the variables of a queue, one in each iteration."""

    def __init__(self, state: State, row: PivotRow, queue: Indices) -> None:
        super().__init__(state, row)
        self.queue = queue
        self.done: Index = 0

    def refresh(self) -> None:
        """x and d are not yet those of the basis, so there is nothing to compute."""
        self.row.synchronise()

    def has_finished(self) -> Flag:
        return self.done == len(self.queue)

    def objective(self) -> float:
        return len(self.queue) - self.done

    def iterate(self) -> Index:
        if self.done == len(self.queue):
            return OPTIMAL
        outcome = self.push(self.queue[self.done])
        self.done += outcome == PIVOTED
        return outcome

    def push(self, j: Index) -> Index:
        return STALE


class DualPushes(Pushes):
    def __init__(self, state: State, row: PivotRow, queue: Indices) -> None:
        super().__init__(state, row, queue)
        self.ratio_test = BoundFlippingTest(state)

    def push(self, j: Index) -> Index:
        """Move y along j's row of B⁻¹ until dⱼ is zero. If another reduced cost gets there first, its variable takes
        the place of j, which is at a bound. x stays as it is.
        """
        position, d = self.state.position[j], self.state.d[j]
        if position < 0:
            return PIVOTED
        self.state.solve_row(position, self.rho, True)
        self.row.compute(self.rho)
        reach = self.ratio_test.collect(self.row.alpha, 1.0 if d > 0 else -1.0, LEAST_PIVOT)
        step = d
        if reach < abs(d):
            entering = self.ratio_test.select(reach, NO_FLIPS)
            pivot = self.state.pivot_with_column(entering, self.column)
            if not self.pivots_agree(pivot, self.row.alpha.value[entering]):
                return STALE if self.state.factor.updates > 0 else PIVOTED
            step = self.state.d[entering] / self.row.alpha.value[entering]
            step = step if step * d > 0 else 0.0
            self.row.subtract_from_reduced_costs(step)
            self.exchange(position, entering, self.state.x[entering], pivot, d < 0)
        else:
            self.row.subtract_from_reduced_costs(step)
        self.state.d[j] -= step
        return PIVOTED


class PrimalPushes(Pushes):
    def __init__(self, state: State, row: PivotRow, queue: Indices) -> None:
        super().__init__(state, row, queue)
        self.ratio_test = RatioTest(state)

    def push(self, j: Index) -> Index:
        """Move xⱼ to its nearer bound, or to zero if it has none. If a basic variable gets to a bound first, j takes
        its place. Both have no reduced cost, so y stays as it is.
        """
        if self.state.position[j] >= 0:
            return PIVOTED
        value, lower, upper = self.state.x[j], self.state.lower[j], self.state.upper[j]
        goal: float = upper if upper - value < value - lower else lower
        self.state.solve_column(j, self.column, True)
        self.find_step(j, 0.0 if isinf(goal) else goal)
        position, step = self.ratio_test.position, self.ratio_test.direction * self.ratio_test.step
        if position < 0:
            self.state.step(self.column, step)
            self.state.rest_nearest(j)
            return PIVOTED
        from_row = self.state.pivot_with_row(position, self.rho)
        if self.state.factor.updates > 0 and not self.pivots_agree(self.column.value[position], from_row):
            return STALE
        self.state.step(self.column, step)
        self.state.exchange(position, j, value + step, self.column.value[position], self.ratio_test.to_upper)
        return PIVOTED

    def find_step(self, j: Index, goal: float) -> None:
        """A small entry is passed over for a larger pivot, but only while its variable stays near its bounds."""
        self.test(j, goal, LAST_PIVOT)
        if self.ratio_test.position < 0:
            return
        safe_pivot, safe_step = abs(self.column.value[self.ratio_test.position]), self.ratio_test.step
        least: float = max(LEAST_PIVOT, LEAST_SHARE * self.column.largest()) if safe_pivot < SOUND_PIVOT else 0.0
        while least > safe_pivot:
            self.test(j, goal, least)
            if (self.ratio_test.step - safe_step) * min(least, EASING * safe_pivot) <= MOST_VIOLATION:
                return
            least /= EASING
        if self.ratio_test.least_pivot > LAST_PIVOT:
            self.test(j, goal, LAST_PIVOT)

    def test(self, j: Index, goal: float, least_pivot: float) -> None:
        self.ratio_test.least_pivot = least_pivot
        self.ratio_test.run_towards(j, goal, self.column)
