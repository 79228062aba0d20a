"""Whether a twofold point lies in its polyhedron.

A variable *ties* with a bound if it is nearer to it than its own noise. Any other violation is real, however small.
"""

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.numeric.arrays import identity, reals
from lpcli.numeric.precision import EPSILON

if not cython.compiled:
    from math import fabs

    from lpcli.core.states import AT_ZERO, BASIC
    from lpcli.numeric.arrays import Flag, Index, Indices, Reals
    from lpcli.numeric.storage import index_view, real_view
    from lpcli.proof.twofold.lost_terms import LostTerms, may_lose_terms
    from lpcli.proof.twofold.noise import Noise
    from lpcli.proof.twofold.point import TwofoldPoint

LONG_PROBES = 6  # more than of the sums, since they are only a few times larger than the real errors
MOST_AMPLIFICATION = 1e6  # up to here the last digits of long numbers do not reach the seventh digit of the answer


class Clearance:
    """`above_lower` and `below_upper` have the room of each variable that is not held, and `sums` the forms' values.
    The `suspects` are the variables whose room is negative.

    The point `holds` if it has converged, and there are no `violations`. It `gives_way` if some tie is one only
    within the last digits of long numbers.
    """

    def __init__(self, point: TwofoldPoint, lets_long_numbers_give: Flag) -> None:
        self.point, self.polyhedron = point, point.polyhedron
        self.sums: Reals = real_view(point.forms.columns)
        self.above_lower: Reals = real_view(self.polyhedron.variables)
        self.below_upper: Reals = real_view(self.polyhedron.variables)
        self.suspects: Indices = index_view(self.polyhedron.variables)
        self.violations: Index = 0
        self.measure_unknowns()
        self.measure_forms(self.sums, real_view(point.forms.columns))
        self.suspects = self.suspects[: self.violations]
        self.has_noise: Flag = False
        self.gives_way: Flag = False
        if point.has_converged and may_lose_terms(point):
            self.break_ties()
        if point.has_converged and len(self.suspects) > 0:
            self.excuse_ties(lets_long_numbers_give)
        self.holds: Flag = point.has_converged and self.violations == 0

    def measure_unknowns(self) -> None:
        point = self.point
        for k in range(self.polyhedron.size):
            rests: Flag = self.polyhedron.states[k] != BASIC and self.polyhedron.states[k] != AT_ZERO
            if not (rests or self.is_well_inside(k, point.high[k], 2 * EPSILON * fabs(point.high[k]))):
                point.sum.high, point.sum.low = point.high[k], point.low[k]
                self.measure(k, 0.0)

    def measure_forms(self, sums: Reals, errors: Reals) -> None:
        self.polyhedron.find_rough_sums(self.point.high, sums, errors)
        for i in range(len(sums)):
            k = self.polyhedron.size + i
            if self.polyhedron.states[k] == BASIC and not self.is_well_inside(k, sums[i], errors[i]):
                self.point.evaluate(i)
                self.measure(k, self.point.rounding[i])
                sums[i] = self.point.sum.high + self.point.sum.low

    def is_well_inside(self, k: Index, value: float, error: float) -> Flag:
        """Note the room that plain floating point shows. If that is more than its error, there is no more to do."""
        self.above_lower[k], self.below_upper[k] = value - self.polyhedron.lower[k], self.polyhedron.upper[k] - value
        is_inside: Flag = self.above_lower[k] >= error and self.below_upper[k] >= error
        return is_inside

    def measure(self, k: Index, rounding: float) -> None:
        """Note the room of the variable whose value is in the point's `sum`. One that is no number is suspect too."""
        self.above_lower[k] = self.point.sum.excess_over(self.polyhedron.lower[k])
        self.below_upper[k] = -self.point.sum.excess_over(self.polyhedron.upper[k])
        self.suspects[self.violations] = k
        self.violations += not (self.above_lower[k] >= -rounding and self.below_upper[k] >= -rounding)

    def watch(self, forms: Indices) -> None:
        self.noise, self.has_noise = Noise(self.point, forms, self.point.rounding), True

    def suspect_forms(self) -> Indices:
        forms: Indices = index_view(len(self.suspects) + 1)
        count: Index = 0
        for t in range(len(self.suspects)):
            forms[count] = self.suspects[t] - self.polyhedron.size
            count += forms[count] >= 0
        return forms[:count]

    def count_violations(self) -> None:
        self.violations = 0
        for t in range(len(self.suspects)):
            k, noise = self.suspects[t], self.noise.size[self.suspects[t]]
            self.violations += not (self.above_lower[k] >= -noise and self.below_upper[k] >= -noise)

    def excuse_ties(self, lets_long_numbers_give: Flag) -> None:
        if not self.has_noise:
            self.watch(self.suspect_forms())
        self.count_violations()
        if self.violations > 0 and lets_long_numbers_give:
            unexcused = self.violations
            self.probe_long_numbers(True)
            self.gives_way = self.violations < unexcused
        elif self.violations == 0:
            self.noise.withdraw_where_it_shows()
            self.count_violations()

    def probe_long_numbers(self, only_for_violations: Flag) -> None:
        """Count the last digits of long numbers as noise, unless the equations magnify them. In a fit through nearly
        equal powers they do, and the answer then rests on every digit.
        """
        for _ in range(LONG_PROBES if self.noise.amplification() <= MOST_AMPLIFICATION else 0):
            if self.violations > 0 or not only_for_violations:
                self.noise.probe_long_numbers()
                self.count_violations()

    def noise_of_all(self, with_long_numbers: Flag) -> Reals:
        """Probe afresh, for a caller who must know the noise of every variable."""
        self.watch(self.point.members(self.polyhedron.size, self.polyhedron.variables, True))
        if with_long_numbers:
            self.probe_long_numbers(False)
        return self.noise.size

    def break_ties(self) -> None:
        """A real term that is lost in the rounding of its sum can still tip a tie, as the 1e-40 does in
        x + 1e-40 ≤ 10 ≤ x. So the effect of such terms is found apart from the rest, and takes the tie's place.
        """
        noise: Reals = self.noise_of_all(False)
        lost = LostTerms(self.point, self.noise)
        for k in range(self.polyhedron.variables if lost.count else 0):
            if lost.noise.size[k] < fabs(lost.effect[k]) <= noise[k]:
                if fabs(self.above_lower[k]) <= noise[k]:
                    self.above_lower[k] = lost.effect[k]
                if fabs(self.below_upper[k]) <= noise[k]:
                    self.below_upper[k] = -lost.effect[k]
                noise[k] = lost.noise.size[k]
        self.suspects = identity(self.polyhedron.variables) if lost.count else self.suspects

    def rooms(self, without_ties: Flag = False) -> NDArray[np.float64]:
        """The room of every variable above its lower bound, and below its upper one. A violation that is only a tie
        counts as 0; and `without_ties`, so does any room within the noise that is known.
        """
        lower, upper, states = map(np.asarray, (self.polyhedron.lower, self.polyhedron.upper, self.polyhedron.states))
        values = np.concatenate((self.point.values, self.sums))
        is_measured = (states == BASIC) | ((states == AT_ZERO) & (np.arange(len(states)) < self.polyhedron.size))
        both = np.where(is_measured, [self.above_lower, self.below_upper], [values - lower, upper - values])
        noise = np.concatenate((reals(self.polyhedron.size), self.point.rounding)) * is_measured
        if self.has_noise:
            noise = np.where(np.asarray(self.noise.size) > 0, self.noise.size, noise)
        return np.where((-noise <= both) & (both <= noise * without_ties), 0.0, both)
