"""Passes that scale a matrix by row and column factors.

A geometric pass makes the smallest and the largest entry of each row, or of each column, reciprocal. `equilibrate`
brings the norms of both nearer to 1.
"""

import cython

from lpcli.numeric.arrays import reals

if not cython.compiled:
    from math import exp2, inf, log2, sqrt

    from numpy import rint

    from lpcli.numeric.arrays import Flag, Reals
    from lpcli.numeric.sparse import SparseMatrix

LARGEST_EXPONENT = 60.0  # of a factor: enough for any sensible units, and the scaled data cannot overflow


def balance_rows(A: SparseMatrix, row: Reals, column: Reals, least: Reals, most: Reals) -> None:
    """Set the row factors for the given column factors. `least` and `most` are scratch, one entry for each row."""
    for i in range(A.rows):
        least[i], most[i] = inf, 0.0
    for j in range(A.columns):
        for p in range(A.start[j], A.start[j + 1]):
            size: float = abs(A.value[p]) * column[j]
            least[A.index[p]] = min(least[A.index[p]], size)
            most[A.index[p]] = max(most[A.index[p]], size)
    for i in range(A.rows):
        row[i] = 1.0 / (sqrt(least[i]) * sqrt(most[i])) if most[i] > 0.0 else 1.0


def balance_columns(A: SparseMatrix, row: Reals, column: Reals) -> None:
    """Set the column factors for the given row factors."""
    for j in range(A.columns):
        least: float = inf
        most: float = 0.0
        for p in range(A.start[j], A.start[j + 1]):
            size: float = abs(A.value[p]) * row[A.index[p]]
            least, most = min(least, size), max(most, size)
        column[j] = 1.0 / (sqrt(least) * sqrt(most)) if most > 0.0 else 1.0


def normalise_rows(A: SparseMatrix, row: Reals, column: Reals) -> None:
    """In place of each row factor that is zero, set the power of two that brings the row's largest entry near 1."""
    largest: Reals = reals(A.rows)
    for j in range(A.columns):
        for p in range(A.start[j], A.start[j + 1]):
            if row[A.index[p]] == 0.0:
                largest[A.index[p]] = max(largest[A.index[p]], abs(A.value[p]) * column[j])
    for i in range(A.rows):
        if row[i] == 0.0:
            row[i] = 1.0 / nearest_power_of_two(largest[i])


def normalise_columns(A: SparseMatrix, row: Reals, column: Reals) -> float:
    """Scale the columns as `normalise_rows` does the rows. Returns the worst factor between a largest entry and 1."""
    imbalance: float = 1.0
    for j in range(A.columns):
        largest: float = 0.0
        for p in range(A.start[j], A.start[j + 1]):
            size: float = abs(A.value[p]) * row[A.index[p]]
            largest = max(largest, size)
        if column[j] == 0.0:
            column[j] = 1.0 / nearest_power_of_two(largest)
        if largest > 0.0:
            imbalance = max(imbalance, largest * column[j], 1.0 / (largest * column[j]))
    return imbalance


def round_to_powers_of_two(factors: Reals) -> None:
    for k in range(len(factors)):
        factors[k] = nearest_power_of_two(factors[k])


def nearest_power_of_two(size: float) -> float:
    """1 for a size of zero."""
    return exp2(min(max(rint(log2(size)), -LARGEST_EXPONENT), LARGEST_EXPONENT)) if 0.0 < size < inf else 1.0


def equilibrate(A: SparseMatrix, row: Reals, column: Reals, by_sums: Flag) -> None:
    """Divide each factor by the square root of its line's largest magnitude (Ruiz 2001), or of their sum.

    After a pass by sums, the scaled matrix has a 2-norm of at most 1 (Pock and Chambolle 2011).
    """
    row_norm: Reals = reals(A.rows)
    for j in range(A.columns):
        norm: float = 0.0
        for p in range(A.start[j], A.start[j + 1]):
            i = A.index[p]
            size: float = abs(A.value[p]) * row[i] * column[j]
            norm = norm + size if by_sums else max(norm, size)
            row_norm[i] = row_norm[i] + size if by_sums else max(row_norm[i], size)
        column[j] /= sqrt(norm) if norm > 0.0 else 1.0
    for i in range(A.rows):
        row[i] /= sqrt(row_norm[i]) if row_norm[i] > 0.0 else 1.0
