"""Diving: round one column, propagate and reoptimise, until the point is whole (Berthold 2006, section 2.1)."""

import cython

if not cython.compiled:
    from math import fabs, floor, inf

    from lpcli.integer.bounding.fractional import Fractions
    from lpcli.integer.bounding.node_lp import NodeLp
    from lpcli.integer.bounding.snapshot import Snapshot
    from lpcli.integer.heuristics.rounding import Rounding
    from lpcli.integer.pseudocosts import Pseudocosts
    from lpcli.methods.simplex.codes import OPTIMAL
    from lpcli.numeric.arrays import Flag, Index, Offset, Reals
    from lpcli.numeric.copying import copy_reals
    from lpcli.numeric.storage import real_view

BY_LENGTH, BY_PSEUDOCOSTS, BY_LOCKS, BY_FRACTION, BY_GUIDE, RULES = 0, 1, 2, 3, 4, 5  # which take turns
MOST_RETREATS = 10  # from a dead end to the other side of its last step
SHORTEST = 100.0  # a dive may always take as much work as so many refreshes of the simplex
SLIGHT, SET_BACK = 0.01, 1e6  # a column that is this nearly whole is rounded last, as its rounding changes too little


class Diving:
    """After a success, the integer columns of `x` are whole. The domain and the simplex are left as they were.

    `guide` is the best point so far, if there is one.
    """

    def __init__(self, lp: NodeLp, rounding: Rounding, pseudocosts: Pseudocosts) -> None:
        self.lp, self.domain, self.rounding, self.pseudocosts = lp, lp.domain, rounding, pseudocosts
        self.fractions, self.snapshot = Fractions(lp), Snapshot(lp)
        self.x: Reals = real_view(lp.columns)
        self.guide: Reals = real_view(0)
        self.most_pivots: Offset = lp.state.size
        self.work: Offset = 0
        self.dives: Offset = 0
        self.successes: Offset = 0
        self.rule: Index = -1
        self.cutoff: float = inf

    def finds_point(self, cutoff: float, most_work: float) -> Flag:
        """One dive from the optimum at hand, by the next rule."""
        mark, started = self.domain.trail.size, self.lp.clock()
        self.snapshot.take()
        self.cutoff, self.rule = cutoff, (self.rule + 1) % (RULES if len(self.guide) else BY_GUIDE)
        has_found = self.descends(started + max(most_work, SHORTEST * self.lp.refresh_work))
        self.dives += 1
        self.successes += has_found
        self.go_back(mark, started)
        return has_found

    def completes(self, point: Reals, cutoff: float) -> Flag:
        """A dive in one step: round all columns of a point, and solve for the rest."""
        mark, started = self.domain.trail.size, self.lp.clock()
        self.snapshot.take()
        has_found: Flag = self.rounding.rounds_in_turn(point)
        if has_found:
            self.lp.follow_domain()
            has_found = self.lp.solve(cutoff, self.most_pivots) == OPTIMAL and self.lp.objective < cutoff
            copy_reals(self.lp.x, self.x, self.lp.columns)
        self.go_back(mark, started)
        return has_found

    def go_back(self, mark: Index, started: Offset) -> None:
        self.domain.undo(mark)
        self.snapshot.put_back()
        self.lp.read_values()
        self.work += self.lp.clock() - started

    def descends(self, end: float) -> Flag:
        retreats: Index = 0
        while self.fractions.collect() > 0:
            if self.rounding.rounds_freely(self.fractions, self.cutoff):
                copy_reals(self.rounding.x, self.x, self.lp.columns)
                return True
            if self.lp.clock() > end:
                return False
            mark = self.domain.trail.size
            literal, value = self.choose()
            if not self.steps(literal, value):
                retreats += 1
                self.domain.undo(mark)
                if self.lp.synced > mark:
                    self.lp.take_domain()
                if retreats > MOST_RETREATS or not self.steps(literal ^ 1, 1.0 - value):
                    return False
        copy_reals(self.lp.x, self.x, self.lp.columns)
        return True

    def steps(self, literal: Index, value: float) -> Flag:
        if not self.domain.decide(literal, value):
            return False
        self.lp.follow_domain()
        return self.lp.solve(self.cutoff, self.most_pivots) == OPTIMAL and self.lp.objective < self.cutoff

    def choose(self) -> tuple[Index, float]:
        """The literal to round up, and its new bound."""
        best: Index = 2 * self.fractions.column[0]
        bound: float = floor(self.fractions.value[0]) + 1.0
        least: float = inf
        for k in range(self.fractions.count):
            for side in range(2):
                literal: Index = 2 * self.fractions.column[k] + side
                value: float = -self.fractions.value[k] if side else self.fractions.value[k]
                badness = self.badness(literal, floor(value) + 1.0 - value)
                if badness < least:
                    best, bound, least = literal, floor(value) + 1.0, badness
        self.lp.state.work += 20 * self.fractions.count
        return best, bound

    def badness(self, literal: Index, distance: float) -> float:
        """Of raising a literal by this distance. A column that is free to round one way waits for the others."""
        j, sign = literal >> 1, 1.0 - 2.0 * (literal & 1)
        is_free: Flag = min(self.rounding.locks[literal], self.rounding.locks[literal ^ 1]) == 0
        if self.rule == BY_LENGTH:  # the cost for each row that the column helps to cover
            length = self.lp.state.A.start[j + 1] - self.lp.state.A.start[j]
            cost = sign * self.lp.cost[j]
            return distance * (cost + SLIGHT) / (length + 1) if cost > 0 or (cost == 0 and sign > 0) else inf
        if self.rule == BY_PSEUDOCOSTS:
            other = (1.0 - distance) * self.pseudocosts.rate(literal ^ 1)
            return distance * (1.0 + distance * self.pseudocosts.rate(literal)) / (1.0 + other) / (1.0 - distance)
        if self.rule == BY_GUIDE:
            return distance + fabs(self.lp.x[j] + sign * distance - self.guide[j]) * SET_BACK
        penalty: float = SET_BACK * ((distance < SLIGHT) + is_free + (self.rounding.locks[literal] == 0))
        return penalty + distance + (self.rounding.locks[literal] if self.rule == BY_LOCKS else 0.0)
