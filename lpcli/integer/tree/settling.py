"""A node that has nothing to branch on, and yet no proof that prunes it. It is never just dropped."""

import cython

from lpcli.integer.referee import Referee

if not cython.compiled:
    from math import fabs, floor, inf

    from lpcli.integer.bounding.fractional import Fractions
    from lpcli.integer.domain.domain import LARGEST
    from lpcli.integer.tree.frontier import Frontier
    from lpcli.numeric.arrays import Flag, Index, Reals


def settle(frontier: Frontier, fractions: Fractions, referee: Referee) -> float:
    """The referee solves the node on the user's model. If that does not prune it, it is split in any way.

    Returns its bound if even that cannot be done, and otherwise infinity.
    """
    bound, x = referee.settle(*frontier.domain.bounds())
    frontier.bound = max(frontier.bound, bound)
    is_done = frontier.is_cut_off()
    if not is_done:
        frontier.branching.take_snapshot()
        is_done = x is not None and splits_fraction(frontier, fractions, x)
        is_done = is_done or splits_fraction(frontier, fractions, frontier.lp.x) or splits_range(frontier)
    frontier.close()
    return inf if is_done else frontier.bound


def splits_fraction(frontier: Frontier, fractions: Fractions, x: Reals) -> Flag:
    """Branch on the value that is furthest from whole, however nearly whole it is."""
    best: Index = 0
    for k in range(fractions.collect_any(x)):
        if fabs(fractions.part(k) - 0.5) < fabs(fractions.part(best) - 0.5):
            best = k
    if fractions.count > 0:
        frontier.split(fractions.column[best], fractions.value[best], 0.0, 0.0, 0.0)
    return fractions.count > 0


def splits_range(frontier: Frontier) -> Flag:
    """Branch on any column that is not fixed, next to its value."""
    domain = frontier.domain
    for k in range(len(frontier.lp.integers)):
        j = frontier.lp.integers[k]
        value: float = min(max(floor(frontier.lp.x[j] + 0.5), domain.lower(j)), domain.upper(j))
        if not domain.is_fixed(j) and fabs(value) < LARGEST:
            frontier.split(j, value + (0.5 if value < domain.upper(j) else -0.5), 0.0, 0.0, 0.0)
            return True
    return False
