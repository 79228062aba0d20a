"""The check of a point's duals: whether each reduced cost has a finite complementary bound."""

import cython

from lpcli.core.answers import Ruling
from lpcli.numeric.arrays import reals
from lpcli.proof.limits import LARGEST_UNIT, ROUNDING, Tolerances

if not cython.compiled:
    from math import fabs, isinf

    from lpcli.core.states import BASIC
    from lpcli.core.view import ProblemView
    from lpcli.numeric.accurate import Sums, reduced_costs
    from lpcli.numeric.arrays import Codes, Flag, Index, Reals
    from lpcli.numeric.storage import code_view
    from lpcli.proof.measures import Measure, Miss, larger
    from lpcli.proof.primal import Primal
    from lpcli.proof.units import Units

DUAL_SHARE = 0.1  # of the certain level: a wrong sign is the more dangerous error, as nothing bounds what it costs

WRONG = "has a reduced cost of the wrong sign, {:.3g}"
SMALL = "has a small reduced cost of the wrong sign, {:.3g}"
HIDDEN = "has a reduced cost of the wrong sign, {:.3g}, which only the size of its terms excuses"


class Dual:
    """`y` holds the duals, less those of basic rows and those whose complementary bound is infinite.

    A reduced cost `z` is the multiplier of a bound, unless it `is_error`. `reported` has zero for a tiny error.
    """

    def __init__(self, primal: Primal, tolerances: Tolerances, duals: Reals) -> None:
        problem: ProblemView = primal.problem
        self.problem, self.primal, self.column = problem, primal, Miss()
        self.units: Units = primal.units
        assert len(duals) == problem.rows
        self.y = reals(problem.rows)
        self.price: Reals = self.y
        self.keep_right_signs(duals)
        self.sums: Sums = reduced_costs(problem.c, problem.A, self.price)
        self.z = self.sums.rounded

        self.promised: float = tolerances.promised
        certain: float = tolerances.certain
        certain *= DUAL_SHARE if certain < self.promised else 1.0
        self.wrong = Measure(WRONG, 0, problem.columns, self.promised, Ruling.NO)
        self.small = Measure(SMALL, 0, problem.columns, certain, Ruling.IN_DOUBT)
        self.hidden = Measure(HIDDEN, 0, problem.columns, self.promised, Ruling.IN_DOUBT)
        self.reported = self.z.copy()
        self.is_error: Codes = code_view(problem.columns)
        self.measure_errors(self.reported)

    def keep_right_signs(self, duals: Reals) -> None:
        for i in range(self.problem.rows):
            dual = duals[i] * (not self.is_basic(self.problem.columns + i))
            self.price[i] = 0.0 if isinf(self.problem.row_lower[i] if dual > 0 else self.problem.row_upper[i]) else dual

    def measure_errors(self, reported: Reals) -> None:
        for j in range(self.problem.columns):
            self.is_error[j] = self.reads_as_error(j)
            if (amount := fabs(self.sums.high[j]) * self.is_error[j]) == 0.0:
                continue
            self.column.set(amount, self.sums.size[j], fabs(self.problem.c[j]))
            if self.column.beyond_rounding != 0.0:
                self.wrong.note(j, amount, self.wrong_sign())
                self.small.note(j, amount, 0.0 if self.primal.has_basis else self.small_wrong_sign(j))
            if not self.is_basic(j) and self.primal.value[j] != self.complementary_bound(j):
                self.hidden.note(j, amount, self.hidden_wrong_sign())
            if self.wrong_sign() <= self.promised:
                reported[j] = 0.0

    def reads_as_error(self, j: Index) -> Flag:
        """A reduced cost is the multiplier of a bound. It is better read as an error in c − Aᵀy = 0 if there is no such
        bound; or if it is tiny, and its column is basic or very far from that bound.
        """
        size, terms = fabs(self.sums.high[j]), self.sums.size[j]
        bound, x = self.complementary_bound(j), self.primal.value[j]
        if isinf(bound) or size <= ROUNDING * terms:
            return True
        is_tiny: Flag = size <= self.promised * (terms + min(self.units.dual_scale, 1.0))
        return is_tiny and (self.is_basic(j) or fabs(x - bound) > LARGEST_UNIT * (fabs(x) + self.units.primal_scale))

    def wrong_sign(self) -> float:
        """The dual infeasibility: a reduced cost that no bound accounts for, so that the duals prove nothing."""
        unit = min(1 + self.column.terms, LARGEST_UNIT * max(self.column.data, self.units.dual_scale, 1.0))
        return self.column.beyond_rounding / unit

    def small_wrong_sign(self, j: Index) -> float:
        """Measure a small dual infeasibility, whose column may be able to move far. Huge duals do not excuse it.

        Only a column without a cost can have terms that should all be zero.
        """
        relative = self.column.relative(0.0 if self.column.data else self.units.noise_in_column(j, self.price))
        return larger(relative, self.column.beyond_rounding / self.largest_unit())

    def hidden_wrong_sign(self) -> float:
        """Measure a dual infeasibility against the dual scale. If it is large beside that, rounding is no excuse."""
        return self.column.amount / self.largest_unit()

    def largest_unit(self) -> float:
        """The most that a reduced cost is measured against, however large its terms are."""
        return LARGEST_UNIT * max(self.column.data, self.units.dual_scale)

    def complementary_bound(self, j: Index) -> float:
        """The lower bound for a positive reduced cost, and else the upper."""
        bound: float = self.problem.lower[j] if self.sums.high[j] > 0 else self.problem.upper[j]
        return bound

    def is_basic(self, k: Index) -> Flag:
        return self.primal.has_basis and self.primal.states[k] == BASIC

    def gap(self) -> tuple[float, float]:
        """Each multiplier times the distance to its bound; and all the terms that make up the objective and its bound.

        The gap is at least the difference of the primal and the dual objective, and no errors can cancel in it.
        """
        gap = terms = 0.0
        for j in range(self.problem.columns):
            x = self.primal.value[j]
            gap += fabs(self.sums.high[j] * (x if self.is_error[j] else x - self.complementary_bound(j)))
            terms += self.sums.size[j] * fabs(x)
        for i in range(self.problem.rows):
            y = self.price[i]
            if y != 0.0:
                gap += fabs(y * (self.primal.over_lower(i) if y > 0 else self.primal.over_upper(i)))
        return gap, terms
