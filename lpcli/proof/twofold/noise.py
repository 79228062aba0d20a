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
PROBES = 3  # the chance that a tie stands out from them all is below one in a million
LONG_ERROR = 2.5e-14  # likewise for a long number, which printing to 15 digits can have left 5e-15 off
GOLDEN, MIXER = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9  # odd multipliers of SplitMix64, which spread every bit


class Noise:
    """`size[k]` is the largest change that a probe has made to variable k, against its bounds.

    It is found for the basic unknowns, and for the forms that are `watched`, from the `rounding` of each sum.
    """

    def __init__(self, point: TwofoldPoint, watched: Indices, rounding: Reals) -> None:
        self.point, self.polyhedron, self.forms, self.watched = point, point.polyhedron, point.forms, watched
        self.size: Reals = real_view(self.polyhedron.variables)
        self.disturbance: Reals = real_view(self.forms.columns)
        self.probes: Index = 0
        for _ in range(PROBES):
            self.probe_sums(rounding)

    def probe_sums(self, rounding: Reals) -> None:
        """Disturb each form as if its sum could have this rounding error."""
        self.probes += 1
        for t in range(len(self.point.held) + len(self.watched)):
            i = self.disturbed(t)
            self.disturbance[i] = MARGIN * rounding[i] * scattered(i, self.probes)
        change: Reals = self.point.response_to(self.disturbance)
        self.take_in_forms(change)
        for t in range(len(self.point.basic)):
            self.take_in(self.point.basic[t], change[self.point.basic[t]])

    def probe_long_numbers(self) -> None:
        """Disturb each long entry and bound in its last digits. Equal numbers stand for the same, and change alike."""
        self.probes += 1
        for t in range(len(self.point.held) + len(self.watched)):
            self.disturbance[self.disturbed(t)] = self.error_of_form(self.disturbed(t))
        change: Reals = self.point.response_to(self.disturbance)
        self.take_in_forms(change)
        for t in range(len(self.point.basic)):
            k = self.point.basic[t]
            self.take_in(k, change[k] - self.error_of_bound(k, self.point.high[k]))

    def disturbed(self, t: Index) -> Index:
        """The held forms, and then the watched ones."""
        i: Index = self.point.held[t] if t < len(self.point.held) else self.watched[t - len(self.point.held)]
        return i

    def error_of_form(self, i: Index) -> float:
        """From its entries, its bound, and the bounds at which its unknowns rest."""
        error = value = 0.0
        for p in range(self.forms.start[i], self.forms.start[i + 1]):
            entry, k = self.forms.value[p], self.forms.index[p]
            if self.point.high[k] != 0.0:
                value += entry * self.point.high[k]
                error += last_digit_error(entry, self.probes) * self.point.high[k]
                if self.polyhedron.states[k] != BASIC and self.polyhedron.states[k] != AT_ZERO:
                    error += entry * last_digit_error(self.point.high[k], self.probes)
        return error - self.error_of_bound(self.polyhedron.size + i, value)

    def error_of_bound(self, k: Index, value: float) -> float:
        """Of the one at which the variable is held, or else of the nearer."""
        lower, upper = self.polyhedron.lower[k], self.polyhedron.upper[k]
        nearer = lower if value - lower < upper - value else upper
        bound = nearer if self.polyhedron.states[k] == BASIC else self.polyhedron.resting_value(k)
        return last_digit_error(bound, self.probes)

    def take_in_forms(self, change: Reals) -> None:
        for t in range(len(self.watched)):
            i = self.watched[t]
            self.take_in(self.polyhedron.size + i, self.polyhedron.rough_sum(i, change)[0] + self.disturbance[i])

    def take_in(self, k: Index, change: float) -> None:
        self.size[k] = max(self.size[k], fabs(change))

    def withdraw_where_it_shows(self) -> None:
        """Behind enough big Ms the noise of a variable is as large as real values, and must excuse nothing.

        So each unknown is put where its noise allows: at zero, and inside its bounds. Where a form then misses by more
        than a double's rounding of its own terms, it and its unknowns lose their noise.
        """
        polyhedron, first = self.polyhedron, self.polyhedron.size
        settled: Reals = real_view(first)
        settled[:] = self.point.high
        for t in range(len(self.point.basic)):
            k = self.point.basic[t]
            value = 0.0 if fabs(settled[k]) <= self.size[k] else settled[k]
            settled[k] = min(max(value, polyhedron.lower[k]), polyhedron.upper[k])
        for t in range(len(self.point.held) + len(self.watched)):
            i = self.disturbed(t)
            total, terms = polyhedron.rough_sum(i, settled)
            if polyhedron.miss(first + i, total) > (polyhedron.length(i) + 4) * EPSILON * terms:
                self.size[first + i] = 0.0
                for p in range(self.forms.start[i], self.forms.start[i + 1]):
                    self.size[self.forms.index[p]] = 0.0

    def amplification(self) -> float:
        """How many times the equations magnify the rounding of their sums, in the worst set of connected ones."""
        first, held = self.polyhedron.size, self.point.held
        is_member: Codes = code_view(self.polyhedron.variables)
        for k in range(self.polyhedron.variables):
            is_member[k] = (self.polyhedron.states[k] == BASIC) == (k < first)
        component: Indices = components(self.forms, is_member)
        effect: Reals = real_view(self.polyhedron.variables)
        cause: Reals = real_view(self.polyhedron.variables)
        for t in range(len(held)):
            effect[component[first + held[t]]] += self.polyhedron.rough_sum(held[t], self.size)[1]
            cause[component[first + held[t]]] += MARGIN * self.point.rounding[held[t]]
        worst: float = 0.0
        for k in range(self.polyhedron.variables):
            if cause[k] > 0.0:
                worst = max(worst, effect[k] / cause[k])
        return worst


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
