"""Branch and cut on one program: presolve, the root with its cuts and heuristics, the trees, and restarts."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.basis import slack_basis
from lpcli.core.records import Observer
from lpcli.core.status import Failed, Status, Stopped
from lpcli.integer.cuts.rounds import CutRounds
from lpcli.integer.domain.domain import Domain
from lpcli.integer.domain.witness import Witness
from lpcli.integer.forest import Forest, plant
from lpcli.integer.heuristics.jump import FeasibilityJump
from lpcli.integer.heuristics.neighbourhoods import Neighbourhoods
from lpcli.integer.presolve.presolver import IntegerPresolve
from lpcli.integer.program import Bounds, Program
from lpcli.integer.reduced import Reduced
from lpcli.integer.referee import Referee
from lpcli.integer.setting import NANOSECONDS_PER_ENTRY, Setting
from lpcli.integer.tree.tree import Tree
from lpcli.methods.simplex.methods import dual_simplex
from lpcli.numeric.arrays import Codes, Reals
from lpcli.pipeline.auto.work_limits import WorkLimit

NEARLY_WHOLE = 1e-6
CUT_ROUNDS, SIDE_CUT_ROUNDS = 60, 5
JUMP_WORK, JUMP_WORK_PER_ENTRY = 2e5, 50
SET_UP_WORK = 2e6  # what a search costs in the interpreter, however small its program
RESTART_SHARE, LATE_RESTART_SHARE, EARLY_NODES = 0.1, 0.4, 200  # of the integer columns, fixed at the root
DIVE_SHARE = 0.3
SIDE_SHARE, SIDE_NODES, LEAST_SIDE_WORK = 0.1, 500, 2e7


class BranchAndCut:
    """`bound` and `nodes` hold at any time, also after an exception."""

    def __init__(self, reduced: Reduced, setting: Setting, witness: Witness | None = None) -> None:
        self._setting, self._parts = setting, setting.parts
        self._referee = Referee(reduced, setting.incumbent, setting.options.gap, witness, setting.source)
        self._forest: Forest | None = None
        self._neighbourhoods = Neighbourhoods(setting.options.seed)
        self._least, self._dropped = -math.inf, math.inf  # of what is still to search, and of what earlier runs pruned
        self._earlier_nodes, self._gain_of_cuts = 0, 0.0
        self._pseudocosts: Reals | None = None
        self._side_work, self._side_searches, self._side_successes = 0.0, 0, 0

    @property
    def program(self) -> Program:
        return self._referee.reduced.program

    @property
    def nodes(self) -> int:
        return self._earlier_nodes + (self._forest.nodes if self._forest else 0)

    @property
    def open_nodes(self) -> int:
        return self._forest.open_nodes if self._forest else 0

    @property
    def bound(self) -> float:
        self._referee.catch_up()
        trees = self._forest.trees if self._forest else []
        least = max(self._least, self._forest.least_bound) if self._forest else self._least
        return float(
            self._referee.cutoff.bound_with(min([least, self._dropped, *(tree.cutoff.least_pruned for tree in trees)]))
        )

    @property
    def is_finished(self) -> bool:
        return bool(self._referee.cutoff.prunes(self._least))

    def raise_bound(self, bound: float) -> None:
        """To one that has been proved for the `program`."""
        self._least = max(self._least, bound)

    def presolve(self) -> None:
        setting, referee = self._setting, self._referee
        presolve = IntegerPresolve(referee.reduced, self._parts, setting.deadline, referee.witness)
        if not presolve.run(effort=0.2 if setting.source else 1.0):
            self._least = math.inf
            return
        setting.spend(presolve.work)
        self._referee = Referee(
            presolve.reduced, setting.incumbent, setting.options.gap, presolve.witness, setting.source
        )
        if self.program.columns == 0:
            self.raise_bound(self._referee.settle(self.program.problem.lower, self.program.problem.upper)[0])

    def run(self, root: Solution | None = None) -> None:
        """From an optimal vertex of the program, if one is known. Returns once every node is pruned."""
        start = None
        while not self.is_finished:
            start = self._run_once(root or self._relax(start))
            root = None

    def _relax(self, basis: Codes | None) -> Solution:
        """Its verdict does not count, so without an optimum any point and basis will do."""
        program = self.program
        with suppress(Failed), self._parts.timed("relaxation"):
            answer = dual_simplex(program.problem, replace(self._setting.simplex_task(), basis=basis))
            if isinstance(answer, Solution):
                return answer
        x = np.clip(0.0, program.problem.lower, program.problem.upper)
        return Solution(x, np.zeros(program.rows), slack_basis(program.columns, program.rows))

    def _run_once(self, root: Solution) -> Codes | None:
        """To the end, or to a restart, for which it returns a basis."""
        assert root.basis is not None
        program, basis = self.program, root.basis
        if np.abs(root.x - np.round(root.x))[program.is_integer].max(initial=0.0) <= NEARLY_WHOLE:
            self._referee.offer(root.x, "relaxation")
        self._setting.spend(SET_UP_WORK)
        if self._setting.most_nodes == 0 and not self.is_finished:
            raise Stopped(Status.ITERATION_LIMIT, "the node limit was reached")
        if not self.is_finished and self._setting.incumbent.best is None:
            self._jump()
        if self.is_finished or not (tree := self._tree_at_root(program, basis, dives=1)):
            return None
        cuts = CutRounds(self._referee.reduced, tree.domain, basis, self._parts, self._setting.simplex_task())
        self._gain_of_cuts = cuts.run(SIDE_CUT_ROUNDS if self._setting.source else CUT_ROUNDS, self._referee.cutoff, self._gain_of_cuts)
        self._note(f"{cuts.rounds} rounds of separation leave {cuts.program.rows - program.rows} cuts")
        if cuts.is_infeasible:
            self._least = math.inf
            return None
        program = cuts.program.within_integer(*tree.domain.bounds())
        if not (tree := self._tree_at_root(program, cuts.basis, dives=3)):
            return None
        self._search_aside(tree, is_rens=True)
        return self._branch(Forest(tree, program, cuts.basis, self._setting), program, cuts.basis)

    def _jump(self) -> None:
        if self._parts.is_on("feasibility_jump"):
            with self._parts.timed("feasibility_jump") as tally:
                jump = FeasibilityJump(self.program, self._setting.options.seed)
                if jump.finds_point(int(JUMP_WORK + JUMP_WORK_PER_ENTRY * self.program.problem.A.nonzeros)):
                    tally.found += self._referee.offer(np.asarray(jump.x), "feasibility jump")
            self._setting.spend(jump.work)

    def _tree_at_root(self, program: Program, basis: Codes, dives: int) -> Tree | None:
        """With its bound proved and its heuristics tried; or None if that ends the search."""
        domain = Domain(program, self._referee.witness)
        if not domain.settle_root(self._referee.cutoff.value):
            self._least = math.inf
            return None
        with self._parts.timed("root"):
            tree = plant(program, domain, basis, self._referee, self._setting, for_proofs=dives > 1)
            tree.frontier.bound = self._least
            if self._pseudocosts is not None:
                tree.pseudocosts.table[:] = self._pseudocosts
            clock = tree.lp.clock()
            tree.explore_root(dives, DIVE_SHARE * self._setting.work)
        self._setting.spend(tree.lp.clock() - clock)
        self.raise_bound(tree.least_bound())
        self._report()
        return None if self.is_finished else tree

    def _branch(self, forest: Forest, program: Program, basis: Codes) -> Codes | None:
        self._forest, first, most_nodes = forest, forest.trees[0], self._setting.most_nodes
        is_first_slice = True
        while not forest.is_finished:
            if first.frontier.settles_root() and self._should_restart(forest):
                return self._restart(program, basis)
            if not is_first_slice and self._is_time_to_search_aside():
                work = self._side_work / max(self._side_searches, 1)
                forest.grow(most_nodes - self.nodes, partial(self._search_aside, first), work)
            else:
                with self._parts.timed("nodes"):
                    forest.grow(min(most_nodes - self.nodes, 1 if is_first_slice else math.inf))
            is_first_slice = False
            self._report()
        if not first.cutoff.prunes(forest.least_bound):
            raise Failed("a node can be neither solved nor split: its numbers have too many digits")
        self._leave_forest()
        return None

    def _leave_forest(self) -> None:
        forest = self._forest
        assert forest is not None
        self.raise_bound(forest.least_bound)
        self._dropped = min(self._dropped, *(tree.cutoff.least_pruned for tree in forest.trees))
        self._earlier_nodes, self._forest = self.nodes, None
        for tree in forest.trees:
            tree.count_into(self._parts)

    def _should_restart(self, forest: Forest) -> bool:
        bound, is_integer = (
            np.asarray(forest.trees[0].domain.root_bound),
            self.program.is_integer & ~self.program.is_implied,
        )
        share = np.count_nonzero(is_integer & (bound[0::2] == -bound[1::2])) / max(np.count_nonzero(is_integer), 1)
        return self._parts.is_on("restarts") and share >= (
            RESTART_SHARE if forest.nodes <= EARLY_NODES else LATE_RESTART_SHARE
        )

    def _restart(self, program: Program, basis: Codes) -> Codes | None:
        """Presolve the root again, with its cuts as rows. Its basis and the pseudocosts carry over."""
        assert self._forest is not None
        tree, referee = self._forest.trees[0], self._referee
        self._leave_forest()
        self._dropped = min(
            self._dropped, referee.cutoff.bound_with(math.inf) if referee.cutoff.value < math.inf else math.inf
        )
        before = referee.reduced = referee.reduced.with_program(program.within_integer(*tree.domain.root_bounds()))
        self._parts.tallies["restarts"].calls += 1
        self.presolve()
        if self.is_finished:
            return None
        self._note(f"A restart leaves {self.program.rows} rows and {self.program.columns} columns")
        columns, rows = self._referee.reduced.places_in(before)
        literals = np.column_stack((2 * columns, 2 * columns + 1)).ravel()
        self._pseudocosts = tree.pseudocosts.table[:, [*literals, -1]]
        return np.concatenate((basis[columns], np.where(rows >= 0, basis[program.columns + rows], 0))).astype(np.int8)

    def _is_time_to_search_aside(self) -> bool:
        share = SIDE_SHARE * (0.2 + (1 + 3 * self._side_successes) / (1 + 0.5 * self._side_searches))
        is_on = self._parts.is_on("rins" if self._setting.incumbent.best else "rens")
        return is_on and self._side_work < min(share, 2.5 * SIDE_SHARE) * self._setting.work

    def _search_aside(self, tree: Tree, is_rens: bool = False) -> None:
        setting, best = self._setting, None if is_rens else self._setting.incumbent.best
        name = "rens" if best is None else "rins"
        if not self._parts.is_on(name):
            return
        program = self.program.within_integer(*tree.domain.root_bounds())
        guide = None if best is None else self._referee.reduced.project(best.x)
        bounds = self._neighbourhoods.around(program, np.array(tree.lp.x), tree.lp.reduced_costs(), guide)
        objective, work = setting.incumbent.objective, setting.work
        with self._parts.timed(name) as tally:
            if bounds is not None:
                most_work = max(LEAST_SIDE_WORK, 0.5 * setting.work if is_rens else 0.1 * setting.work)
                self._neighbourhoods.learn(search_within(self._referee.reduced, bounds, setting, name, most_work))
            tally.found += setting.incumbent.objective < objective
        self._side_work += max(setting.work - work, SET_UP_WORK)
        self._side_searches += 1
        self._side_successes += setting.incumbent.objective < objective
        tree.catch_up()

    def _note(self, text: str) -> None:
        self._setting.monitor.observer.detail(text)

    def _report(self) -> None:
        if self._setting.log:
            self._setting.log.report(self.bound, self.nodes, self.open_nodes)


def search_within(reduced: Reduced, bounds: Bounds, setting: Setting, source: str, most_work: float) -> bool:
    """A short search of a part of the program, for better points alone. Returns whether it got to the end."""
    limit = WorkLimit(setting.deadline)
    limit.most_work = NANOSECONDS_PER_ENTRY * most_work
    monitor = setting.monitor.unlimited(limit, Observer())
    options = replace(setting.options, max_nodes=SIDE_NODES, threads=1)
    parts = setting.parts.without("rens", "rins", "restarts", "zero_half_cuts", "feasibility_jump")
    part = reduced.with_program(reduced.program.within(*bounds))
    search = BranchAndCut(part, Setting(options, monitor, setting.incumbent, parts, None, source))
    try:
        search.presolve()
        search.run()
    except Stopped as stop:
        if stop.status in (Status.TIME_LIMIT, Status.INTERRUPTED):
            raise
        return False
    finally:
        setting.deadline.spend(limit.work)
    return True
