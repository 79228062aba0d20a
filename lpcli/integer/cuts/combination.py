"""A sum of rows or of inequalities, with a running bound on the rounding error of each coefficient."""

import cython

if not cython.compiled:
    from math import fabs

    from lpcli.integer.cuts.point import LpPoint
    from lpcli.integer.domain.domain import UNIT
    from lpcli.numeric.arrays import Codes, Index, Indices, Reals
    from lpcli.numeric.storage import code_view, index_view, real_view


class Combination:
    """Σ αᵥ xᵥ ≤ `limit` holds for some αᵥ within `error[v]` of `value[v]`. A sum of rows alone is equal to 0."""

    def __init__(self, point: LpPoint) -> None:
        self.point, size = point, point.columns + point.rows
        self.count: Index = 0
        self.index: Indices = index_view(size)
        self.value: Reals = real_view(size)
        self.error: Reals = real_view(size)
        self.is_listed: Codes = code_view(size)
        self.limit: float = 0.0

    def clear(self) -> None:
        for k in range(self.count):
            v = self.index[k]
            self.value[v], self.error[v], self.is_listed[v] = 0.0, 0.0, False
        self.count, self.limit = 0, 0.0

    def add(self, v: Index, amount: float, error: float) -> None:
        if not self.is_listed[v]:
            self.index[self.count], self.is_listed[v] = v, True
            self.count += 1
        elif self.value[v] != 0.0:
            error += UNIT * fabs(self.value[v] + amount)
        self.value[v] += amount
        self.error[v] += error

    def add_literal(self, literal: Index, a: float) -> None:
        self.add(literal >> 1, -a if literal & 1 else a, 0.0)

    def add_terms_of(self, i: Index, weight: float) -> None:
        """weight · aᵢᵀx. An entry of ±1 is exact, and so is its product."""
        first, end = self.point.by_row.start[i], self.point.by_row.start[i + 1]
        for p in range(first, end):
            a = self.point.by_row.value[p]
            self.add(self.point.by_row.index[p], weight * a, 0.0 if fabs(a) == 1.0 else 2 * UNIT * fabs(weight * a))
        self.point.work += 3 * (end - first)

    def add_row(self, i: Index, weight: float) -> None:
        """weight · (aᵢᵀx − activityᵢ), which is 0."""
        self.add_terms_of(i, weight)
        self.add(self.point.columns + i, -weight, 0.0)

    def raise_limit(self, a: float, b: float) -> None:
        self.limit = sum_above(self.limit, a, b)


def sum_above(total: float, a: float, b: float) -> float:
    """At least total + a · b, where b may stand for a decimal."""
    if a == 0.0 or b == 0.0:
        return total
    return (total + a * b) + 2 * UNIT * (fabs(a * b) + fabs(total + a * b))
