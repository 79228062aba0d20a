"""A row of integer columns is divided by the common divisor of its entries, and its limits are rounded inwards."""

import cython

if not cython.compiled:
    from math import fabs, floor, fmod, inf, isnan, nan

    from lpcli.integer.presolve.workbench import Workbench
    from lpcli.numeric.arrays import Index

FINEST = 1e6  # an entry may have up to six decimals
LARGEST_MULTIPLE = 1e14  # of the divisor: a double still tells each whole number from its neighbours


def divide_rows(bench: Workbench) -> None:
    for i in range(bench.row_count):
        step = common_step(bench, i)
        if step == 0.0:
            continue
        lower, upper = 0.0 - whole_limit(bench, i, -1.0, step), whole_limit(bench, i, 1.0, step)
        if isnan(lower) or isnan(upper):
            continue
        bench.changes += step != 1.0 or lower != bench.row_lower[i] or upper != bench.row_upper[i]
        for p in range(bench.rows.start[i], bench.rows.end[i]):
            bench.rows.value[p] = floor(bench.rows.value[p] / step + 0.5)
        bench.row_lower[i], bench.row_upper[i], bench.allowance[i], bench.rounding[i] = lower, upper, 0.0, 0.0
        bench.is_infeasible |= lower > upper


def common_step(bench: Workbench, i: Index) -> float:
    """The greatest common divisor of the entries as decimals, by Euclid's algorithm; or 0."""
    scale, divisor, largest = 1.0, 0.0, 0.0
    for p in range(bench.rows.start[i], bench.rows.end[i]):
        a = fabs(bench.rows.value[p])
        while floor(a * scale + 0.5) / scale != a and scale <= FINEST:
            scale, divisor = 10 * scale, 10 * divisor
        largest = max(largest, a)
        if not bench.is_integer[bench.rows.index[p]] or scale > FINEST or largest * scale > LARGEST_MULTIPLE:
            return 0.0
        multiple: float = floor(a * scale + 0.5)
        while multiple != 0.0 and divisor != 1.0:
            divisor, multiple = multiple, fmod(divisor, multiple)
    return divisor / scale


def whole_limit(bench: Workbench, i: Index, sign: float, step: float) -> float:
    """The most steps that keep one side. NaN if the row's rounding leaves that in doubt."""
    limit = bench.limit(i, sign)
    steps = floor(limit / step + 0.5)
    if not fabs(steps) < LARGEST_MULTIPLE or 4 * bench.allowance[i] > step:
        return inf if limit == inf else nan
    bench.sum.begin(-limit)
    bench.sum.add(steps, step)
    if bench.sum.value() > bench.allowance[i]:
        return steps - 1.0
    return steps if bench.sum.value() <= -bench.rounding[i] else nan
