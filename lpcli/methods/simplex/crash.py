"""A first basis that is nearer the end than the slack basis (Bixby 1992).

The activity of an equation is fixed, so it must leave the basis some time. Here columns take its place without pivots.
"""

import cython
import numpy as np

if not cython.compiled:
    from math import inf

    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import code_view, index_view, real_view

LARGE = 0.5  # of its column's largest entry: smaller pivots would compound along the triangle
LONG_CHAIN = 100.0  # links, on average over the rows: a pivot then costs more for its chain than for all else


def crash_basis(state: State, keep_duals: Flag) -> Indices:
    """The basic variables. With `keep_duals`, only columns without a cost enter, which leaves y = 0 and d = c.

    That is for the dual simplex, which does better from the slack basis: its inverse is sparse, and its pricing weights
    are exact. So the columns enter only if they form long chains, along which pivots would take quadratic time.
    """
    columns = state.size - state.rows
    is_open: Codes = code_view(state.rows)
    basic: Indices = index_view(state.rows)
    for i in range(state.rows):
        is_open[i], basic[i] = state.lower[columns + i] == state.upper[columns + i], columns + i
    depth = fill_triangle(state.A, freest_and_shortest(state, keep_duals), is_open, basic)
    if keep_duals and depth < LONG_CHAIN * state.rows:
        return np.arange(columns, state.size, dtype=np.int32)
    return basic


def freest_and_shortest(state: State, without_cost: Flag) -> Indices:
    """The columns that can move: by their number of finite bounds, and then by their length."""
    columns = state.size - state.rows
    candidates: Indices = index_view(columns)
    ranks: Reals = real_view(columns)
    count: Index = 0
    for j in range(columns):
        if state.lower[j] < state.upper[j] and not (without_cost and state.cost[j] != 0.0):
            finite_bounds: float = 2.0 - (state.lower[j] == -inf) - (state.upper[j] == inf)
            length = state.A.start[j + 1] - state.A.start[j]
            candidates[count], ranks[count] = j, finite_bounds * (state.rows + 1) + length
            count += 1
    if count <= 1:
        return candidates[:count]
    return np.asarray(candidates)[np.argsort(ranks[:count], kind="stable")]


def fill_triangle(A: SparseMatrix, candidates: Indices, is_open: Codes, basic: Indices) -> float:
    """Each column takes an open row if it has a large entry in one, and closes all its rows: B stays triangular.

    Returns the sum of the rows' depths. A row is one link deeper than the deepest other row of its column.
    """
    depth: Indices = index_view(A.rows)
    total: float = 0.0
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
            deepest: Index = 0
            for p in range(A.start[j], A.start[j + 1]):
                is_open[A.index[p]], deepest = False, max(deepest, depth[A.index[p]])
            depth[row] = deepest + 1
            total += depth[row]
    return total
