"""The node loop of branch and bound (Land and Doig 1960; Achterberg 2007)."""

from collections.abc import Mapping

import cython
import numpy as np

from lpcli.integer.heuristics.locks import locks_of
from lpcli.integer.parts import Parts
from lpcli.integer.program import Program
from lpcli.integer.referee import Referee

if not cython.compiled:
    from math import floor, inf

    from lpcli.integer.bounding.bounder import Bounder
    from lpcli.integer.bounding.fractional import Fractions
    from lpcli.integer.bounding.node_lp import NodeLp
    from lpcli.integer.domain.codes import PROVED, ROOT_PROOF
    from lpcli.integer.heuristics.diving import Diving
    from lpcli.integer.heuristics.rounding import Rounding
    from lpcli.integer.pseudocosts import Pseudocosts
    from lpcli.integer.tree.branching import Branching
    from lpcli.integer.tree.frontier import Frontier
    from lpcli.integer.tree.learning import Learning
    from lpcli.integer.tree.settling import settle
    from lpcli.methods.simplex.codes import INFEASIBLE, OPTIMAL
    from lpcli.numeric.arrays import Flag, Index, Offset, Reals

PIVOTS_PER_VARIABLE, LEAST_PIVOTS = 3, 1000  # after so many at one node, the dual simplex is taken to have stalled
LEAST_TRIAL_PIVOTS, MOST_TRIAL_PIVOTS = 15, 80  # between these, strong branching may take twice what a node does
MOST_TURNS = 20  # at one node: along an unbounded column, strong branching could prune one side for ever
DIVING_SHARE, LEAST_DIVING = 0.15, 0.04  # of all work, while dives succeed and after many have failed
SUCCESS = 3.0  # makes up for so many dives
DIVE_LENGTH = 0.1  # of all work so far, for one dive


