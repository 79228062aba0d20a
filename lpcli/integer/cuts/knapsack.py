"""A sum of rows as a mixed knapsack, by bound substitution (Marchand and Wolsey 2001), and the way back.

    Σ weightₖ tₖ − Σ loose_weightₖ sₖ ≤ capacity,   tₖ ≥ 0 whole,   sₖ ≥ 0

Each t and s is a literal's distance from a bound. As none is negative, the inequality stays valid if a coefficient is
lowered or the capacity raised, and that is where all rounding errors go.
"""

import cython

if not cython.compiled:
    from math import fabs, inf, sqrt

    from lpcli.integer.cuts.combination import Combination, sum_above
    from lpcli.integer.cuts.point import AT_BOUND, LpPoint
    from lpcli.integer.domain.domain import UNIT
    from lpcli.numeric.arrays import Flag, Index, Indices, Reals
    from lpcli.numeric.storage import index_view, real_view


class Knapsack:
    """tₖ has this `value` at the point, and is at most `width[k]`.
    A `loose_literal` is written ~k if it is measured from the variable bound of literal k.

    A separator states its cut here: Σ coefficientₖ tₖ − loose_factor · Σ loose_weightₖ sₖ ≤ limit.
    """

    def __init__(self, point: LpPoint) -> None:
        self.point, self.integer_part, size = point, Combination(point), point.columns + point.rows
        self.literal: Indices = index_view(size)
        self.weight: Reals = real_view(size)
        self.value: Reals = real_view(size)
        self.width: Reals = real_view(size)
        self.coefficient: Reals = real_view(size)
        self.loose_literal: Indices = index_view(size)
        self.loose_weight: Reals = real_view(size)
        self.loose_factor = self.limit = 0.0

    def takes(self, row: Combination, sign: float) -> Flag:
        """sign · row ≤ 0. Returns False if a variable has no bound, or no integer one is off its bounds."""
        self.integers: Index = 0
        self.continuous: Index = 0
        self.capacity = self.loose_activity = self.loose_squares = 0.0
        self.integer_part.clear()
        self.point.work += 15 * row.count
        for k in range(row.count):
            v = row.index[k]
            if not self.point.counts_as_continuous(v):
                self.integer_part.add(v, sign * row.value[v], row.error[v])
            elif not self.takes_continuous(v, sign * row.value[v], row.error[v]):
                return False
        for k in range(self.integer_part.count):
            v = self.integer_part.index[k]
            if not self.takes_integer(v, self.integer_part.value[v], self.integer_part.error[v]):
                return False
        inside: Index = 0
        for k in range(self.integers):
            inside += AT_BOUND < self.value[k] < self.width[k] - AT_BOUND
        return inside > 0

    def takes_continuous(self, v: Index, a: float, error: float) -> Flag:
        """From its nearest bound. In a tie it is the one that gives a positive weight, since such a term can go."""
        if a == 0.0 and error == 0.0:
            return True
        literal: Index = 2 * v + (a < 0)
        gap = min(self.point.gap(literal), self.point.variable_gap[literal])
        other_gap = min(self.point.gap(literal ^ 1), self.point.variable_gap[literal ^ 1])
        a = fabs(a)
        if other_gap < gap - AT_BOUND:
            literal, a, gap = literal ^ 1, -a, other_gap
        if gap == inf:
            return False
        is_variable: Flag = self.point.switch[literal] >= 0 and (a > 0 or self.point.gap(literal) > gap + AT_BOUND)
        if is_variable:
            slope = self.point.slope[literal]
            self.integer_part.add(self.point.switch[literal], a * slope, (error + UNIT * fabs(a)) * fabs(slope))
        a = self.shifted(a, error, self.point.constant[literal] if is_variable else self.point.bound[literal])
        if a < 0.0 and self.point.bound[literal] != -self.point.bound[literal ^ 1]:
            self.loose_literal[self.continuous], self.loose_weight[self.continuous] = (
                ~literal if is_variable else literal,
                -a,
            )
            self.continuous += 1
            self.loose_activity -= a * gap
            self.loose_squares += a * a
        elif a < 0.0 and is_variable:
            return False
        return True

    def takes_integer(self, v: Index, a: float, error: float) -> Flag:
        if a == 0.0 and error == 0.0:
            return True
        literal: Index = 2 * v + (self.point.gap(2 * v + 1) < self.point.gap(2 * v))
        if self.point.bound[literal] == -inf:
            return False
        k = self.integers
        self.weight[k] = self.shifted(-a if literal & 1 else a, error, self.point.bound[literal])
        self.literal[k], self.value[k] = literal, self.point.gap(literal)
        self.width[k] = -self.point.bound[literal ^ 1] - self.point.bound[literal]
        self.integers += self.width[k] > 0.0
        return True

    def shifted(self, a: float, error: float, bound: float) -> float:
        """Move a · bound into the capacity, and return the least that the weight can be."""
        self.capacity = sum_above(sum_above(self.capacity, -a, bound), error, fabs(bound))
        return a if error == 0.0 else a - (error + UNIT * fabs(a))

    def complement(self, k: Index) -> None:
        """Measure tₖ from its other bound."""
        self.capacity = sum_above(self.capacity, -self.weight[k], self.width[k])
        self.literal[k], self.weight[k], self.value[k] = (
            self.literal[k] ^ 1,
            -self.weight[k],
            self.width[k] - self.value[k],
        )

    def efficacy(self) -> float:
        """The distance by which the stated cut cuts off the point."""
        violation = -self.limit - self.loose_factor * self.loose_activity
        squares = self.loose_factor * self.loose_factor * self.loose_squares
        for k in range(self.integers):
            violation += self.coefficient[k] * self.value[k]
            squares += self.coefficient[k] * self.coefficient[k]
        return violation / sqrt(squares) if squares > 0.0 else 0.0

    def write_cut(self, cut: Combination) -> None:
        """The stated cut in the problem's variables."""
        cut.clear()
        cut.limit = self.limit
        for k in range(self.integers):
            if self.coefficient[k] != 0.0:
                cut.add_literal(self.literal[k], self.coefficient[k])
                cut.raise_limit(self.coefficient[k], self.point.bound[self.literal[k]])
        for k in range(self.continuous):
            literal, a = self.loose_literal[k], -self.loose_factor * self.loose_weight[k] * (1.0 + 2 * UNIT)
            if literal < 0:
                literal = ~literal
                term = a * self.point.slope[literal]
                cut.add(self.point.switch[literal], -term, UNIT * fabs(term))
                cut.raise_limit(a, self.point.constant[literal])
            else:
                cut.raise_limit(a, self.point.bound[literal])
            cut.add_literal(literal, a)
