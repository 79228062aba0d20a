"""A first basis that is nearer the end than the slack basis (Bixby 1992).

The activity of an equation is fixed, so it must leave the basis some time. Here columns take its place without pivots.
"""

import cython
import numpy as np

from lpcli.core.arrays import codes, identity, positions

if not cython.compiled:
    from lpcli.core.arrays import Codes, Flag, Index, Indices
    from lpcli.core.sparse import SparseMatrix
    from lpcli.methods.simplex.state import State

LARGE = 0.5  # of its column's largest entry: smaller pivots would compound along the triangle


def crash_basis(state: State, keep_duals: Flag) -> Indices:
    """The basic variables. With `keep_duals`, only columns without a cost enter, which leaves y = 0 and d = c."""
    columns = state.size - state.rows
    lower, upper = np.asarray(state.lower), np.asarray(state.upper)
    usable = lower[:columns] < upper[:columns]
    if keep_duals:
        usable &= np.asarray(state.cost)[:columns] == 0
    candidates = positions(usable)
    finite_bounds = np.isfinite(lower[candidates]).astype(int) + np.isfinite(upper[candidates])
    freest_and_shortest = np.lexsort((state.A.column_lengths()[candidates], finite_bounds))
    is_open = codes(state.rows)
    is_open[lower[columns:] == upper[columns:]] = True
    basic = columns + identity(state.rows)
    fill_triangle(state.A, candidates[freest_and_shortest], is_open, basic)
    return basic


def fill_triangle(A: SparseMatrix, candidates: Indices, is_open: Codes, basic: Indices) -> None:
    """Each column takes an open row if it has a large entry in one, and closes all its rows: B stays triangular."""
    for k in range(len(candidates)):
        j = candidates[k]
        row: Index = -1
        largest: float = 0.0
        pivot: float = 0.0
        for p in range(A.start[j], A.start[j + 1]):
            largest = max(largest, abs(A.value[p]))
            if is_open[A.index[p]] and abs(A.value[p]) > pivot:
                row, pivot = A.index[p], abs(A.value[p])
        if row >= 0 and pivot >= LARGE * largest:
            basic[row] = j
            for p in range(A.start[j], A.start[j + 1]):
                is_open[A.index[p]] = False
