"""A cheap sign that an interior point lives on an error too small to see, as behind two big Ms in a row.

A value whose term is no larger than the error of a tight row may be nothing but that error. Put at its bound, it can
leave another row short, by enough to make a further value suspect. In a sound point this dies out among the values that
are on their way to zero. Where it ends in a plain violation, the error has been amplified.
"""

import cython

from lpcli.core.answers import Ruling
from lpcli.numeric.precision import LAST_DIGITS

if not cython.compiled:
    from math import fabs, isinf

    from lpcli.numeric.arrays import Flag, Index, Reals
    from lpcli.numeric.storage import real_view
    from lpcli.proof.measures import Measure
    from lpcli.proof.primal import Primal

LINKS = 8  # passes over the matrix; each follows a chain of big Ms by one link at least
PLAIN = 1e-4  # of a row's unit: far more than the values on their way to zero can add up to
AMPLIFIED = "would be missed by {:.3g} without values that only the errors of other rows allow"


class Amplification:
    """`x` is the point as it loses its suspect values, and `change` is what that does to the rows' activities."""

    def __init__(self, primal: Primal) -> None:
        self.primal, self.problem = primal, primal.problem
        self.x: Reals = primal.x.copy()
        self.change: Reals = real_view(self.problem.rows)
        self.measure = Measure(AMPLIFIED, self.problem.columns, self.problem.rows, PLAIN, Ruling.IN_DOUBT)
        for _ in range(LINKS):
            if self.drop_suspects() == 0:
                break
        for i in range(self.problem.rows):
            if self.change[i] != 0.0 and (miss := self.miss(i, self.change[i])) > 0.0:
                primal.select_row(i, miss)
                self.measure.note(i, miss, primal.visible_error(i))

    def drop_suspects(self) -> Index:
        """Returns their number."""
        A = self.problem.A
        count: Index = 0
        for j in range(self.problem.columns):
            step = self.nearest_bound(j) - self.x[j]
            if step != 0.0 and self.is_suspect(j, step):
                count += 1
                self.x[j] += step
                for p in range(A.start[j], A.start[j + 1]):
                    self.change[A.index[p]] += A.value[p] * step
        return count

    def is_suspect(self, j: Index, step: float) -> Flag:
        """A row that is tight within its last digits stays so. Room that other suspects leave in it is not real."""
        A = self.problem.A
        for p in range(A.start[j], A.start[j + 1]):
            i = A.index[p]
            miss, noise = max(self.miss(i, 0.0), self.miss(i, self.change[i])), LAST_DIGITS * self.primal.sums.size[i]
            if miss >= -noise and fabs(A.value[p] * step) <= 2 * max(miss, 0.0) + noise:
                return True
        return False

    def nearest_bound(self, j: Index) -> float:
        """0 stands in for a free column's."""
        lower, upper = self.problem.lower[j], self.problem.upper[j]
        bound = lower if self.x[j] - lower <= upper - self.x[j] else upper
        return 0.0 if isinf(bound) else bound

    def miss(self, i: Index, change: float) -> float:
        """How far the row is outside its bounds after this change of its activity; negative inside them."""
        return max(-self.primal.over_lower(i) - change, self.primal.over_upper(i) + change)
