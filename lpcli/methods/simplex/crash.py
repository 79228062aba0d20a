"""A first basis that is nearer the end than the slack basis (Bixby 1992).

The activity of an equation is fixed, so it must leave the basis some time. Here columns take its place without pivots.
That is for the primal simplex. The dual does better from the slack basis, where its pricing weights are exact.
"""

import cython
import numpy as np

if not cython.compiled:
    from math import inf

    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Codes, Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import code_view, index_view, real_view

LARGE = 0.5  # of its column's largest entry: smaller pivots would compound along the triangle


def crash_basis(state: State) -> Indices:
    """The basic variables."""
    columns = state.size - state.rows
    is_open: Codes = code_view(state.rows)
    basic: Indices = index_view(state.rows)
    for i in range(state.rows):
        is_open[i], basic[i] = state.lower[columns + i] == state.upper[columns + i], columns + i
    fill_triangle(state.A, freest_and_shortest(state), is_open, basic)
    return basic


def freest_and_shortest(state: State) -> Indices:
    """The columns that can move: by their number of finite bounds, and then by their length."""
    columns = state.size - state.rows
    candidates: Indices = index_view(columns)
    ranks: Reals = real_view(columns)
    count: Index = 0
    for j in range(columns):
        if state.lower[j] < state.upper[j]:
            finite_bounds: float = 2.0 - (state.lower[j] == -inf) - (state.upper[j] == inf)
            length = state.A.start[j + 1] - state.A.start[j]
            candidates[count], ranks[count] = j, finite_bounds * (state.rows + 1) + length
            count += 1
    if count <= 1:
        return candidates[:count]
    return np.asarray(candidates)[np.argsort(ranks[:count], kind="stable")]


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
