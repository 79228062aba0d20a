"""From a derived inequality with its errors to a cut in plain doubles that is valid as it stands."""

import cython

if not cython.compiled:
    from math import fabs, floor, inf, ldexp, sqrt

    from lpcli.integer.cuts.combination import Combination, sum_above
    from lpcli.integer.cuts.point import LpPoint
    from lpcli.integer.cuts.pool import LEAST_EFFICACY, CutPool
    from lpcli.integer.domain.domain import UNIT
    from lpcli.integer.domain.witness import Witness
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.digits import ilogb
    from lpcli.numeric.storage import index_view, real_view

NEGLIGIBLE = 1e-6  # of the largest entry: a smaller one would only unsettle the simplex method
LONG, LONG_SHARE = 100, 0.15  # entries, and of the columns: a longer cut slows each pivot more than it saves
MOST_MULTIPLES, NEARLY_WHOLE, LARGEST_WHOLE = 12, 1e-9, 1e4  # of the smallest entry, in the search for whole entries


class Finisher:
    """A separator writes the `cut`. Here it becomes Σ a[k] · literal[k] ≤ `limit`, with each a > 0."""

    def __init__(self, point: LpPoint, pool: CutPool, witness: Witness) -> None:
        self.point, self.pool, self.witness, self.cut = point, pool, witness, Combination(point)
        self.literal: Indices = index_view(point.columns)
        self.a: Reals = real_view(point.columns)
        self.longest: Index = LONG + int(LONG_SHARE * point.columns)
        self.found: Offset = 0

    def adds_cut(self) -> Flag:
        """Whether it is safe, short and violated enough for the pool."""
        self.expand_activities()
        self.settle_errors()
        self.point.work += 20 * self.cut.count
        if self.count == 0 or self.count > self.longest or not self.limit < inf:
            return False
        is_whole = self.makes_whole()
        self.tighten()
        largest: float = 0.0
        for k in range(self.count):
            largest = max(largest, self.a[k])
        return self.stores(1.0 if is_whole else ldexp(1.0, -ilogb(largest)))

    def expand_activities(self) -> None:
        """An activity occurs only once, and so has no error."""
        for k in range(self.cut.count):
            v = self.cut.index[k]
            if v >= self.point.columns:
                self.cut.add_terms_of(v - self.point.columns, self.cut.value[v])

    def settle_errors(self) -> None:
        self.count: Index = 0
        self.limit: float = self.cut.limit
        largest: float = 0.0
        for k in range(self.cut.count):
            v = self.cut.index[k]
            if v < self.point.columns and self.point.bound[2 * v] != -self.point.bound[2 * v + 1]:
                largest = max(largest, fabs(self.cut.value[v]))
        for k in range(self.cut.count):
            v = self.cut.index[k]
            a = self.cut.value[v]
            if v < self.point.columns and (a != 0.0 or self.cut.error[v] != 0.0):
                self.settle(2 * v + (a < 0), fabs(a), self.cut.error[v] + UNIT * fabs(a), NEGLIGIBLE * largest)

    def settle(self, literal: Index, a: float, error: float, negligible: float) -> None:
        """Put the coefficient a′ for one within the error of a. The limit pays for the difference at its worst.

        a′ is 0 if the term is negligible. If a bound is infinite, a′ moves to the side on which that does no harm.
        """
        bottom, top = self.point.bound[literal], -self.point.bound[literal ^ 1]
        chosen: float = 0.0 if a < negligible or bottom == top else a
        if top == inf:
            chosen = min(chosen, a - 2 * error if a - 2 * error > 0.0 else -negligible)
        elif bottom == -inf:
            chosen = max(a + 2 * error, negligible)
        self.limit = max(
            sum_above(self.limit, chosen - a + error, top if chosen - a + error > 0 else bottom),
            sum_above(self.limit, chosen - a - error, top if chosen - a - error > 0 else bottom),
        )
        if chosen != 0.0:
            self.literal[self.count], self.a[self.count] = literal ^ (chosen < 0), fabs(chosen)
            self.count += 1

    def makes_whole(self) -> Flag:
        """If all columns are integer and a small factor makes all entries whole, the limit can be rounded down."""
        smallest: float = inf
        for k in range(self.count):
            v = self.literal[k] >> 1
            if not self.point.is_integer[v] or min(self.point.bound[2 * v], self.point.bound[2 * v + 1]) == -inf:
                return False
            smallest = min(smallest, self.a[k])
        for multiple in range(1, MOST_MULTIPLES + 1):
            factor = multiple / smallest
            if self.is_nearly_whole(factor):
                self.limit = sum_above(0.0, self.limit, factor)
                for k in range(self.count):
                    literal, whole = self.literal[k], floor(self.a[k] * factor + 0.5)
                    extent = max(fabs(self.point.bound[literal]), fabs(self.point.bound[literal ^ 1]))
                    self.limit = sum_above(self.limit, fabs(whole - self.a[k] * factor) + UNIT * whole, extent)
                    self.a[k] = whole
                self.limit = floor(self.limit)
                return True
        return False

    def is_nearly_whole(self, factor: float) -> Flag:
        for k in range(self.count):
            scaled = self.a[k] * factor
            if scaled > LARGEST_WHOLE or fabs(scaled - floor(scaled + 0.5)) > NEARLY_WHOLE * scaled:
                return False
        return True

    def tighten(self) -> None:
        """Coefficient tightening, as in presolve."""
        excess = -self.limit
        for k in range(self.count):
            excess = sum_above(excess, self.a[k], -self.point.bound[self.literal[k] ^ 1])
        for k in range(self.count if 0.0 < excess < inf else 0):
            if self.a[k] > (1.0 + NEGLIGIBLE) * excess and self.point.is_integer[self.literal[k] >> 1]:
                top = -self.point.bound[self.literal[k] ^ 1]
                self.limit = sum_above(sum_above(self.limit, -self.a[k], top), excess, top)
                self.a[k] = excess

    def stores(self, scale: float) -> Flag:
        """Multiplied by a power of two."""
        activity = squares = of_witness = terms = 0.0
        for k in range(self.count):
            activity += self.a[k] * self.point.value(self.literal[k])
            squares += self.a[k] * self.a[k]
            if self.witness.is_wanted:
                of_witness += scale * self.a[k] * self.witness.value[self.literal[k]]
                terms += scale * self.a[k] * fabs(self.witness.value[self.literal[k]])
        if self.witness.is_wanted and self.witness.exceeds(of_witness, terms, scale * self.limit):
            self.witness.report("a cut")
        if activity - self.limit <= LEAST_EFFICACY * sqrt(squares):
            return False
        place = self.pool.open(self.count, scale * self.limit, scale * sqrt(squares))
        for k in range(self.count if place >= 0 else 0):
            self.pool.cuts.push(
                place, self.literal[k] >> 1, -scale * self.a[k] if self.literal[k] & 1 else scale * self.a[k]
            )
        self.found += place >= 0
        return place >= 0
