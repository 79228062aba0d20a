"""Implied bound cuts: a bound that a binary raises at its top rises linearly with it (Savelsbergh 1994).

For a continuous column that is also a variable bound, which the separators after this one substitute.
"""

import cython

if not cython.compiled:
    from math import fabs, inf

    from lpcli.integer.cuts.cutter import Cutter
    from lpcli.integer.cuts.point import AT_BOUND
    from lpcli.integer.domain.domain import UNIT
    from lpcli.numeric.arrays import Flag, Index


def separate_implied_bounds(cutter: Cutter) -> None:
    lists = cutter.implications.lists
    for literal in range(2 * cutter.point.columns):
        if cutter.point.is_fractional(literal >> 1) and knows_implications(cutter, literal):
            for p in range(lists.start[literal], lists.end[literal]):
                use_implication(cutter, literal, lists.index[p], lists.value[p])
            cutter.point.work += 2 * lists.length(literal)


def knows_implications(cutter: Cutter, literal: Index) -> Flag:
    """For a binary literal. It is probed now if it has not been, and there is work to spare."""
    implications = cutter.implications
    if implications.is_open(literal >> 1) and not implications.is_known[literal] and cutter.may_go_on():
        work = implications.domain.work
        implications.probe(literal)
        cutter.point.work += implications.domain.work - work
    return implications.is_open(literal >> 1) and implications.is_known[literal] != 0


def use_implication(cutter: Cutter, literal: Index, raised: Index, bound: float) -> None:
    """raised ≥ bottom + rise · (literal − its bottom)"""
    point = cutter.point
    bottom = point.bound[raised]
    if bottom == -inf or bound <= bottom:
        return
    rise = bound - bottom
    constant = bottom - rise * point.bound[literal]
    constant -= 4 * UNIT * (fabs(bottom) + rise * (1.0 + fabs(point.bound[literal])))
    if not point.is_integer[raised >> 1]:
        point.offer_variable_bound(raised, literal >> 1, -rise if literal & 1 else rise, constant)
    if point.value(raised) < constant + rise * (point.value(literal) - AT_BOUND):
        cut = cutter.finisher.cut
        cut.clear()
        cut.add_literal(raised, -1.0)
        cut.add_literal(literal, rise)
        cut.limit = -constant
        cutter.finisher.adds_cut()
