"""Whether a twofold point lies in its polyhedron.

A variable *ties* with a bound if it is nearer to it than its own noise. Any other violation is real, however small.
"""

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.numeric.precision import EPSILON

if not cython.compiled:
    from math import fabs

    from lpcli.core.states import BASIC
    from lpcli.numeric.arrays import Flag, Index, Reals
    from lpcli.numeric.storage import real_view
    from lpcli.proof.twofold.lost_terms import LostTerms, may_lose_terms
    from lpcli.proof.twofold.noise import PROBES, Noise
    from lpcli.proof.twofold.point import TwofoldPoint

LONG_PROBES = 6  # more than of the sums, since they are only a few times larger than the real errors
MOST_AMPLIFICATION = 1e6  # up to here the last digits of long numbers do not reach the seventh digit of the answer


class Clearance:
    """`above_lower` and `below_upper` have the room of each variable, which is negative if it violates that bound.

    The point `holds` if it has converged, and there are no `violations`. It `gives_way` if some tie is one only
    within the last digits of long numbers.
    """

    def __init__(self, point: TwofoldPoint, lets_long_numbers_give: Flag) -> None:
        self.point, self.polyhedron, self.forms = point, point.polyhedron, point.forms
        self.above_lower: Reals = real_view(self.polyhedron.variables)
        self.below_upper: Reals = real_view(self.polyhedron.variables)
        self.noise, self.probes = Noise(point), 0
        self.gives_way: Flag = False
        self.measure_unknowns()
        self.measure_forms()
        self.violations = self.count_violations()
        if point.has_converged:
            self.excuse_ties(lets_long_numbers_give)
            if self.violations == 0 and may_lose_terms(point):
                self.break_ties()
        self.holds: Flag = point.has_converged and self.violations == 0

    def measure_unknowns(self) -> None:
        point = self.point
        for k in range(self.polyhedron.size):
            point.sum.high, point.sum.low = point.high[k], point.low[k]
            self.measure(k)

    def measure_forms(self) -> None:
        """A form that plain floating point shows to be well inside its bounds needs no more."""
        for i in range(self.forms.count):
            k = self.polyhedron.size + i
            if self.polyhedron.states[k] != BASIC:
                self.measure_roughly(k, self.polyhedron.resting_value(k))
                continue
            total, terms = self.forms.rough_sum(i, self.point.high)
            self.measure_roughly(k, total)
            if min(self.above_lower[k], self.below_upper[k]) < (self.forms.length(i) + 4) * EPSILON * terms:
                self.point.evaluate(i)
                self.measure(k)
                self.noise.size[k] = self.point.rounding[i]

    def measure(self, k: Index) -> None:
        """The room of the variable whose value is in the point's `sum`."""
        self.above_lower[k] = self.point.sum.excess_over(self.polyhedron.lower[k])
        self.below_upper[k] = -self.point.sum.excess_over(self.polyhedron.upper[k])

    def measure_roughly(self, k: Index, value: float) -> None:
        self.above_lower[k], self.below_upper[k] = value - self.polyhedron.lower[k], self.polyhedron.upper[k] - value

    def count_violations(self) -> Index:
        """A room that is no number counts too."""
        count: Index = 0
        for k in range(self.polyhedron.variables):
            count += not (self.above_lower[k] >= -self.noise.size[k] and self.below_upper[k] >= -self.noise.size[k])
        return count

    def excuse_ties(self, lets_long_numbers_give: Flag) -> None:
        """Probe only for as long as something looks like a violation, which is seldom."""
        while self.violations > 0 and self.probes < PROBES:
            self.probe()
        if self.violations > 0 and lets_long_numbers_give:
            unexcused = self.violations
            self.probe_long_numbers(True)
            self.gives_way = self.violations < unexcused

    def probe(self) -> None:
        self.noise.probe_sums(self.point.rounding)
        self.probes += 1
        self.violations = self.count_violations()

    def complete_noise(self) -> Reals:
        """The noise after all probes of the sums."""
        while self.probes < PROBES:
            self.probe()
        return self.noise.size

    def probe_long_numbers(self, only_for_violations: Flag) -> None:
        """Count the last digits of long numbers as noise, unless the equations magnify them. In a fit through nearly
        equal powers they do, and the answer then rests on every digit.
        """
        self.complete_noise()
        if self.has_long_noise or self.noise.amplification() > MOST_AMPLIFICATION:
            return
        self.has_long_noise: Flag = True
        for _ in range(LONG_PROBES):
            self.noise.probe_long_numbers()
            self.violations = self.count_violations()
            if only_for_violations and self.violations == 0:
                break

    def break_ties(self) -> None:
        """A real term that is lost in the rounding of its sum can still tip a tie, as the 1e-40 does in
        x + 1e-40 ≤ 10 ≤ x. So the effect of such terms is found apart from the rest, and takes the tie's place.
        """
        lost = LostTerms(self.point, self.complete_noise())
        for k in range(self.polyhedron.variables if lost.count else 0):
            if lost.noise.size[k] < fabs(lost.effect[k]) <= self.noise.size[k]:
                if fabs(self.above_lower[k]) <= self.noise.size[k]:
                    self.above_lower[k] = lost.effect[k]
                if fabs(self.below_upper[k]) <= self.noise.size[k]:
                    self.below_upper[k] = -lost.effect[k]
                self.noise.size[k] = lost.noise.size[k]
        self.violations = self.count_violations()

    def rooms(self) -> NDArray[np.float64]:
        """`above_lower` and `below_upper`, with 0 for each tie that is known."""
        both = np.array([self.above_lower, self.below_upper])
        return np.where(np.abs(both) <= self.noise.size, 0.0, both)