class Tree:
    """Only the `referee` judges a point, or a node that floating point cannot settle.

    `least_lost` is the bound of the nodes that even it could not, and that cannot be split either.
    """

    def __init__(
        self, lp: NodeLp, program: Program, referee: Referee, switches: Mapping[str, float | str], memory: float
    ) -> None:
        self.lp, self.domain, self.referee, self.cutoff = lp, lp.domain, referee, referee.cutoff
        self.bounder, self.fractions = Bounder(lp, program, self.cutoff), Fractions(lp)
        self.pseudocosts = Pseudocosts(lp.columns)
        self.learning = Learning(self.bounder, self.pseudocosts, bool(switches["learning"]))
        reliability = int(switches["reliability"])
        self.branching = Branching(self.bounder, self.fractions, self.pseudocosts, self.learning, reliability)
        self.rounding = Rounding(lp, locks_of(referee.reduced.program.problem))
        self.diving = Diving(lp, self.rounding, self.pseudocosts)
        self.frontier = Frontier(self.branching, memory)
        self.rounds: Flag = bool(switches["rounding"])
        self.dives: Flag = bool(switches["diving"])
        self.most_pivots: Offset = LEAST_PIVOTS + PIVOTS_PER_VARIABLE * lp.state.size
        self.nodes: Offset = 0
        self.node_pivots: Offset = 0
        self.least_lost: float = inf
        self.guided_by: object = None
        self.catch_up()

    def run(self, work: float, nodes: float, pivots: float) -> None:
        """Visit nodes until none is left, or one of these amounts is used up."""
        work, nodes, pivots = work + self.lp.clock(), nodes + self.nodes, pivots + self.lp.pivots
        with cython.nogil:
            while self.lp.clock() < work and self.nodes < nodes and self.lp.pivots < pivots and self.frontier.advance():
                self.nodes += 1
                self.visit()

    def explore_root(self, dives: Index, most_work: float) -> None:
        """Bound the root and try the heuristics there, without branching. Each dive may take so much work."""
        with cython.nogil:
            if self.is_fractional() and self.rounds and self.diving.completes(self.lp.x, self.cutoff.enough):
                self.offer(self.diving.x, "rounding")
            for _ in range(dives if self.dives else 0):
                if self.is_fractional() and self.diving.finds_point(self.cutoff.enough, most_work):
                    self.offer(self.diving.x, "diving")
            self.is_fractional()
        self.frontier.settle_root()

    def is_fractional(self) -> Flag:
        """Bound the node at hand under the latest cutoff. A point that is whole is offered."""
        if not self.frontier.is_at_node or not self.survives_bounding():
            self.frontier.close()
            return False
        if self.bounder.outcome == OPTIMAL and self.fractions.collect() == 0:
            self.offer(self.lp.x, "relaxation")
        return self.bounder.outcome == OPTIMAL and self.fractions.count > 0

    def catch_up(self) -> None:
        """With a point that has been found elsewhere."""
        self.referee.catch_up()
        best = self.referee.incumbent.best
        if best is not None and best is not self.guided_by:
            self.guided_by, self.diving.guide = best, self.referee.reduced.project(best.x)

    def count_into(self, parts: Parts) -> None:
        parts.count("diving", self.diving.dives, self.diving.successes, self.diving.work)
        parts.count("strong branching", self.branching.trials, self.branching.dead_ends, self.branching.work)
        parts.count("learning", self.learning.calls, self.learning.proofs + self.learning.conflicts, self.learning.work)
        parts.count("refined proofs", self.bounder.second_looks, 0, 0)
        parts.count("settled nodes", self.referee.settled, 0, 0)

    def least_bound(self) -> float:
        """Of the nodes that are not pruned. It holds at any time, also after an exception."""
        return min(self.frontier.least_bound(), self.least_lost)

    def visit(self) -> None:
        """Prune the node at hand, or split it. If it keeps losing one side instead, it stays, and counts again."""
        for turn in range(MOST_TURNS):
            if not self.survives_bounding():
                self.frontier.close()
            elif self.bounder.outcome != OPTIMAL or self.fractions.collect() == 0:
                self.finish()
            elif not (turn == 0 and self.finds_better_point()):
                self.branch()
            if not self.frontier.is_at_node:
                break

    def survives_bounding(self) -> Flag:
        """Reoptimise and fix by reduced costs, until the vertex keeps the bounds."""
        while not self.frontier.is_cut_off():
            pivots = self.lp.pivots
            is_pruned = self.bounder.prunes(self.most_pivots, True)
            self.node_pivots += self.lp.pivots - pivots
            self.observe_branch(is_pruned)
            if is_pruned:
                self.learning.from_proof()
                return False
            self.frontier.bound = max(self.frontier.bound, self.bounder.bound)
            if self.bounder.outcome != OPTIMAL:
                return True
            if self.frontier.paths.applied == 0:
                self.domain.rows.copy_draft(ROOT_PROOF)
            if not self.bounder.fix_by_reduced_costs():
                self.learning.from_conflict()
                return False
            if self.lp.follow_domain():
                return True
        return False

    def observe_branch(self, is_pruned: Flag) -> None:
        """Tell the pseudocosts what the branch to this node has brought."""
        if self.frontier.distance > 0.0:
            literal = self.frontier.paths.literal[self.frontier.paths.here]
            if self.bounder.outcome != INFEASIBLE:
                self.pseudocosts.observe(literal, self.lp.objective - self.frontier.objective, self.frontier.distance)
            self.pseudocosts.observe_trial(literal, self.frontier.inferences, is_pruned)
            self.frontier.distance = 0.0

    def finds_better_point(self) -> Flag:
        objective = self.cutoff.objective
        if self.rounds and self.rounding.rounds_freely(self.fractions, self.cutoff.enough):
            self.offer(self.rounding.x, "rounding")
        if self.is_time_to_dive() and self.diving.finds_point(self.cutoff.enough, DIVE_LENGTH * self.lp.clock()):
            self.offer(self.diving.x, "diving")
        return self.cutoff.objective < objective

    def is_time_to_dive(self) -> Flag:
        share = LEAST_DIVING + DIVING_SHARE * (1.0 + SUCCESS * self.diving.successes) / (1.0 + self.diving.dives)
        return self.dives and self.diving.work < min(share, DIVING_SHARE) * self.lp.clock()

    def offer(self, x: Reals, source: str) -> None:
        with cython.gil:
            self.referee.offer(np.asarray(x), source)
            self.catch_up()

    def excludes_dead_branch(self) -> Flag:
        """Take the other side of a branch that strong branching has pruned. Returns False if that has no point."""
        literal = self.branching.dead_literal ^ 1
        value = self.fractions.value[self.branching.choice]
        bound = floor(-value if literal & 1 else value) + 1.0
        if self.frontier.paths.applied == 0:
            self.domain.raise_bound(literal, bound, PROVED)
            return self.domain.propagate()
        if self.frontier.paths.go_on(literal, bound):
            return True
        self.learning.from_conflict()
        return False

    def branch(self) -> None:
        """Split the node. If strong branching prunes one side instead, the node stays at hand, as the other side."""
        self.branching.most_pivots = min(LEAST_TRIAL_PIVOTS + 2 * self.node_pivots // self.nodes, MOST_TRIAL_PIVOTS)
        if self.branching.choose():
            j, value = self.fractions.column[self.branching.choice], self.fractions.value[self.branching.choice]
            self.frontier.split(j, value, self.branching.down, self.branching.up, self.branching.estimate())
        elif not self.excludes_dead_branch():
            self.frontier.close()

    def finish(self) -> None:
        """A node with nothing to branch on. If its own point does not prune it, it needs more precision."""
        if self.bounder.outcome == OPTIMAL:
            self.offer(self.lp.x, "relaxation")
        if self.frontier.is_cut_off() or (self.bounder.outcome == OPTIMAL and self.bounder.prunes(1, False)):
            self.frontier.close()
        else:
            with cython.gil:
                self.least_lost = min(self.least_lost, settle(self.frontier, self.fractions, self.referee))
