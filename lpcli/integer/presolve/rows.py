"""Rows that the bounds of their columns decide: redundant, forcing, infeasible, or a mere bound."""

import cython

if not cython.compiled:
    from math import ceil, floor, inf, isnan

    from lpcli.integer.presolve.workbench import Workbench
    from lpcli.numeric.arrays import Flag, Index


def settle_rows(bench: Workbench) -> None:
    for i in range(bench.row_count):
        if bench.is_dropped[i] or bench.is_infeasible:
            continue
        bench.tidy(i)
        settle_side(bench, i, 1.0)
        settle_side(bench, i, -1.0)
        if bench.row_lower[i] == -inf and bench.row_upper[i] == inf:
            bench.drop(i)
        elif bench.rows.length(i) == 1 and bench.rounding[i] == 0.0:
            turn_into_bounds(bench, i)


def settle_side(bench: Workbench, i: Index, sign: float) -> None:
    """A row without columns that is kept within its allowance can go too: no choice depends on it."""
    limit = bench.limit(i, sign)
    if limit == inf:
        return
    room = bench.excess(i, -sign, -limit)
    if room < -bench.allowance[i]:
        bench.is_infeasible = True
    elif room == 0.0 and bench.rounding[i] == 0.0:
        force(bench, i, sign)
    elif bench.excess(i, sign, limit) <= -bench.rounding[i] or bench.rows.length(i) == 0:
        bench.set_limit(i, sign, inf)


def force(bench: Workbench, i: Index, sign: float) -> None:
    """The least activity is the limit, so each column is at the bound that gives it."""
    for p in range(bench.rows.start[i], bench.rows.end[i]):
        j = bench.rows.index[p]
        value = bench.lower[j] if sign * bench.rows.value[p] > 0 else bench.upper[j]
        bench.tighten(j, value, value)
    bench.set_limit(i, sign, inf)


def turn_into_bounds(bench: Workbench, i: Index) -> None:
    """Only if the bounds are exact. A row of long numbers stays if it conflicts or rounds: it may give way."""
    j, a = bench.rows.index[bench.rows.start[i]], bench.rows.value[bench.rows.start[i]]
    lower = bench.sum.quotient(bench.row_lower[i] if a > 0 else bench.row_upper[i], a)
    upper = bench.sum.quotient(bench.row_upper[i] if a > 0 else bench.row_lower[i], a)
    is_delicate: Flag = lower > bench.upper[j] or upper < bench.lower[j]
    if bench.is_integer[j]:
        is_delicate |= ceil(lower) != lower or floor(upper) != upper
        lower, upper = ceil(lower), floor(upper)
    if not (isnan(lower) or isnan(upper) or (is_delicate and bench.allowance[i] > 0.0)):
        bench.tighten(j, lower, upper)
        bench.drop(i)
