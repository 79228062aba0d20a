"""Zero-half cuts: half a sum of whole rows whose entries are even and whose limit is odd (Caprara and Fischetti 1996).

The sums are found by Gaussian elimination modulo 2, on Python's integers as sets of bits (Koster, Zymolka and
Kutschka 2009). Only the columns that are off their bounds must come out even.
"""

from collections.abc import Iterator

import numpy as np

from lpcli.integer.cuts.cutter import Cutter
from lpcli.numeric.arrays import Indices, positions

AT_BOUND = 1e-6
MOST_ROWS, MOST_CUTS = 1000, 100  # the shortest rows take part, and the shortest sums are tried
STEP_WORK = 50  # of one elimination in Python, in entries visited


def separate_zero_half(cutter: Cutter) -> None:
    sums = sorted(_odd_sums(cutter), key=len)
    for rows in sums[:MOST_CUTS]:
        if cutter.may_go_on():
            cutter.cuts_from_sum(rows, 0.5)


def _odd_sums(cutter: Cutter) -> Iterator[Indices]:
    """A row's bits are its columns with odd entries. What is left of them at the point is the parity of its limit."""
    point = cutter.point
    x, bound, n = np.asarray(point.x), np.asarray(point.bound), point.columns
    gaps = np.minimum(x - bound[0::2], -bound[1::2] - x)
    rows = positions((np.asarray(point.is_integer)[n:] != 0) & (gaps[n:] <= AT_BOUND))
    inside = positions((np.asarray(point.is_integer)[:n] != 0) & (gaps[:n] > AT_BOUND))
    part = point.by_row.take_columns(rows).take_rows(inside)
    is_odd_limit = np.round(part.transposed_times(x[inside])) % 2 == 1
    lengths = part.column_lengths()
    order = np.argsort(lengths, kind="stable")[np.count_nonzero(lengths == 0) :][:MOST_ROWS].tolist()
    starts, bits = part.indptr.tolist(), np.where(part.data % 2 == 1, part.indices + 1, 0).tolist()
    pivots: dict[int, tuple[int, int]] = {}
    for place, k in enumerate(order):
        pattern, members = (
            sum(1 << bit for bit in bits[starts[k] : starts[k + 1]] if bit) | int(is_odd_limit[k]),
            1 << place,
        )
        while pattern > 1 and (pivot := pivots.get(pattern.bit_length())):
            pattern, members = pattern ^ pivot[0], members ^ pivot[1]
            point.work += STEP_WORK
        if pattern > 1:
            pivots[pattern.bit_length()] = pattern, members
        elif pattern == 1:
            yield rows[[order[place] for place, bit in enumerate(reversed(f"{members:b}")) if bit == "1"]]
