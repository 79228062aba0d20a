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
    from lpcli.numeric.arrays import Flag, Index, Indices, Reals
    from lpcli.numeric.digits import tail_of
    from lpcli.numeric.error_free import sum_error
    from lpcli.numeric.factors import Factors
    from lpcli.numeric.storage import index_view, real_view
    from lpcli.proof.twofold.forms import TwofoldSum
    from lpcli.proof.twofold.polyhedra import Polyhedron

# From the change that each held form needs, to about the change of the basic unknowns that brings it.
# Its arguments are those of `Factors.solve`.
Solve: TypeAlias = Callable[[Any, bool], Any]

RESOLUTION = 4 * EPSILON**2  # of its terms, for each term: what rounding can leave of a twofold sum
SPARE_TERMS = 16  # a short sum is allowed the rounding of this many more, for that of the values in it
MET = 256.0  # times its rounding: a form that misses by less is not worth another solve. The miss counts as noise
MOST_STEPS = 16  # one gains up to 14 digits, but only on the largest residuals: those of tiny rows wait their turn
CANCELLED = 1e-6  # a value that a correction cancels to this share was noise. If not, the next one brings it back


class TwofoldPoint:
    """The unknowns are `high + low`, and `values` is `high` as an array. It `has_converged` if each held form meets its
    bound to some 27 digits; `residual` has the larger misses.

    For each form that has been evaluated, `rounding` is the error that its sum may have, and `least` its least term.
    """

    def __init__(self, polyhedron: Polyhedron, start: Reals, solve: "Solve | Factors") -> None:
        assert len(start) == polyhedron.size
        self.polyhedron, self.forms, self.sum = polyhedron, polyhedron.forms, TwofoldSum()
        self.factors = solve if isinstance(solve, Factors) else Factors(solve)
        self.values = reals(polyhedron.size)
        self.high: Reals = self.values
        self.low: Reals = real_view(polyhedron.size)
        self.residual: Reals = real_view(self.forms.columns)
        self.miss: Reals = real_view(self.forms.columns)
        self.rounding: Reals = real_view(self.forms.columns)
        self.least: Reals = real_view(self.forms.columns)
        self.held: Indices = self.members(polyhedron.size, polyhedron.variables, False)
        self.basic: Indices = self.members(0, polyhedron.size, True)
        self.place(start)
        self.refine()

    def members(self, first: Index, end: Index, are_basic: Flag) -> Indices:
        """Among these variables, counted from the first."""
        found: Indices = index_view(end - first + 1)
        count: Index = 0
        for k in range(first, end):
            found[count] = k - first
            count += (self.polyhedron.states[k] == BASIC) == are_basic
        return found[:count]

    def place(self, start: Reals) -> None:
        for k in range(self.polyhedron.size):
            if self.polyhedron.states[k] == BASIC or self.polyhedron.states[k] == AT_ZERO:
                self.high[k] = start[k]
            elif (bound := self.polyhedron.resting_value(k)) != 0.0:
                tail = tail_of(bound)
                self.high[k], self.low[k] = bound, 0.0 if isnan(tail) else tail

    def refine(self) -> None:
        for t in range(len(self.held)):
            self.find_miss(self.held[t])
        self.steps: Index = 0
        while not self.find_residual() and self.steps < MOST_STEPS:
            change: Reals = self.factors.solve(self.residual, False)
            self.move(change)
            self.follow(change)
            self.steps += 1
        for t in range(len(self.held)):
            self.rounding[self.held[t]] += fabs(self.miss[self.held[t]])

    def evaluate(self, i: Index) -> None:
        """Put form i into `sum`. No term counts as small beside a computed entry, whose last digits are unknown."""
        self.sum.set_to_form(self.forms, i, self.high, self.low)
        self.rounding[i] = RESOLUTION * (self.polyhedron.length(i) + SPARE_TERMS) * self.sum.terms
        self.least[i] = self.sum.terms if self.sum.is_computed else self.sum.least

    def find_miss(self, i: Index) -> None:
        self.evaluate(i)
        self.miss[i] = -self.sum.excess_over(self.polyhedron.resting_value(self.polyhedron.size + i))

    def find_residual(self) -> Flag:
        """Returns whether the point has converged."""
        count: Index = 0
        for t in range(len(self.held)):
            i = self.held[t]
            is_met: Flag = fabs(self.miss[i]) <= MET * self.rounding[i]
            self.residual[i] = 0.0 if is_met else self.miss[i]
            count += is_met
        self.has_converged: Flag = count == len(self.held)
        return self.has_converged

    def move(self, change: Reals) -> None:
        """Add the change to the basic unknowns. Where it cancels one, it is made to do so exactly.

        A step that cancels noise changes no zero, or its own noise would take the place of the old, without end.
        """
        cancels: Flag = False
        for t in range(len(self.basic)):
            cancels |= self.high[self.basic[t]] != 0.0 and self.is_cancelled(self.basic[t], change[self.basic[t]])
        for t in range(len(self.basic)):
            k = self.basic[t]
            if self.is_cancelled(k, change[k]) or (cancels and self.high[k] == 0.0):
                change[k], self.high[k], self.low[k] = -self.high[k], 0.0, 0.0
            else:
                total = self.high[k] + change[k]
                low = self.low[k] + sum_error(self.high[k], change[k], total)
                self.high[k] = total + low
                self.low[k] = sum_error(total, low, self.high[k])

    def is_cancelled(self, k: Index, change: float) -> Flag:
        return fabs(self.high[k] + change) <= CANCELLED * fabs(change)

    def follow(self, change: Reals) -> None:
        """Bring the misses up to date. For a small change plain floating point is exact enough."""
        for t in range(len(self.held)):
            i = self.held[t]
            total, terms = self.polyhedron.rough_sum(i, change)
            if EPSILON * terms > MET * self.rounding[i] or terms >= self.least[i]:
                self.find_miss(i)
            else:
                self.miss[i] -= total
                self.rounding[i] += EPSILON * terms

    def response_to(self, disturbance: Reals) -> Reals:
        """The change of the unknowns that makes up for adding this much to the held forms."""
        needed: Reals = real_view(self.forms.columns)
        for t in range(len(self.held)):
            needed[self.held[t]] = -disturbance[self.held[t]]
        return self.factors.solve(needed, True)
