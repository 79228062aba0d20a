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
    from lpcli.numeric.arrays import Codes, Flag, Index, Reals
    from lpcli.numeric.magnitudes import largest_finite
    from lpcli.numeric.storage import code_view, real_view
    from lpcli.proof.twofold.noise import Noise
    from lpcli.proof.twofold.point import TwofoldPoint

PROBES = 3  # of each kind, at most. The chance that a tie stands out from them all is below one in a million
LOST = 1e5  # times the rounding of its sum: a smaller term may drown in the noise, which is some hundred times that


class Clearance:
    """`above_lower` and `below_upper` have the room of each variable, which is negative if it violates that bound.

    The point `holds` if there are no `violations`, and twice the precision is enough to tell. It `leans_on_rounding`
    if some tie is one only within the rounding of computed numbers; that counts if the caller `allows_rounding`.
    """

    def __init__(self, point: TwofoldPoint, allows_rounding: Flag) -> None:
        self.point, self.polyhedron, self.forms = point, point.polyhedron, point.forms
        self.above_lower: Reals = real_view(self.polyhedron.variables)
        self.below_upper: Reals = real_view(self.polyhedron.variables)
        self.is_unclear: Codes = code_view(self.polyhedron.variables)
        self.noise, self.probes, self.allows_rounding = Noise(point), 0, allows_rounding
        self.leans_on_rounding: Flag = False
        self.measure_unknowns()
        self.measure_forms()
        self.violations = self.count_violations()
        if point.has_converged:
            self.excuse_ties()
        self.is_clear: Flag = point.has_converged and (self.violations > 0 or not self.has_hidden_ties())
        self.holds: Flag = self.is_clear and self.violations == 0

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
                self.is_unclear[k] = self.point.miss[i] != 0.0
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

    def excuse_ties(self) -> None:
        """Probe only for as long as something looks like a violation, which is seldom."""
        while self.violations > 0 and self.probes < PROBES:
            self.probe()
            self.violations = self.count_violations()
        unexcused = self.violations
        for _ in range(PROBES if self.allows_rounding else 0):
            if self.violations > 0:
                self.noise.probe_computed_numbers()
                self.violations = self.count_violations()
        self.leans_on_rounding = self.violations < unexcused

    def probe(self) -> None:
        self.noise.probe_sums(self.point.rounding)
        self.probes += 1

    def complete_noise(self) -> Reals:
        """The noise after all probes, for a caller who must know every tie."""
        while self.probes < PROBES:
            self.probe()
            if self.allows_rounding:
                self.noise.probe_computed_numbers()
        return np.asarray(self.noise.size)

    def has_hidden_ties(self) -> Flag:
        """Whether a real term is lost in the rounding of a sum on which a tie depends. It could tip that tie, as the
        1e-30 does in x + 1e-30 ≤ 10 ≤ x. Such ties are marked as unclear.
        """
        if largest_finite(self.lost_terms()) == 0.0:
            return False
        self.complete_noise()
        self.drop_noise()
        influence = Noise(self.point)
        influence.probe_sums(self.lost_terms())
        for k in range(self.polyhedron.variables):
            self.is_unclear[k] = influence.size[k] > 0.0 and self.ties(k)
        return bool(self.unclear().any())

    def lost_terms(self) -> Reals:
        """The rounding of each form that loses a term, and 0 for the others."""
        lost: Reals = real_view(self.forms.count)
        for i in range(self.forms.count):
            if self.point.least[i] < LOST * self.point.rounding[i]:
                lost[i] = self.point.rounding[i]
        return lost

    def drop_noise(self) -> None:
        """Set to zero the unknowns that are nothing but noise."""
        for k in range(self.polyhedron.size):
            if fabs(self.point.high[k]) <= self.noise.size[k]:
                self.point.high[k] = self.point.low[k] = 0.0
        for i in range(self.forms.count):
            if self.point.least[i] < LOST * self.point.rounding[i]:
                self.point.evaluate(i)

    def ties(self, k: Index) -> Flag:
        return min(fabs(self.above_lower[k]), fabs(self.below_upper[k])) <= self.noise.size[k]

    def rooms(self) -> NDArray[np.float64]:
        """`above_lower` and `below_upper`, with 0 for each tie that is known."""
        both = np.array([self.above_lower, self.below_upper])
        return np.where(np.abs(both) <= self.noise.size, 0.0, both)

    def unclear(self) -> NDArray[np.bool_]:
        """The variables for which twice the precision, or the factors, are not enough."""
        return np.asarray(self.is_unclear) != 0
