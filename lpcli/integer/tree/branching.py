"""Reliability branching: pseudocosts, made reliable by strong branching (Achterberg, Koch and Martin 2005)."""

import cython

if not cython.compiled:
    from math import floor, inf

    from lpcli.integer.bounding.bounder import Bounder
    from lpcli.integer.bounding.fractional import Fractions
    from lpcli.integer.bounding.snapshot import Snapshot
    from lpcli.integer.pseudocosts import Pseudocosts
    from lpcli.integer.tree.learning import Learning
    from lpcli.methods.simplex.codes import INFEASIBLE
    from lpcli.numeric.arrays import Flag, Index, Offset, Reals
    from lpcli.numeric.storage import real_view

LOOKAHEAD = 8  # candidates in a row that fail to beat the best end the choice
MOST_TRIALS = 100  # of candidates at one node
LAST_RESORT = 1e-12  # the weight of fractionality, which decides only where nothing else does
SHARE, FREE_WORK = 0.4, 2e8  # of all work, and beyond that, after which only a column without any sample is tried


class Branching:
    """After `choose`, `choice` is a place among the fractions, and `down` and `up` are what its children would gain.

    A column's pseudocosts are trusted from `reliability` samples on. A trial makes at most `most_pivots`.
    """

    def __init__(
        self, bounder: Bounder, fractions: Fractions, pseudocosts: Pseudocosts, learning: Learning, reliability: Index
    ) -> None:
        self.bounder, self.lp, self.domain = bounder, bounder.lp, bounder.domain
        self.fractions, self.pseudocosts, self.learning = fractions, pseudocosts, learning
        self.snapshot, self.reliability = Snapshot(self.lp), reliability
        self.score: Reals = real_view(len(self.lp.integers))
        self.most_pivots: Offset = 0
        self.work: Offset = 0
        self.trials: Offset = 0
        self.dead_ends: Offset = 0
        self.choice: Index = 0
        self.dead_literal: Index = -1
        self.objective = self.down = self.up = 0.0

    def choose(self) -> Flag:
        """Returns False if a trial has proved that the branch of `dead_literal` has no point.

        Either way the simplex is left as it was, with a `snapshot` of it.
        """
        self.take_snapshot()
        self.score_by_pseudocosts()
        best: float = -1.0
        idle: Index = 0
        for _ in range(min(self.fractions.count, MOST_TRIALS)):
            k = self.best_untried()
            j, value, part = self.fractions.column[k], self.fractions.value[k], self.fractions.part(k)
            down, up = part * self.pseudocosts.rate(2 * j + 1), (1.0 - part) * self.pseudocosts.rate(2 * j)
            if self.may_try(j):
                up = self.try_branch(2 * j, value)
                down = self.try_branch(2 * j + 1, -value) if up < inf else 0.0
                if max(down, up) == inf:
                    self.choice, self.dead_literal = k, 2 * j + (down == inf)
                    return False
            score = self.pseudocosts.score(j, down, up)
            idle += 1
            if score > best:
                best, idle, self.choice, self.down, self.up = score, 0, k, down, up
            if idle == LOOKAHEAD:
                break
        return True

    def take_snapshot(self) -> None:
        self.objective = self.lp.objective
        self.snapshot.take()

    def score_by_pseudocosts(self) -> None:
        for k in range(self.fractions.count):
            j, part = self.fractions.column[k], self.fractions.part(k)
            down, up = part * self.pseudocosts.rate(2 * j + 1), (1.0 - part) * self.pseudocosts.rate(2 * j)
            self.score[k] = self.pseudocosts.score(j, down, up) + LAST_RESORT * part * (1.0 - part)
        self.lp.state.work += 30 * self.fractions.count

    def best_untried(self) -> Index:
        best: Index = 0
        for k in range(1, self.fractions.count):
            if self.score[k] > self.score[best]:
                best = k
        self.score[best] = -1.0
        return best

    def may_try(self, j: Index) -> Flag:
        is_within_share: Flag = self.work < SHARE * self.lp.clock() + FREE_WORK
        return self.pseudocosts.least_samples(j) < (self.reliability if is_within_share else min(self.reliability, 1))

    def try_branch(self, literal: Index, value: float) -> float:
        """What the objective gains if the literal is rounded up from this value; infinity if that is pruned."""
        mark, started = self.domain.trail.size, self.lp.clock()
        gain: float = inf
        has_points = self.domain.decide(literal, floor(value) + 1.0)
        inferences = self.domain.trail.size - mark
        if not has_points:
            self.learning.from_conflict()
        else:
            if self.bounder.prunes(self.most_pivots, False):
                self.learning.from_proof()
            else:
                gain = max(self.lp.objective - self.objective, 0.0)
            if self.bounder.outcome != INFEASIBLE:
                self.pseudocosts.observe(literal, self.lp.objective - self.objective, floor(value) + 1.0 - value)
            self.snapshot.put_back()
        self.pseudocosts.observe_trial(literal, inferences, gain == inf)
        self.domain.undo(mark)
        self.trials += 1
        self.dead_ends += gain == inf
        self.work += self.lp.clock() - started
        return gain

    def estimate(self) -> float:
        """What the other fractional columns would add to the objective, each rounded its cheaper way."""
        total: float = 0.0
        for k in range(self.fractions.count):
            if k != self.choice:
                j, part = self.fractions.column[k], self.fractions.part(k)
                total += min(part * self.pseudocosts.rate(2 * j + 1), (1.0 - part) * self.pseudocosts.rate(2 * j))
        return total
