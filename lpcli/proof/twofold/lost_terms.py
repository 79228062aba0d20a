"""The terms that even twice the precision loses beside the others of their sum, as behind several big Ms in a row."""

import cython

from lpcli.numeric.precision import EPSILON

if not cython.compiled:
    from math import fabs

    from lpcli.core.states import BASIC
    from lpcli.numeric.arrays import Flag, Index, Reals
    from lpcli.numeric.storage import real_view
    from lpcli.proof.twofold.noise import Noise
    from lpcli.proof.twofold.point import TwofoldPoint

LOST = 1e5  # times the rounding of its sum: a smaller term may drown in the noise, which is some hundred times that


class LostTerms:
    """`count` forms lose terms. `effect` is the change that those make to each variable, and has its own `noise`.

    An unknown that is no larger than the `noise` given for it is set to zero first.
    """

    def __init__(self, point: TwofoldPoint, noise: Noise) -> None:
        self.point, self.polyhedron, self.forms = point, point.polyhedron, point.forms
        for k in range(self.polyhedron.size):
            if fabs(point.high[k]) <= noise.size[k]:
                point.high[k] = point.low[k] = 0.0
        self.total: Reals = real_view(self.forms.columns)
        self.rounding: Reals = real_view(self.forms.columns)
        self.count: Index = 0
        for i in range(self.forms.columns):
            if loses_terms(point, i):
                self.collect(i)
        if self.count:
            self.find_effect()
            self.noise = Noise(point, noise.watched, self.rounding)

    def collect(self, i: Index) -> None:
        for p in range(self.forms.start[i], self.forms.start[i + 1]):
            term = self.forms.value[p] * self.point.high[self.forms.index[p]]
            if fabs(term) < LOST * self.point.rounding[i]:
                self.total[i] += term
                self.rounding[i] += self.polyhedron.length(i) * EPSILON * fabs(term)
        self.count += self.rounding[i] > 0.0

    def find_effect(self) -> None:
        """It comes from a plain solve, so each form has its rounding, and a held one its residual too."""
        first = self.polyhedron.size
        self.effect: Reals = real_view(self.polyhedron.variables)
        self.effect[:first] = self.point.response_to(self.total)
        for i in range(self.forms.columns):
            change, terms = self.polyhedron.rough_sum(i, self.effect)
            self.rounding[i] += self.polyhedron.length(i) * EPSILON * terms
            if self.polyhedron.states[first + i] == BASIC:
                self.effect[first + i] = change + self.total[i]
            else:
                self.rounding[i] += fabs(change + self.total[i])


def may_lose_terms(point: TwofoldPoint) -> Flag:
    count: Index = 0
    for i in range(point.forms.columns):
        count += loses_terms(point, i)
    return count > 0


def loses_terms(point: TwofoldPoint, i: Index) -> Flag:
    loses: Flag = point.least[i] < LOST * point.rounding[i]
    return loses
