"""Rows that are exact multiples of each other become one, with the tightest of their limits."""

import cython
import numpy as np

if not cython.compiled:
    from math import fabs, isnan

    from lpcli.integer.presolve.workbench import Workbench
    from lpcli.numeric.arrays import Flag, Index, Indices, Reals
    from lpcli.numeric.sorting import sort_by_key
    from lpcli.numeric.storage import index_view, real_view

ALIKE = 1e-12  # two fingerprints that differ by less may belong to parallel rows
NEIGHBOURS = 3  # earlier rows with such a fingerprint that are tried, should there be chance matches


def merge_parallel_rows(bench: Workbench) -> None:
    """A row's fingerprint is the ratio of its products with two random vectors, which no factor changes."""
    random: Reals = np.random.default_rng(0).uniform(1.0, 2.0, 2 * bench.column_count)
    fingerprint: Reals = real_view(bench.row_count)
    order: Indices = index_view(bench.row_count)
    count: Index = 0
    for i in range(bench.row_count):
        first = second = 0.0
        for p in range(bench.rows.start[i], bench.rows.end[i]):
            first += bench.rows.value[p] * random[2 * bench.rows.index[p]]
            second += bench.rows.value[p] * random[2 * bench.rows.index[p] + 1]
        if second != 0.0 and bench.rounding[i] == 0.0:
            fingerprint[count], order[count] = first / second, i
            count += 1
    sort_by_key(fingerprint, order, count)
    entry: Reals = real_view(bench.column_count)
    for k in range(1, count):
        for earlier in range(k - 1, max(k - NEIGHBOURS, 0) - 1, -1):
            if fingerprint[k] - fingerprint[earlier] > ALIKE * fabs(fingerprint[k]):
                break
            if absorbs(bench, order[k], order[earlier], entry):
                break


def absorbs(bench: Workbench, i: Index, other: Index, entry: Reals) -> Flag:
    """Limits that cross are left for the other rules, since long numbers may give way."""
    ratio = ratio_to(bench, i, other, entry)
    if ratio == 0.0:
        return False
    lower = bench.sum.quotient(bench.row_lower[other] if ratio > 0 else bench.row_upper[other], ratio)
    upper = bench.sum.quotient(bench.row_upper[other] if ratio > 0 else bench.row_lower[other], ratio)
    if isnan(lower) or isnan(upper) or lower > bench.row_upper[i] or upper < bench.row_lower[i]:
        return False
    bench.row_lower[i], bench.row_upper[i] = max(lower, bench.row_lower[i]), min(upper, bench.row_upper[i])
    bench.allowance[i] = max(bench.allowance[i], bench.allowance[other] / fabs(ratio))
    bench.drop(other)
    return True


def ratio_to(bench: Workbench, i: Index, other: Index, entry: Reals) -> float:
    """The other row as a multiple of row i, or 0."""
    rows = bench.rows
    if rows.length(i) != rows.length(other):
        return 0.0
    for p in range(rows.start[i], rows.end[i]):
        entry[rows.index[p]] = rows.value[p]
    ratio: float = 0.0
    for p in range(rows.start[other], rows.end[other]):
        own = bench.sum.quotient(rows.value[p], entry[rows.index[p]]) if entry[rows.index[p]] != 0.0 else 0.0
        ratio = own if own == ratio or (p == rows.start[other] and not isnan(own)) else 0.0
        if ratio == 0.0:
            break
    for p in range(rows.start[i], rows.end[i]):
        entry[rows.index[p]] = 0.0
    return ratio
