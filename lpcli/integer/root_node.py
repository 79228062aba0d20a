"""The work at the root before any branching: first points, and cuts."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.basis import slack_basis
from lpcli.core.states import BASIC
from lpcli.core.status import Failed, Status, Stopped
from lpcli.core.wording import counted
from lpcli.integer.cuts.at_nodes import SAMPLE, cuts_at_nodes
from lpcli.integer.cuts.rounds import CutRounds
from lpcli.integer.domain.domain import Domain
from lpcli.integer.forest import plant
from lpcli.integer.heuristics.jump import FeasibilityJump
from lpcli.integer.program import NEARLY_WHOLE
from lpcli.integer.referee import Referee
from lpcli.integer.restarts import Inheritance
from lpcli.integer.setting import SET_UP_WORK, Setting
from lpcli.integer.tree.transfer import sample_of
from lpcli.integer.tree.tree import Tree
from lpcli.methods.simplex.methods import dual_simplex
from lpcli.numeric.arrays import codes

CUT_ROUNDS, SIDE_CUT_ROUNDS = 60, 5  # at most; a search on the side wants points, and not a bound
JUMP_WORK, JUMP_WORK_PER_ENTRY = 2e5, 50  # about what a few refactorisations take: it succeeds soon or not at all
DIVES, DIVE_SHARE = 3, 0.3  # after the cuts, each by another rule; and of the work so far, for each


class RootNode:
    """After `explore`, `program` has the cuts as its last rows, and `basis` is optimal for it."""

    def __init__(
        self, referee: Referee, setting: Setting, inheritance: Inheritance, on_bound: Callable[[float], None]
    ) -> None:
        self._referee, self._setting, self._inheritance, self._on_bound = referee, setting, inheritance, on_bound
        self.program, self.gain_of_cuts = referee.reduced.program, inheritance.gain_of_cuts
        self.basis = slack_basis(self.program.columns, self.program.rows)
        self._bound = -math.inf

    def explore(self, vertex: Solution | None, bound: float) -> Tree | None:
        """The tree to branch in, or None once the root is pruned. `on_bound` hears of each bound that is proved."""
        self._bound, setting = bound, self._setting
        self._take(vertex if vertex and vertex.basis is not None else self._relaxed())
        if self._is_pruned():
            return None
        if setting.most_nodes == 0:
            raise Stopped(Status.ITERATION_LIMIT, "the node limit was reached")
        setting.spend(SET_UP_WORK)
        is_hopeful = self._inheritance.basis is None or setting.incumbent.best is None
        if setting.incumbent.best is None and setting.parts.is_on("feasibility_jump"):
            self._jump()
        if (tree := self._tree(dives=int(is_hopeful), for_proofs=False)) and self._cut(tree.domain):
            return self._tree(dives=DIVES if is_hopeful else 1, for_proofs=True)
        return None

    def add_cuts_from(self, tree: Tree) -> int:
        """Those that its open nodes call for, if they are worth their weight. Returns how many."""
        setting, program = self._setting, self.program.within_integer(*tree.domain.root_bounds())
        domain = Domain(program, self._referee.witness)
        if not domain.settle_root(tree.cutoff.value):
            return 0
        parts, task = setting.parts.without("zero_half_cuts"), setting.simplex_task()
        rounds = CutRounds(self._referee.reduced, domain, self.basis, parts, task, program)
        if not cuts_at_nodes(rounds, sample_of(tree.frontier, SAMPLE), tree.cutoff, setting.deadline):
            return 0
        count = rounds.program.rows - program.rows
        self.program, self.basis = rounds.program, np.concatenate((self.basis, codes(count, BASIC)))
        return count

    def _relaxed(self) -> Solution | None:
        """Nothing is checked here, so only an optimum is of any use."""
        with suppress(Failed), self._setting.parts.timed("relaxations"):
            task = replace(self._setting.simplex_task(), basis=self._inheritance.basis)
            answer = dual_simplex(self.program.problem, task)
            return answer if isinstance(answer, Solution) else None
        return None

    def _take(self, vertex: Solution | None) -> None:
        if vertex is not None and vertex.basis is not None:
            self.basis = vertex.basis
            if np.abs(vertex.x - np.round(vertex.x))[self.program.is_integer].max(initial=0.0) <= NEARLY_WHOLE:
                self._referee.offer(vertex.x, "relaxation")

    def _is_pruned(self, bound: float = -math.inf) -> bool:
        self._bound = max(self._bound, bound)
        self._on_bound(self._bound)
        return bool(self._referee.cutoff.prunes(self._bound))

    def _jump(self) -> None:
        with self._setting.parts.timed("feasibility_jump") as tally:
            jump = FeasibilityJump(self.program, self._setting.options.seed)
            if jump.finds_point(int(JUMP_WORK + JUMP_WORK_PER_ENTRY * self.program.problem.A.nonzeros)):
                tally.found += self._referee.offer(np.asarray(jump.x), "feasibility jump")
        self._setting.spend(jump.work)

    def _tree(self, dives: int, for_proofs: bool) -> Tree | None:
        setting, domain = self._setting, Domain(self.program, self._referee.witness)
        if self._is_pruned(-math.inf if domain.settle_root(self._referee.cutoff.value) else math.inf):
            return None
        tree = plant(self.program, domain, self.basis, self._referee, setting, for_proofs)
        tree.frontier.bound, clock = self._bound, tree.lp.clock()
        if self._inheritance.pseudocosts is not None:
            tree.pseudocosts.table[:] = self._inheritance.pseudocosts
        try:
            tree.explore_root(dives, DIVE_SHARE * setting.work)
        finally:
            is_pruned = self._is_pruned(tree.least_bound())
        setting.spend(tree.lp.clock() - clock)
        if is_pruned or not for_proofs:
            tree.count_into(setting.parts)
        return None if is_pruned else tree

    def _cut(self, domain: Domain) -> bool:
        """Returns False if that has pruned the root."""
        setting = self._setting
        cuts = CutRounds(self._referee.reduced, domain, self.basis, setting.parts, setting.simplex_task())
        most_rounds = SIDE_CUT_ROUNDS if setting.source else CUT_ROUNDS
        self.gain_of_cuts = cuts.run(most_rounds, self._referee.cutoff, self.gain_of_cuts)
        count = cuts.program.rows - self.program.rows
        setting.monitor.observer.detail(f"{counted(cuts.rounds, 'round')} of separation left {counted(count, 'cut')}")
        self.program, self.basis = cuts.program.within_integer(*domain.bounds()), cuts.basis
        return not self._is_pruned(math.inf if cuts.is_infeasible else -math.inf)
