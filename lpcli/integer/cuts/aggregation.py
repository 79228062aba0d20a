"""Cuts from single rows, and from short sums that eliminate continuous columns (Marchand and Wolsey 2001).

With variable bounds these include flow covers, and the cut-set inequalities of networks.
"""

import cython

if not cython.compiled:
    from math import fabs, inf

    from lpcli.integer.cuts.cutter import Cutter
    from lpcli.integer.cuts.point import AT_BOUND, LpPoint
    from lpcli.numeric.arrays import Flag, Index

LONGEST_PATH = 8  # rows in a sum
LONGEST_ROW = 1000  # a longer one is not added to another
SMALLEST_WEIGHT = 1e-5  # of a row in the sum; nor may its reciprocal be smaller
CANCELLED = 1e-10  # what is left of an eliminated column


def separate_aggregations(cutter: Cutter) -> None:
    """The work may run out, so each round begins at another row."""
    rows: Index = cutter.point.rows
    first: Index = int(cutter.random.uniform() * rows)
    with cython.nogil:
        for k in range(rows):
            if cutter.may_go_on() and is_promising(cutter.point, (first + k) % rows):
                follow_path(cutter, (first + k) % rows)


def is_promising(point: LpPoint, i: Index) -> Flag:
    """Whether the row is tight, and has a column that is fractional, off its bounds, or on a fractional switch."""
    if point.distance(point.columns + i) > AT_BOUND:
        return False
    for p in range(point.by_row.start[i], point.by_row.start[i + 1]):
        j = point.by_row.index[p]
        if min(point.gap(2 * j), point.gap(2 * j + 1)) > AT_BOUND:
            return True
    return False


def follow_path(cutter: Cutter, i: Index) -> None:
    cutter.row.clear()
    cutter.row.add_row(i, 1.0)
    for _ in range(LONGEST_PATH):
        if cutter.cuts_from_row(1.0) | cutter.cuts_from_row(-1.0) or not extends_path(cutter):
            break


def extends_path(cutter: Cutter) -> Flag:
    """Eliminate the continuous column that is furthest from its bounds, as a bound would weaken the cut most there."""
    best: Index = -1
    column: Index = -1
    furthest: float = AT_BOUND
    for k in range(cutter.row.count):
        j = cutter.row.index[k]
        if j < cutter.point.columns and fabs(cutter.row.value[j]) > CANCELLED and cutter.point.counts_as_continuous(j):
            distance = cutter.point.distance(j) * (1.0 + cutter.random.uniform())
            if distance > furthest:
                p = eliminating_entry(cutter, j)
                if p >= 0:
                    best, column, furthest = p, j, distance
    if best >= 0:
        cutter.row.add_row(cutter.point.A.index[best], -cutter.row.value[column] / cutter.point.A.value[best])
    return best >= 0


def eliminating_entry(cutter: Cutter, j: Index) -> Index:
    """The column's entry in a tight row that is not in the sum yet, or −1. Short rows and equations are preferred."""
    best: Index = -1
    least: float = inf
    for p in range(cutter.point.A.start[j], cutter.point.A.start[j + 1]):
        i = cutter.point.A.index[p]
        v, length = cutter.point.columns + i, cutter.point.by_row.start[i + 1] - cutter.point.by_row.start[i]
        weight = fabs(cutter.row.value[j] / cutter.point.A.value[p])
        is_fit: Flag = length <= LONGEST_ROW and SMALLEST_WEIGHT < weight < 1.0 / SMALLEST_WEIGHT
        if is_fit and not cutter.row.is_listed[v] and cutter.point.distance(v) <= AT_BOUND:
            is_equation: Flag = max(cutter.point.gap(2 * v), cutter.point.gap(2 * v + 1)) <= AT_BOUND
            badness = length * (0.5 + cutter.random.uniform()) + (0 if is_equation else LONGEST_ROW)
            if badness < least:
                best, least = p, badness
    cutter.point.work += 4 * (cutter.point.A.start[j + 1] - cutter.point.A.start[j])
    return best
