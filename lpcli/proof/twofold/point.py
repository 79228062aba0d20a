"""The point that the states of a polyhedron pick, by iterative refinement in twice the precision (Wilkinson 1963).

The factors that it borrows only propose corrections. Whether those have worked, it measures itself.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import cython

from lpcli.numeric.arrays import reals
from lpcli.numeric.precision import EPSILON

if not cython.compiled:
    from math import fabs, isnan

    from lpcli.core.states import AT_ZERO, BASIC
    from lpcli.numeric.accurate import sum_error
    from lpcli.numeric.arrays import Flag, Index, Reals
    from lpcli.numeric.digits import tail_of
    from lpcli.proof.twofold.forms import TwofoldSum
    from lpcli.proof.twofold.polyhedra import Polyhedron
    from lpcli.numeric.storage import real_view

# From the change that each held form needs, to about the change of the basic unknowns that brings it. The flag asks
# for every tiny entry of that; without it, those that are lost in the last digits of the largest may be dropped.
Solve: TypeAlias = Callable[[Any, bool], Any]

RESOLUTION = 4 * EPSILON**2  # of its terms, for each term: what rounding can leave of a twofold sum
SPARE_TERMS = 16  # a short sum is allowed the rounding of this many more, for that of the values in it
MOST_STEPS = 16  # one gains up to 14 digits, but only on the largest residuals: those of tiny rows wait their turn
CANCELLED = 1e-6  # a value that a correction cancels to this share was noise. If not, the next one brings it back


class TwofoldPoint:
    """The unknowns are `high + low`, and `values` is `high` as an array. It `has_converged` if no held form misses its
    bound by more than rounding; `residual` has the larger misses.
    """

    def __init__(self, polyhedron: Polyhedron, start: Reals, solve: Solve) -> None:
        assert len(start) == polyhedron.size
        self.polyhedron, self.forms, self.solve, self.sum = polyhedron, polyhedron.forms, solve, TwofoldSum()
        self.values, self.residual = reals(polyhedron.size), reals(self.forms.count)
        self.high: Reals = self.values
        self.low: Reals = real_view(polyhedron.size)
        self.miss: Reals = self.residual
        self.rounding: Reals = real_view(self.forms.count)
        self.least: Reals = real_view(self.forms.count)
        self.place(start)
        self.steps: Index = 0
        while not self.find_residual() and self.steps < MOST_STEPS:
            self.move(solve(self.residual, False))
            self.steps += 1

    def place(self, start: Reals) -> None:
        for k in range(self.polyhedron.size):
            if self.polyhedron.states[k] == BASIC or self.polyhedron.states[k] == AT_ZERO:
                self.high[k] = start[k]
            elif (bound := self.polyhedron.resting_value(k)) != 0.0:
                tail = tail_of(bound)
                self.high[k], self.low[k] = bound, 0.0 if isnan(tail) else tail

    def find_residual(self) -> Flag:
        """Returns whether the point has converged."""
        self.has_converged: Flag = True
        for i in range(self.forms.count):
            k = self.polyhedron.size + i
            if self.polyhedron.states[k] != BASIC:
                self.evaluate(i)
                miss = -self.sum.excess_over(self.polyhedron.resting_value(k))
                is_met: Flag = fabs(miss) <= self.rounding[i]
                self.miss[i] = 0.0 if is_met else miss
                self.has_converged &= is_met
        return self.has_converged

    def evaluate(self, i: Index) -> None:
        """Put form i into `sum`. Note the `rounding` error that it may have, and its `least` term if all are exact."""
        self.sum.set_to_form(self.forms, i, self.high, self.low)
        self.rounding[i] = RESOLUTION * (self.forms.length(i) + SPARE_TERMS) * self.sum.terms
        self.least[i] = self.sum.terms if self.sum.is_computed else self.sum.least

    def effect_of(self, disturbance: Reals) -> Reals:
        """The change of each variable if this much is added to the forms, and the basic unknowns make up for it."""
        first, residual = self.polyhedron.size, reals(self.forms.count)
        needed: Reals = residual
        for i in range(self.forms.count):
            needed[i] = 0.0 if self.polyhedron.states[first + i] == BASIC else -disturbance[i]
        change: Reals = self.solve(residual, True)
        effect: Reals = real_view(self.polyhedron.variables)
        effect[:first] = change
        for i in range(self.forms.count):
            if self.polyhedron.states[first + i] == BASIC:
                effect[first + i] = self.forms.rough_sum(i, change)[0] + disturbance[i]
        return effect

    def move(self, change: Reals) -> None:
        for k in range(self.polyhedron.size):
            if change[k] != 0.0 and self.polyhedron.states[k] == BASIC:
                total = self.high[k] + change[k]
                low = self.low[k] + sum_error(self.high[k], change[k], total)
                self.high[k] = total + low
                self.low[k] = sum_error(total, low, self.high[k])
                if fabs(self.high[k]) <= CANCELLED * fabs(change[k]):
                    self.high[k] = self.low[k] = 0.0
