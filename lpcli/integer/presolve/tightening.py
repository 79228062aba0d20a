"""Coefficient tightening, which shrinks a big M (Savelsbergh 1994, section 1.3).

If a row can exceed its limit by no more than e, an integer column with an entry a > e makes it redundant as soon as it
leaves its top. So e will do for a, with the limit lowered by (a − e) · top. The integer points stay the same.
"""

import cython

if not cython.compiled:
    from math import ceil, fabs, floor, inf, log10, pow

    from lpcli.integer.domain.domain import UNIT
    from lpcli.integer.presolve.workbench import Workbench
    from lpcli.numeric.arrays import Index

DIGITS = 8  # an excess that is no exact decimal is rounded up to so many, which keeps later arithmetic exact
LEAST_GAIN = 1e-4  # of an entry: a slighter change is not worth another round
SMALLEST_SHARE = 1e-6  # of the entry: an excess within the row's allowance leaves it at least this large


def tighten_coefficients(bench: Workbench) -> None:
    for i in range(bench.row_count):
        if (bench.row_lower[i] == -inf) != (bench.row_upper[i] == inf):
            tighten_side(bench, i, 1.0 if bench.row_lower[i] == -inf else -1.0)


def tighten_side(bench: Workbench, i: Index, sign: float) -> None:
    largest: float = 0.0
    for p in range(bench.rows.start[i], bench.rows.end[i]):
        largest = max(largest, fabs(bench.rows.value[p]) * bench.is_integer[bench.rows.index[p]])
    excess = greatest_excess(bench, i, sign) if largest > 0.0 else inf
    if not bench.allowance[i] < SMALLEST_SHARE * excess < inf:
        return
    for p in range(bench.rows.start[i], bench.rows.end[i]):
        j, a = bench.rows.index[p], sign * bench.rows.value[p]
        if bench.is_integer[j] and excess < (1.0 - LEAST_GAIN) * fabs(a):
            tightened, top = excess if a > 0 else -excess, top_of(bench, j, a)
            bench.sum.begin(bench.limit(i, sign))
            bench.sum.add(-a, top)
            bench.sum.add(tightened, top)
            bench.set_limit(i, sign, bench.sum.value())
            bench.add_rounding(i, bench.sum.error())
            bench.rows.value[p] = sign * tightened
            bench.changes += 1


def greatest_excess(bench: Workbench, i: Index, sign: float) -> float:
    bench.sum.begin(-bench.limit(i, sign))
    for p in range(bench.rows.start[i], bench.rows.end[i]):
        bench.sum.add(sign * bench.rows.value[p], top_of(bench, bench.rows.index[p], sign * bench.rows.value[p]))
    excess = bench.sum.value() + bench.sum.error() + bench.rounding[i]
    if not 0.0 < excess < inf:
        return inf
    return (
        excess
        if excess == bench.sum.exact() and short_above(excess) == excess
        else short_above(excess * (1 + 4 * UNIT))
    )


def top_of(bench: Workbench, j: Index, a: float) -> float:
    """The bound at which a · x is greatest. That of a continuous column may be one that the rows imply."""
    if bench.is_integer[j]:
        own: float = bench.upper[j] if a > 0 else bench.lower[j]
        return own
    top: float = min(bench.upper[j], -bench.implied[2 * j + 1]) if a > 0 else max(bench.lower[j], bench.implied[2 * j])
    return top


def short_above(value: float) -> float:
    """The least decimal of a few digits that is not below a positive value, as far as a double can tell."""
    exponent = DIGITS - 1 - floor(log10(value))
    if not 0 <= exponent <= 22:  # beyond which a power of ten is no exact double
        return ceil(value) if exponent < 0 else value
    scale = pow(10.0, exponent)
    nearest = floor(value * scale + 0.5)
    return nearest / scale if nearest / scale >= value else (nearest + 1.0) / scale
