"""How far rounding could have moved each variable of a twofold point.

The sums are disturbed at random, by far more than their rounding, and one solve shows where that leads (Kenney and
Laub 1994). So each variable gets its own estimate, on which no unrelated number has any bearing.
"""

import cython

from lpcli.numeric.precision import EPSILON

if not cython.compiled:
    from math import fabs, ldexp

    from lpcli.core.states import AT_ZERO, BASIC
    from lpcli.numeric.arrays import Codes, Index, Indices, Reals
    from lpcli.numeric.components import components
    from lpcli.numeric.digits import ilogb, is_long
    from lpcli.numeric.storage import code_view, real_view
    from lpcli.proof.twofold.point import TwofoldPoint

    Word = int

# Times the most that rounding can leave of a sum. One probe may miss the way in which the real errors add up, but
# several this large all but never do.
MARGIN = 100.0
PROBES = 3  # at most. The chance that a tie stands out from them all is below one in a million
LONG_ERROR = 2.5e-14  # likewise for a long number, which printing to 15 digits can have left 5e-15 off
GOLDEN, MIXER = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9  # odd multipliers of SplitMix64, which spread every bit


class Noise:
    """`size[k]` is the largest change that a probe has made to variable k, against its bounds."""

    def __init__(self, point: TwofoldPoint) -> None:
        self.point, self.polyhedron, self.forms = point, point.polyhedron, point.forms
        self.size: Reals = real_view(self.polyhedron.variables)
        self.draws: Word = 0

    def probe_sums(self, rounding: Reals) -> None:
        """Disturb each form as if its sum could have this rounding error."""
        self.draws += 1
        disturbance: Reals = real_view(self.forms.count)
        for i in range(self.forms.count):
            disturbance[i] = MARGIN * rounding[i] * scattered(i, self.draws)
        self.take_in(self.point.effect_of(disturbance))

    def probe_long_numbers(self) -> None:
        """Disturb each long entry and bound in its last digits. Equal numbers change alike, since they stand for the same."""
        self.draws += 1
        disturbance: Reals = real_view(self.forms.count)
        shift: Reals = real_view(self.polyhedron.size)
        for k in range(self.polyhedron.size):
            if self.polyhedron.states[k] != AT_ZERO:
                shift[k] = last_digit_error(self.nearest_bound(k, self.point.high[k]), self.draws)
        for i in range(self.forms.count):
            disturbance[i] = self.disturbance_of_form(i, shift)
        effect: Reals = self.point.effect_of(disturbance)
        for k in range(self.polyhedron.size):
            effect[k] -= shift[k] * (self.polyhedron.states[k] == BASIC)
        self.take_in(effect)

    def disturbance_of_form(self, i: Index, shift: Reals) -> float:
        """From its entries, its bound, and the unknowns that rest at a bound and so follow its `shift`."""
        total = value = 0.0
        for p in range(self.forms.matrix.start[i], self.forms.matrix.start[i + 1]):
            entry, k = self.forms.matrix.value[p], self.forms.matrix.index[p]
            if self.point.high[k] != 0.0:
                value += entry * self.point.high[k]
                total += last_digit_error(entry, self.draws) * self.point.high[k]
                total += entry * shift[k] * (self.polyhedron.states[k] != BASIC)
        return total - last_digit_error(self.nearest_bound(self.polyhedron.size + i, value), self.draws)

    def amplification(self) -> float:
        """How many times the equations magnify the rounding of their sums, in the worst set of connected ones."""
        first = self.polyhedron.size
        is_member: Codes = code_view(self.polyhedron.variables)
        for k in range(self.polyhedron.variables):
            is_member[k] = (self.polyhedron.states[k] == BASIC) == (k < first)
        component: Indices = components(self.forms.matrix, is_member)
        effect: Reals = real_view(self.polyhedron.variables)
        cause: Reals = real_view(self.polyhedron.variables)
        for i in range(self.forms.count):
            if is_member[first + i]:
                effect[component[first + i]] += self.forms.rough_sum(i, self.size)[1]
                cause[component[first + i]] += MARGIN * self.point.rounding[i]
        worst: float = 0.0
        for k in range(self.polyhedron.variables):
            worst = max(worst, effect[k] / cause[k] if cause[k] > 0.0 else 0.0)
        return worst

    def take_in(self, effect: Reals) -> None:
        for k in range(self.polyhedron.variables):
            self.size[k] = max(self.size[k], fabs(effect[k]))

    def nearest_bound(self, k: Index, value: float) -> float:
        if self.polyhedron.states[k] != BASIC:
            return self.polyhedron.resting_value(k)
        lower, upper = self.polyhedron.lower[k], self.polyhedron.upper[k]
        return lower if value - lower < upper - value else upper


def last_digit_error(number: float, draw: Word) -> float:
    """An error that a number could have if it is long. It depends only on the mantissa."""
    if not is_long(number):
        return 0.0
    mantissa: Word = cython.cast(cython.ulonglong, ldexp(fabs(number), 52 - ilogb(number)))
    return LONG_ERROR * number * scattered(mantissa, draw)


def scattered(key: Word, draw: Word) -> float:
    """A number between −1 and 1 that seems random, but is the same for the same arguments."""
    word: Word = (key + draw * GOLDEN) * MIXER
    word = (word ^ (word >> 31)) * GOLDEN
    word = (word ^ (word >> 29)) * MIXER
    return (word >> 11) * EPSILON - 1.0
