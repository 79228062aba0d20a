"""The point that is to be cut off, with what the separators need to know about each variable."""

import cython
import numpy as np

from lpcli.integer.program import Program

if not cython.compiled:
    from math import fabs, floor, inf

    from lpcli.integer.domain.domain import UNIT, Domain
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.storage import code_view, index_view, real_view

AT_BOUND = 1e-6  # a variable this near a bound or a whole number is taken to be there, in the choice of cuts to try
LARGEST_WHOLE = 1e9  # an activity with larger entries gains nothing from being known as whole


class LpPoint:
    """The variables are the columns and then the rows' activities, each with two literals as in a domain.

    A continuous literal k may have a variable bound, zₖ ≥ slope[k] · x[switch[k]] + constant[k], on an integer column.
    It is the one that the point comes nearest to, by `variable_gap[k]`.
    """

    def __init__(self, program: Program, domain: Domain, x: Reals) -> None:
        self.A, self.columns, self.rows = program.problem.A, program.columns, program.rows
        self.by_row, size = self.A.transpose(), self.columns + self.rows
        self.x: Reals = np.concatenate((x, self.A.times(x)))
        self.bound: Reals = np.concatenate((domain.bound, np.zeros(2 * self.rows)))
        self.is_integer: Codes = np.concatenate((domain.is_integer, code_view(self.rows)))
        self.switch: Indices = index_view(2 * size, -1)
        self.slope: Reals = real_view(2 * size)
        self.constant: Reals = real_view(2 * size)
        self.variable_gap: Reals = real_view(2 * size, inf)
        self.work: Offset = 10 * self.A.nonzeros
        row_lower, row_upper = program.widened_limits()
        lower: Reals = row_lower
        upper: Reals = row_upper
        for i in range(self.rows):
            self.describe_row(i, lower[i], upper[i], domain)

    def describe_row(self, i: Index, lower: float, upper: float, domain: Domain) -> None:
        """Its activity is bounded by its limits and by its columns, and is whole if all its terms are."""
        first, end, v = self.by_row.start[i], self.by_row.start[i + 1], self.columns + i
        is_whole: Flag = True
        least: float = 0.0
        most: float = 0.0
        size: float = 0.0
        for p in range(first, end):
            j, a = self.by_row.index[p], self.by_row.value[p]
            is_whole &= self.is_integer[j] != 0 and a == floor(a) and fabs(a) <= LARGEST_WHOLE
            low: float = fabs(a) * self.bound[2 * j + (a < 0)]
            high: float = fabs(a) * self.bound[2 * j + (a > 0)]
            least, most = least + low, most - high
            size += (fabs(low) if low > -inf else 0.0) + (fabs(high) if high > -inf else 0.0)
            if end - first == 2 and (not self.is_integer[j] or domain.is_implied[j]):
                self.read_variable_bound(p, first + end - 1 - p, 1.0, upper)
                self.read_variable_bound(p, first + end - 1 - p, -1.0, -lower)
        error = (end - first + 3) * UNIT * size
        lower, upper = max(lower, least - error), min(upper, most + error)
        self.is_integer[v] = is_whole
        self.bound[2 * v], self.bound[2 * v + 1] = (-floor(-lower), -floor(upper)) if is_whole else (lower, -upper)

    def read_variable_bound(self, p: Index, q: Index, sign: float, limit: float) -> None:
        """From a·x + g·y ≤ limit, where p is the entry of x and q that of y."""
        a, y = sign * self.by_row.value[p], self.by_row.index[q]
        if limit < inf and self.is_integer[y]:
            slope, constant = sign * self.by_row.value[q] / fabs(a), -limit / fabs(a)
            if fabs(a) != 1.0 or slope != floor(slope) or constant != floor(constant):
                extent = max(fabs(self.bound[2 * y]), fabs(self.bound[2 * y + 1]))
                constant -= 4 * UNIT * (fabs(slope) * extent + fabs(constant))
            self.offer_variable_bound(2 * self.by_row.index[p] + (a > 0), y, slope, constant)

    def offer_variable_bound(self, literal: Index, switch: Index, slope: float, constant: float) -> None:
        """It is taken if it is clearly nearer than the last, and no further than the simple bound."""
        gap = max(self.value(literal) - slope * self.x[switch] - constant, 0.0)
        if gap < self.variable_gap[literal] - AT_BOUND and gap <= self.gap(literal) + AT_BOUND:
            self.switch[literal], self.variable_gap[literal] = switch, gap
            self.slope[literal], self.constant[literal] = slope, constant

    def value(self, literal: Index) -> float:
        value: float = -self.x[literal >> 1] if literal & 1 else self.x[literal >> 1]
        return value

    def gap(self, literal: Index) -> float:
        """How far it is above its simple bound."""
        gap: float = max(self.value(literal) - self.bound[literal], 0.0)
        return gap

    def distance(self, v: Index) -> float:
        """From the nearest bound of any kind."""
        distance: float = min(
            self.gap(2 * v), self.gap(2 * v + 1), self.variable_gap[2 * v], self.variable_gap[2 * v + 1]
        )
        return distance

    def counts_as_continuous(self, v: Index) -> Flag:
        """An implied integer with a variable bound is a flow, of which that bound says more than its wholeness."""
        has_switch: Flag = max(self.switch[2 * v], self.switch[2 * v + 1]) >= 0
        return has_switch or not self.is_integer[v]

    def is_fractional(self, v: Index) -> Flag:
        return fabs(self.x[v] - floor(self.x[v] + 0.5)) > AT_BOUND if self.is_integer[v] else False
