"""Zero-half cuts: half a sum of whole rows whose entries are even and whose limit is odd (Caprara and Fischetti 1996).

The sums are found by Gauss-Jordan elimination modulo 2, on Python's integers as sets of bits (Koster, Zymolka and
Kutschka 2009). A column may stay odd, at the price of its distance from its bound; the cut is violated if these
prices add up to less than 1.
"""

from collections.abc import Iterator

import numpy as np

from lpcli.integer.cuts.cutter import Cutter
from lpcli.integer.cuts.point import LpPoint
from lpcli.numeric.arrays import Indices, positions

AT_BOUND = 1e-6
MOST_ROWS, MOST_CUTS = 500, 100  # the shortest rows take part, and the shortest sums are tried
HIGHEST_PRICE = 0.95
STEP_WORK = 100  # of one elimination in Python, in entries visited

# Bit 0 of the first is the parity of the limit, and bit k that of column k. The second has a bit for each row in it.
Sum = tuple[int, int]


def separate_zero_half(cutter: Cutter) -> None:
    rows, patterns, prices = _modulo_two(cutter.point)
    sums = [members for pattern, members in _reduced(patterns, cutter) if _is_violated(pattern, prices)]
    for members in sorted(sums, key=int.bit_count)[:MOST_CUTS]:
        if cutter.may_go_on():
            cutter.cuts_from_sum(rows[list(_bits(members))], 0.5)


def _modulo_two(point: LpPoint) -> tuple[Indices, list[int], list[float]]:
    """The tight whole rows, their bits, and the price of each bit. The dearer a column, the higher its bit."""
    x, bound, n = np.asarray(point.x), np.asarray(point.bound), point.columns
    above, below = x - bound[0::2], -bound[1::2] - x
    gaps, is_integer = np.minimum(above, below), np.asarray(point.is_integer) != 0
    rows, inside = positions((is_integer & (gaps <= AT_BOUND))[n:]), positions((is_integer & (gaps > AT_BOUND))[:n])
    inside = inside[np.argsort(gaps[inside], kind="stable")]
    part = point.by_row.take_columns(rows).take_rows(inside)
    offsets = np.where(np.isinf(gaps), x, np.where(above <= below, above, -below))[inside]
    is_odd, lengths = (np.round(part.transposed_times(offsets)) % 2 == 1).tolist(), part.column_lengths()
    chosen = np.argsort(lengths, kind="stable")[np.count_nonzero(lengths == 0) :][:MOST_ROWS]
    starts, bits = part.indptr.tolist(), np.where(part.data % 2 == 1, part.indices + 1, 0).tolist()
    patterns = [sum(1 << bit for bit in bits[starts[k] : starts[k + 1]] if bit) | is_odd[k] for k in chosen.tolist()]
    return rows[chosen], patterns, [0.0, *gaps[inside].tolist()]


def _reduced(patterns: list[int], cutter: Cutter) -> Iterator[Sum]:
    """Each pivot is a row's highest bit, and is cleared from all other rows."""
    pivots: dict[int, Sum] = {}
    point = cutter.point
    for place, pattern in enumerate(patterns):
        if not cutter.may_go_on():
            return
        members = 1 << place
        while pivot := pivots.get(pattern.bit_length() - 1):
            pattern, members = pattern ^ pivot[0], members ^ pivot[1]
            point.work += STEP_WORK
        if pattern > 1:
            pivots[pattern.bit_length() - 1] = pattern, members
        else:
            yield pattern, members
    lower_pivots = 0
    for top, (pattern, members) in sorted(pivots.items()):
        for bit in _bits(pattern & lower_pivots):
            pattern, members = pattern ^ pivots[bit][0], members ^ pivots[bit][1]
            point.work += STEP_WORK
        pivots[top], lower_pivots = (pattern, members), lower_pivots | 1 << top
        yield pattern, members


def _is_violated(pattern: int, prices: list[float]) -> bool:
    total = 0.0
    return bool(pattern & 1) and all((total := total + prices[bit]) < HIGHEST_PRICE for bit in _bits(pattern))


def _bits(number: int) -> Iterator[int]:
    """From the highest down."""
    while number:
        yield (bit := number.bit_length() - 1)
        number ^= 1 << bit
