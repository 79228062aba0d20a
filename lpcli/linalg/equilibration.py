"""Passes that scale a matrix by row and column factors.

A geometric pass makes the smallest and the largest entry of each row, or of each column, reciprocal. `equilibrate`
brings the norms of both nearer to 1.
"""

import cython

from lpcli.core.arrays import reals

if not cython.compiled:
    from math import inf, sqrt

    from lpcli.core.arrays import Flag, Reals
    from lpcli.core.sparse import SparseMatrix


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
