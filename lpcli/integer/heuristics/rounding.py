"""Rounding a relaxation's point (Berthold 2006, section 3.1)."""

import cython

if not cython.compiled:
    from math import floor

    from lpcli.integer.bounding.fractional import Fractions
    from lpcli.integer.bounding.node_lp import NodeLp
    from lpcli.numeric.arrays import Flag, Index, Indices, Reals
    from lpcli.numeric.copying import copy_reals
    from lpcli.numeric.sorting import sort_by_key
    from lpcli.numeric.storage import index_view, real_view


class Rounding:
    """`x` is the point that `rounds_freely` has found."""

    def __init__(self, lp: NodeLp, locks: Reals) -> None:
        self.lp, self.domain, self.locks = lp, lp.domain, locks
        self.x: Reals = real_view(lp.columns)
        self.key: Reals = real_view(len(lp.integers))
        self.order: Indices = index_view(len(lp.integers))

    def rounds_freely(self, fractions: Fractions, cutoff: float) -> Flag:
        """Whether each fractional column can be rounded in a direction that no row minds, to below the cutoff."""
        for k in range(fractions.count):
            if min(self.locks[2 * fractions.column[k]], self.locks[2 * fractions.column[k] + 1]) > 0:
                return False
        copy_reals(self.lp.x, self.x, self.lp.columns)
        objective = self.lp.objective
        for k in range(fractions.count):
            j = fractions.column[k]
            goes_up: Flag = self.locks[2 * j] == 0 and (self.locks[2 * j + 1] > 0 or self.lp.cost[j] < 0)
            self.x[j] = floor(fractions.value[k]) + goes_up
            objective += self.lp.cost[j] * (self.x[j] - fractions.value[k])
        return objective < cutoff

    def rounds_in_turn(self, point: Reals) -> Flag:
        """Fix and propagate: first the columns that the point has off their lower bounds, the most nearly whole first.

        The domain keeps the fixings, for the caller to complete or undo.
        """
        count: Index = len(self.lp.integers)
        for k in range(count):
            j = self.order[k] = self.lp.integers[k]
            nearest = floor(point[j] + 0.5)
            self.key[k] = abs(point[j] - nearest) if nearest > self.domain.lower(j) else 1.0 + nearest - point[j]
        sort_by_key(self.key, self.order, count)
        most_work = self.domain.work + self.domain.patience
        for k in range(count):
            j = self.order[k]
            nearest = min(max(floor(point[j] + 0.5), self.domain.lower(j)), self.domain.upper(j))
            is_other_above: Flag = nearest == self.domain.lower(j) or point[j] > nearest
            if not self.fixes(j, nearest) and not self.fixes(j, nearest + (1.0 if is_other_above else -1.0)):
                return False
            if self.domain.work > most_work:
                return False
        return True

    def fixes(self, j: Index, value: float) -> Flag:
        mark = self.domain.trail.size
        if self.domain.decide(2 * j, value) and self.domain.decide(2 * j + 1, -value):
            return True
        self.domain.undo(mark)
        return False
