"""Continuous columns that are whole once the integer ones are (Achterberg and others 2020, section 7.6).

To know them gives stronger cuts, and often an objective that moves in whole steps.
"""

import cython

if not cython.compiled:
    from math import floor

    from lpcli.integer.presolve.workbench import Workbench
    from lpcli.numeric.arrays import Flag, Index, Indices
    from lpcli.numeric.storage import index_view


def mark_implied_integers(bench: Workbench) -> None:
    bench.survey()
    continuous: Indices = index_view(bench.row_count)
    for j in range(bench.column_count):
        for p in range(bench.columns.start[j], bench.columns.end[j]):
            continuous[bench.columns.index[p]] += not bench.is_integer[j]
    for j in range(bench.column_count):
        if bench.is_integer[j] or bench.is_gone(j) or not is_whole_by_itself(bench, j, continuous):
            continue
        bench.is_integer[j] = bench.is_implied[j] = True
        bench.changes += 1
        for p in range(bench.columns.start[j], bench.columns.end[j]):
            continuous[bench.columns.index[p]] -= 1
        if len(bench.witness):
            bench.witness[j] = floor(bench.witness[j] + 0.5)


def is_whole_by_itself(bench: Workbench, j: Index, continuous: Indices) -> Flag:
    """Either an equation makes it whole, or each of its rows and bounds can stop it only at a whole number."""
    if bench.lower[j] != floor(bench.lower[j]) or bench.upper[j] != floor(bench.upper[j]):
        return False
    stops_whole: Flag = True
    for p in range(bench.columns.start[j], bench.columns.end[j]):
        i = bench.columns.index[p]
        if stops_whole or bench.is_equation(i):
            is_whole: Flag = continuous[i] == 1 and has_whole_steps(bench, i, bench.columns.value[p])
            if is_whole and bench.is_equation(i):
                return True
            stops_whole &= is_whole
    return stops_whole


def has_whole_steps(bench: Workbench, i: Index, a: float) -> Flag:
    """Whether the row's entries and limits are whole multiples of a."""
    for p in range(bench.rows.start[i], bench.rows.end[i]):
        if not is_multiple(bench, bench.rows.value[p], a):
            return False
    is_exact: Flag = bench.allowance[i] == 0.0
    return is_exact and is_multiple(bench, bench.row_lower[i], a) and is_multiple(bench, bench.row_upper[i], a)


def is_multiple(bench: Workbench, value: float, a: float) -> Flag:
    ratio = bench.sum.quotient(value, a)
    return ratio == floor(ratio)
