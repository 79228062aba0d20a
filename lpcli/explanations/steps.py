"""How far a cost or a bound can move before the optimal basis changes: the two ratio tests, in both directions."""

import cython

if not cython.compiled:
    from math import fabs, inf

    from lpcli.explanations.rates import STEPS, Rates
    from lpcli.methods.simplex.codes import EITHER
    from lpcli.methods.simplex.solves import MAGNIFICATION
    from lpcli.numeric.arrays import Index, Reals

PLAIN_SHARE = 1e-6  # of the largest in its solve: a smaller rate is probed before it may cut a range short


class Steps:
    """Each method returns the least and the greatest change, which lie on either side of zero.

    `d` has the reduced costs and the other two the room of each variable, scaled as the rates are, with 0 for a tie.
    """

    def __init__(self, rates: Rates, d: Reals, above_lower: Reals, below_upper: Reals) -> None:
        self.rates, self.state = rates, rates.state
        self.d, self.above_lower, self.below_upper = d, above_lower, below_upper

    def of_cost(self, j: Index) -> tuple[float, float]:
        """A change δ of a basic variable's cost makes the reduced costs d − δα, for its row α of the tableau."""
        position = self.state.position[j]
        if position < 0:
            self.begin(0.0)
            self.keep_reduced_cost(j, MAGNIFICATION)
            return self.down, self.up
        self.rates.find_row(position)
        self.test_row(PLAIN_SHARE * self.rates.rho.largest())
        for step in range(STEPS):
            if self.small_rates_matter():
                self.rates.drop_noise_in_row(position, step)
                self.test_row(self.least_rate)
        return max(self.down, self.small_down), min(self.up, self.small_up)

    def of_value(self, j: Index) -> tuple[float, float]:
        """A change δ of a nonbasic variable makes the basic ones x − δB⁻¹a."""
        self.rates.find_column(j)
        self.test_column(PLAIN_SHARE * self.rates.column.largest())
        for step in range(STEPS):
            if self.small_rates_matter():
                self.rates.drop_noise_in_column(j, step)
                self.test_column(self.least_rate)
        return max(self.down, self.small_down), min(self.up, self.small_up)

    def test_row(self, least_rate: float) -> None:
        alpha = self.rates.row.alpha
        self.begin(least_rate)
        for k in range(alpha.count):
            self.keep_reduced_cost(alpha.index[k], -alpha.value[alpha.index[k]])

    def test_column(self, least_rate: float) -> None:
        column = self.rates.column
        self.begin(least_rate)
        for k in range(column.count):
            j, rate = self.state.basic[column.index[k]], column.value[column.index[k]]
            self.keep_positive(self.above_lower[j], -rate)
            self.keep_positive(self.below_upper[j], rate)

    def begin(self, least_rate: float) -> None:
        """The steps that smaller rates allow are kept apart."""
        self.least_rate = least_rate
        self.down = self.small_down = -inf
        self.up = self.small_up = inf

    def small_rates_matter(self) -> bool:
        return self.small_down > self.down or self.small_up < self.up

    def keep_reduced_cost(self, j: Index, rate: float) -> None:
        move = self.state.move[j]
        if move == EITHER:
            self.keep_positive(0.0, rate)
            self.keep_positive(0.0, -rate)
        else:
            self.keep_positive(move * self.d[j], move * rate)

    def keep_positive(self, room: float, rate: float) -> None:
        """room + δ · rate ≥ 0"""
        if rate == 0.0:
            return
        step = -max(room, 0.0) * (MAGNIFICATION / rate)
        down, up = step if rate > 0 else -inf, inf if rate > 0 else step
        if fabs(rate) > self.least_rate:
            self.down, self.up = max(self.down, down), min(self.up, up)
        else:
            self.small_down, self.small_up = max(self.small_down, down), min(self.small_up, up)
