"""Sums of products in twice the precision of a double (Ogita, Rump and Oishi 2005).

The rounding error of a product or a sum of two doubles is itself a double, and can be found exactly. Adding up these
errors on the side leaves a result in which cancellation has cost no digits.
"""

from __future__ import annotations

import cython

from lpcli.core.arrays import reals

if not cython.compiled:
    from lpcli.core.arrays import Index, Reals
    from lpcli.core.sparse import SparseMatrix

SPLITTER = 2.0**27 + 1  # cuts a double into two halves of 26 bits, whose products are exact


def upper_half(a: float) -> float:
    spread = SPLITTER * a
    return spread - (spread - a)


def product_error(a: float, b: float, product: float) -> float:
    """a · b − product, exactly (Dekker 1971). Not every processor has a fused multiply-add."""
    a_high, b_high = upper_half(a), upper_half(b)
    a_low, b_low = a - a_high, b - b_high
    return ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low


def sum_error(a: float, b: float, total: float) -> float:
    """a + b − total, exactly (Knuth 1969)."""
    part_of_b = total - a
    return (a - (total - part_of_b)) + (b - part_of_b)


class Sums:
    """Sum i is `rounded[i] + remainders[i]`, and the magnitudes of its terms add up to `terms[i]`."""

    def __init__(self, count: Index) -> None:
        self.rounded, self.remainders, self.terms = reals(count), reals(count), reals(count)
        self.high, self.low, self.size = self.rounded, self.remainders, self.terms

    def add(self, i: Index, a: float, b: float) -> None:
        product = a * b
        total = self.high[i] + product
        self.low[i] += product_error(a, b, product) + sum_error(self.high[i], product, total)
        self.high[i] = total
        self.size[i] += abs(product)

    def settle(self) -> None:
        """Move into each sum as much of its remainder as a double can hold."""
        for i in range(len(self.high)):
            total = self.high[i] + self.low[i]
            self.low[i] = sum_error(self.high[i], self.low[i], total)
            self.high[i] = total

    def excess_over(self, limits: Reals) -> Reals:
        """Each sum less its limit."""
        return (self.rounded - limits) + self.remainders


def activities(A: SparseMatrix, x: Reals) -> Sums:
    """A x"""
    sums = Sums(A.rows)
    for j in range(A.columns):
        if x[j] != 0.0:
            for p in range(A.start[j], A.start[j + 1]):
                sums.add(A.index[p], A.value[p], x[j])
    sums.settle()
    return sums


def reduced_costs(c: Reals, A: SparseMatrix, y: Reals) -> Sums:
    """c − Aᵀy"""
    sums = Sums(A.columns)
    for j in range(A.columns):
        sums.high[j], sums.size[j] = c[j], abs(c[j])
        for p in range(A.start[j], A.start[j + 1]):
            if y[A.index[p]] != 0.0:
                sums.add(j, -A.value[p], y[A.index[p]])
    sums.settle()
    return sums


def dot(u: Reals, v: Reals, constant: float = 0.0) -> float:
    """constant + uᵀv"""
    sums = Sums(1)
    sums.high[0] = constant
    for i in range(len(u)):
        if u[i] != 0.0:
            sums.add(0, u[i], v[i])
    total: float = sums.high[0] + sums.low[0]
    return total
