"""The check of a point's values: how the rows fare."""

from typing import Any

import cython
import numpy as np

from lpcli.core.answers import Ruling
from lpcli.numeric.arrays import reals
from lpcli.proof.limits import LARGEST_UNIT, Tolerances
from lpcli.proof.row_table import RowTable

if not cython.compiled:
    from math import fabs, inf, isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
    from lpcli.core.view import ProblemView
    from lpcli.numeric.accurate import Sums
    from lpcli.numeric.arrays import Codes, Flag, Index, Reals
    from lpcli.proof.measures import Measure, Miss, larger
    from lpcli.proof.units import Units

VISIBLE = "is outside its bounds by {:.3g}"
SMALL = "is outside its bounds by a mere {:.3g}"
HIDDEN = "is outside its bounds by {:.3g}, which only the size of its terms excuses"
OFF_VERTEX = "is {:.3g} away from where the basis has it"


class Primal:
    """`x` holds the values, moved inside their bounds and to where the basis has them, if there is one."""

    def __init__(self, units: Units, tolerances: Tolerances, values: Reals, basis: Any) -> None:
        problem: ProblemView = units.problem
        self.problem, self.units, self.row = problem, units, Miss()
        self.has_basis: Flag = basis is not None
        if self.has_basis:
            self.states: Codes = basis
            assert len(self.states) == problem.columns + problem.rows
        assert len(values) == problem.columns
        self.x = reals(problem.columns)
        self.value: Reals = self.x
        self.place(values)
        self.sums = Sums(problem.rows)
        self.sums.set_product(problem.A, self.value)
        self.activities = self.sums.rounded

        first, promised = problem.columns, tolerances.promised
        self.visible = Measure(VISIBLE, first, problem.rows, promised, Ruling.NO)
        self.small = Measure(SMALL, first, problem.rows, tolerances.certain, Ruling.IN_DOUBT)
        self.hidden = Measure(HIDDEN, first, problem.rows, promised, Ruling.IN_DOUBT)
        self.off_vertex = Measure(OFF_VERTEX, first, problem.rows, promised, Ruling.NO)
        self.measure_violations()
        if self.has_basis:
            self.measure_distances()

    @property
    def terms(self) -> Reals:
        return self.sums.terms

    @property
    def is_feasible(self) -> bool:
        """Whether the values keep the promise on rows and bounds."""
        return bool(self.visible.ruling == self.hidden.ruling == Ruling.YES)

    def place(self, values: Reals) -> None:
        for j in range(self.problem.columns):
            lower, upper, value = self.problem.lower[j], self.problem.upper[j], values[j]
            if self.has_basis and self.states[j] != BASIC:
                value = lower if self.states[j] == AT_LOWER else upper if self.states[j] == AT_UPPER else 0.0
            value = lower if value < lower else value
            self.value[j] = upper if value > upper else value

    def measure_violations(self) -> None:
        worst: float = 0.0
        for i in range(self.problem.rows):
            if (amount := self.violation(i)) != 0.0:
                self.select_row(i, amount)
                self.visible.note(i, amount, self.visible_error(i))
                self.small.note(i, amount, 0.0 if self.has_basis else self.small_error(i))
                self.hidden.note(i, amount, self.hidden_error(i))
                worst = larger(worst, amount)
        self.largest_violation = worst if worst == worst else inf

    def measure_distances(self) -> None:
        """A row that is not basic must be at its bound. Without one basic variable for each row, there is no vertex."""
        basic: Index = 0
        for k in range(len(self.states)):
            basic += self.states[k] == BASIC
        for i in range(self.problem.rows):
            if (distance := self.distance(i) if basic == self.problem.rows else inf) != 0.0:
                self.select_row(i, distance)
                self.off_vertex.note(i, distance, self.visible_error(i))

    def visible_error(self, i: Index) -> float:
        """The first promise: no row is violated by more than the tolerance in its own unit, beyond rounding."""
        return 0.0 if self.row.beyond_rounding == 0.0 else self.row.beyond_rounding / self.unit(i)

    def small_error(self, i: Index) -> float:
        """A violation that nobody would see can still move the optimum: through a big M, or between like rows."""
        if self.row.beyond_rounding == 0.0 or self.row.data != 0.0:  # a row with a limit has a size of its own
            return self.row.relative(0.0)
        if not self.has_noise:
            self.noise: Reals = self.units.noise_in_rows(self.value)
            self.has_noise: Flag = True
        return self.row.relative(self.noise[i])

    def hidden_error(self, i: Index) -> float:
        """Rounding is no excuse for a violation that is large beside the primal scale: the point is too far out."""
        return self.row.amount / max(self.unit(i), self.row.data, self.units.primal_scale)

    def unit(self, i: Index) -> float:
        """The size of the row's own numbers, up to `LARGEST_UNIT`; up to less, if the primal scale is small."""
        ceiling = LARGEST_UNIT * min(max(self.row.data, self.units.primal_scale), 1.0)
        return min(self.units.of_row(i) + max(self.row.terms, self.row.data), ceiling)

    def select_row(self, i: Index, amount: float) -> None:
        """Make row i, with this miss, the `row` at hand."""
        is_nearer_lower: Flag = self.over_lower(i) < -self.over_upper(i)
        nearest = self.problem.row_lower[i] if is_nearer_lower else self.problem.row_upper[i]
        self.row.set(amount, self.sums.size[i], 0.0 if isinf(nearest) else fabs(nearest))

    def violation(self, i: Index) -> float:
        below, above = -self.over_lower(i), self.over_upper(i)
        return 0.0 if below <= 0.0 and above <= 0.0 else larger(below, above)

    def distance(self, i: Index) -> float:
        state = self.states[self.problem.columns + i]
        if state == BASIC:
            return 0.0
        if state == AT_LOWER:
            return fabs(self.over_lower(i))
        return fabs(self.over_upper(i) if state == AT_UPPER else self.sums.high[i])

    def over_lower(self, i: Index) -> float:
        """The activity less its bound."""
        excess: float = (self.sums.high[i] - self.problem.row_lower[i]) + self.sums.low[i]
        return excess

    def over_upper(self, i: Index) -> float:
        excess: float = (self.sums.high[i] - self.problem.row_upper[i]) + self.sums.low[i]
        return excess

    def excess_over(self, limits: Reals) -> Reals:
        """Each activity less its limit."""
        return self.sums.excess_over(limits)

    def by_row(self) -> RowTable:
        table = np.empty((3, self.problem.rows))
        violations: Reals = table[0]
        bounds: Reals = table[1]
        units: Reals = table[2]
        for i in range(self.problem.rows):
            self.select_row(i, self.violation(i))
            violations[i], bounds[i], units[i] = self.row.amount, self.row.data, self.unit(i)
        return RowTable(*table)
