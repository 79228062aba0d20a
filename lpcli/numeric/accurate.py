"""Sums of products in twice the precision of a double (Ogita, Rump and Oishi 2005).

The rounding error of a product or a sum of two doubles is itself a double, and can be found exactly. Adding up these
errors on the side leaves a result in which cancellation has cost no digits.
"""

from __future__ import annotations

import cython
import numpy as np

from lpcli.numeric.arrays import reals

if not cython.compiled:
    from math import fabs

    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.error_free import product_error, sum_error
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import real_view


class Sums:
    """Sum i is `rounded[i] + low[i]`, and the magnitudes of its terms add up to `terms[i]`."""

    def __init__(self, count: Index) -> None:
        self.rounded = reals(count)
        self.high: Reals = self.rounded
        self.low: Reals = real_view(count)
        self.size: Reals = real_view(count)

    @property
    def terms(self) -> Reals:
        return np.asarray(self.size)

    def add(self, i: Index, a: float, b: float) -> None:
        product = a * b
        total = self.high[i] + product
        self.low[i] += product_error(a, b, product) + sum_error(self.high[i], product, total)
        self.high[i] = total
        self.size[i] += fabs(product)

    def set_product(self, A: SparseMatrix, x: Reals) -> None:
        """Make the sums those of A x."""
        for i in range(A.rows):
            self.high[i] = self.low[i] = self.size[i] = 0.0
        for j in range(A.columns):
            value = x[j]
            if value != 0.0:
                for p in range(A.start[j], A.start[j + 1]):
                    self.add(A.index[p], A.value[p], value)
        self.settle()

    def settle(self) -> None:
        """Move into each sum as much of its remainder as a double can hold."""
        for i in range(len(self.high)):
            total = self.high[i] + self.low[i]
            self.low[i] = sum_error(self.high[i], self.low[i], total)
            self.high[i] = total

    def excess_over(self, limits: Reals) -> Reals:
        """Each sum less its limit."""
        return (self.rounded - limits) + np.asarray(self.low)


def activities(A: SparseMatrix, x: Reals) -> Sums:
    """A x"""
    sums = Sums(A.rows)
    sums.set_product(A, x)
    return sums


def reduced_costs(c: Reals, A: SparseMatrix, y: Reals) -> Sums:
    """c − Aᵀy"""
    sums = Sums(A.columns)
    for j in range(A.columns):
        sums.high[j], sums.low[j], sums.size[j] = reduced_cost(c[j], A, j, y)
    return sums


def reduced_cost(cost: float, A: SparseMatrix, j: Index, y: Reals) -> tuple[float, float, float]:
    """cost − aⱼᵀy as a double, what that leaves over, and the sum of the terms' magnitudes."""
    high, low, size = cost, 0.0, fabs(cost)
    for p in range(A.start[j], A.start[j + 1]):
        a, b = -A.value[p], y[A.index[p]]
        if b != 0.0:
            product = a * b
            low += product_error(a, b, product) + sum_error(high, product, high + product)
            high += product
            size += fabs(product)
    return high + low, sum_error(high, low, high + low), size


def dot(u: Reals, v: Reals, constant: float = 0.0) -> float:
    """constant + uᵀv"""
    high, low = constant, 0.0
    for i in range(len(u)):
        if u[i] != 0.0:
            product = u[i] * v[i]
            low += product_error(u[i], v[i], product) + sum_error(high, product, high + product)
            high += product
    return high + low
