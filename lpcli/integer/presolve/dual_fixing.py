"""Dual fixing and dual bound strengthening (Achterberg and others 2020, section 4.4).

If raising a column gains nothing in the objective, it need only rise until every row that it helps is redundant.
"""

import cython

if not cython.compiled:
    from math import ceil, fabs, inf, isinf

    from lpcli.integer.domain.domain import UNIT
    from lpcli.integer.presolve.workbench import Workbench
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.storage import real_view

LARGEST_BOUND = 1e9  # a larger one is no better than none


def fix_by_locks(bench: Workbench) -> None:
    """A row's excess is measured once. Later bounds only lower it, unless they are the column's own."""
    bench.survey()
    excess: Reals = real_view(2 * bench.row_count)
    for i in range(bench.row_count):
        for side in range(2):
            limit = bench.limit(i, 1.0 - 2 * side)
            if limit < inf:
                most, error = bench.most(i, 1.0 - 2 * side)
                excess[2 * i + side] = most - limit + 2 * (error + UNIT * fabs(limit)) + bench.rounding[i]
    for j in range(bench.column_count):
        changes = bench.changes
        if not bench.is_gone(j) and bench.cost[j] >= 0:
            cap(bench, j, 1.0, enough_of(bench, j, 1.0, excess))
        if not bench.is_gone(j) and bench.cost[j] <= 0 and bench.changes == changes:
            cap(bench, j, -1.0, enough_of(bench, j, -1.0, excess))


def enough_of(bench: Workbench, j: Index, sign: float, excess: Reals) -> float:
    """How far sign · x must rise from its bottom to make all the rows that it helps redundant."""
    enough: float = 0.0
    for p in range(bench.columns.start[j], bench.columns.end[j]):
        i, a = bench.columns.index[p], sign * bench.columns.value[p]
        if bench.limit(i, -a) < inf:
            enough = max(enough, excess[2 * i + (a > 0)] / fabs(a) * (1.0 + 4 * UNIT))
    return enough


def cap(bench: Workbench, j: Index, sign: float, enough: float) -> None:
    """A continuous column is capped only if it is fixed by that, or has had no bound."""
    bottom, top = (bench.lower[j], bench.upper[j]) if sign > 0 else (-bench.upper[j], -bench.lower[j])
    changes = bench.changes
    if isinf(bottom) and isinf(top) and bench.cost[j] == 0.0 and bench.columns.length(j) == 0:
        bench.tighten(j, 0.0, 0.0)
    new_top = bottom if enough == 0.0 else ceil(bottom) + ceil(enough)
    if fabs(new_top) < LARGEST_BOUND and new_top < top and (bench.is_integer[j] or enough == 0.0 or top == inf):
        bench.tighten(j, -inf if sign > 0 else -new_top, new_top if sign > 0 else inf)
    if len(bench.witness) and bench.changes > changes:
        bench.witness[j] = min(max(bench.witness[j], bench.lower[j]), bench.upper[j])
