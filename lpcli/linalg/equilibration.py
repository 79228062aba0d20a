"""Geometric scaling: make the smallest and the largest entry of a row, or of a column, reciprocal."""

import cython

if not cython.compiled:
    from math import inf, sqrt

    from lpcli.core.arrays import Reals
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
