"""The terms that even twice the precision loses beside the others of their sum, as behind several big Ms in a row."""

import cython

from lpcli.numeric.precision import EPSILON

if not cython.compiled:
    from math import fabs

    from lpcli.core.states import BASIC
    from lpcli.numeric.arrays import Flag, Index, Reals
    from lpcli.numeric.storage import real_view
    from lpcli.proof.twofold.noise import PROBES, Noise
    from lpcli.proof.twofold.point import TwofoldPoint

LOST = 1e5  # times the rounding of its sum: a smaller term may drown in the noise, which is some hundred times that


class LostTerms:
    """`count` forms lose terms. `effect` is the change that those make to each variable, and has its own `noise`.

    An unknown that is no larger than the `noise` given for it is set to zero first.
    """

    def __init__(self, point: TwofoldPoint, noise: Reals) -> None:
        self.point, self.forms = point, point.forms
        for k in range(self.forms.size):
            if fabs(point.high[k]) <= noise[k]:
                point.high[k] = point.low[k] = 0.0
        self.total: Reals = real_view(self.forms.count)
        self.rounding: Reals = real_view(self.forms.count)
        self.count: Index = 0
        for i in range(self.forms.count):
            if loses_terms(point, i):
                self.collect(i)
        if self.count:
            self.effect: Reals = point.effect_of(self.total)
            self.add_errors_of_effect()
            self.noise = Noise(point)
            for _ in range(PROBES):
                self.noise.probe_sums(self.rounding)

    def collect(self, i: Index) -> None:
        for p in range(self.forms.matrix.start[i], self.forms.matrix.start[i + 1]):
            term = self.forms.matrix.value[p] * self.point.high[self.forms.matrix.index[p]]
            if fabs(term) < LOST * self.point.rounding[i]:
                self.total[i] += term
                self.rounding[i] += self.forms.length(i) * EPSILON * fabs(term)
        self.count += self.rounding[i] > 0.0

    def add_errors_of_effect(self) -> None:
        """It comes from a plain solve, so each form has its rounding, and a held one its residual too."""
        for i in range(self.forms.count):
            change, terms = self.forms.rough_sum(i, self.effect)
            self.rounding[i] += self.forms.length(i) * EPSILON * terms
            if self.point.polyhedron.states[self.forms.size + i] != BASIC:
                self.rounding[i] += fabs(change + self.total[i])


def may_lose_terms(point: TwofoldPoint) -> Flag:
    count: Index = 0
    for i in range(point.forms.count):
        count += loses_terms(point, i)
    return count > 0


def loses_terms(point: TwofoldPoint, i: Index) -> Flag:
    return point.least[i] < LOST * point.rounding[i]
