"""Branch and cut on one program: presolve, the root, the trees, and again from presolve after a restart."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.records import Observer
from lpcli.core.status import Failed, Status, Stopped
from lpcli.integer.domain.witness import Witness
from lpcli.integer.forest import Forest
from lpcli.integer.heuristics.side_searches import SideSearches
from lpcli.integer.presolve.presolver import IntegerPresolve
from lpcli.integer.program import Bounds, Program
from lpcli.integer.reduced import Reduced
from lpcli.integer.referee import Referee
from lpcli.integer.restarts import Inheritance, is_restart_due
from lpcli.integer.root_node import RootNode
from lpcli.integer.setting import NANOSECONDS_PER_ENTRY, Setting
from lpcli.integer.side_by_side import SideBySide
from lpcli.pipeline.auto.work_limits import WorkLimit

# Cuts at nodes take about as much work as the root. They wait for this much work, and for twice that before the tree.
NODE_CUTS_WORK, TREE_BEFORE_NODE_CUTS, LATER = 6e8, 2.0, 5.0
MANY_NODES, GROWING = 60, 0.3  # and so many of them open, as a share: such a tree is far from its end
SIDE_NODES = 500  # of a search on the side: its better points come early or not at all
SIDE_PROBING = 0.2  # of the usual patience, in such a search
# The parts that are too dear for a heuristic.
NOT_ON_THE_SIDE = ("rens", "rins", "restarts", "node_cuts", "zero_half_cuts", "feasibility_jump")


class BranchAndCut:
    """`bound` and `nodes` hold at any time, also after an exception."""

    def __init__(self, reduced: Reduced, setting: Setting, witness: Witness | None = None) -> None:
        self._setting, self._side_searches = setting, SideSearches(setting, search_within)
        self._referee = Referee(reduced, setting.incumbent, setting.options.gap, witness, setting.source)
        self._side_by_side = SideBySide(setting.monitor, setting.options.thread_count)
        self._forest: Forest | None = None
        self._inheritance = Inheritance()
        self._least = reduced.program.least_objective()  # of the points that are still to be searched
        self._dropped = math.inf  # likewise, of those that were pruned before a restart
        self._earlier_nodes = 0
        self._node_cuts_due = NODE_CUTS_WORK if setting.parts.is_on("node_cuts") else math.inf

    @property
    def program(self) -> Program:
        return self._referee.reduced.program

    @property
    def nodes(self) -> int:
        return self._earlier_nodes + (self._forest.nodes if self._forest else 0)

    @property
    def bound(self) -> float:
        self._referee.catch_up()
        forest = self._forest
        least = min(max(self._least, forest.least_bound), forest.least_pruned) if forest else self._least
        return min(float(self._referee.cutoff.bound_with(least)), self._dropped)

    @property
    def is_finished(self) -> bool:
        self._referee.catch_up()
        return bool(self._referee.cutoff.prunes(self._least))

    def raise_bound(self, bound: float) -> None:
        """To one that has been proved for the `program`."""
        self._least = max(self._least, bound)

    def presolve(self) -> None:
        setting = self._setting
        presolve = IntegerPresolve(self._referee.reduced, setting.parts, setting.deadline, self._referee.witness)
        has_points = presolve.run(SIDE_PROBING if setting.source else 1.0)
        setting.spend(presolve.work)
        if not has_points:
            self.raise_bound(math.inf)
            return
        self._referee = self._referee.of_reduced(presolve.reduced, presolve.witness)
        problem = self.program.problem
        if self.program.columns == 0:
            self.raise_bound(self._referee.settle(problem.lower, problem.upper)[0])
        else:
            self.raise_bound(self.program.least_objective())

    def run(self, vertex: Solution | None = None) -> None:
        """From an optimal vertex of the program, if one is known. Returns once every node is pruned."""
        while not self.is_finished:
            root = RootNode(self._referee, self._setting, self._inheritance, self._on_root_bound)
            if tree := root.explore(vertex, self._least):
                self._side_searches.at_root(tree, is_first=self._inheritance.basis is None)
                self._branch(Forest(tree, root.program, root.basis, self._setting, self._side_by_side), root)
            vertex = None

    def report(self, is_last: bool = False) -> None:
        if self._setting.log:
            self._setting.log.report(self.bound, self.nodes, self._forest.open_nodes if self._forest else 0, is_last)

    def count_parts(self) -> None:
        """Add what the trees at hand have done to the tallies."""
        for tree in self._forest.trees if self._forest else ():
            tree.count_into(self._setting.parts)

    def _on_root_bound(self, bound: float) -> None:
        self.raise_bound(bound)
        self.report()

    def _branch(self, forest: Forest, root: RootNode) -> None:
        """To the last node, or to a restart. The root goes alone, since its strong branching may call for one."""
        self._forest, first, side_searches = forest, forest.trees[0], self._side_searches
        self._node_cuts_due = max(self._node_cuts_due, TREE_BEFORE_NODE_CUTS * self._setting.work)
        may_restart = self._setting.options.presolve and self._setting.parts.is_on("restarts")
        while not forest.is_finished:
            nodes_left = self._setting.most_nodes - self.nodes
            has_shrunk = may_restart and is_restart_due(self.program, first.domain, forest.nodes)
            if has_shrunk or self._gains_cuts(forest, root):
                self._restart(forest, root)
                return
            if forest.nodes > 0 and side_searches.are_due():
                forest.grow(nodes_left, partial(side_searches.at_node, first), side_searches.usual_work)
            else:
                forest.grow(nodes_left if forest.nodes > 0 else min(nodes_left, 1))
            first.frontier.settle_root()
            self.report()
        if not first.cutoff.prunes(forest.least_bound):
            raise Failed("a node can be neither solved nor split: its numbers have too many digits")
        self.raise_bound(forest.least_bound)

    def _gains_cuts(self, forest: Forest, root: RootNode) -> bool:
        """They are tried once the tree has shown itself to be large, and after a success again much later."""
        setting = self._setting
        is_large = forest.nodes >= MANY_NODES and forest.open_nodes >= GROWING * forest.nodes
        if not (setting.work > self._node_cuts_due and is_large and setting.incumbent.best):
            return False
        with setting.parts.timed("node_cuts") as tally:
            tally.found += (count := root.add_cuts_from(forest.trees[0]))
        self._node_cuts_due = LATER * setting.work if count else math.inf
        return count > 0

    def _restart(self, forest: Forest, root: RootNode) -> None:
        """Presolve again, with the root's bounds and with its cuts as rows."""
        referee, tree = self._referee, forest.trees[0]
        self.count_parts()
        self.raise_bound(forest.least_bound)
        self._dropped = min(self._dropped, referee.cutoff.bound_with(forest.least_pruned))
        self._earlier_nodes, self._forest = self.nodes, None
        before = referee.reduced.with_program(root.program.within_integer(*tree.domain.root_bounds()))
        self._referee = referee.of_reduced(before, referee.witness)
        with self._setting.parts.timed("restarts") as tally:
            if self._setting.options.presolve:
                self.presolve()
            tally.found += before.program.columns - self.program.columns
        pseudocosts = np.asarray(tree.pseudocosts.table)
        self._inheritance = Inheritance.of(self._referee.reduced, before, root.basis, pseudocosts, root.gain_of_cuts)
        self._setting.monitor.observer.detail(f"A restart leaves {self.program}")


def search_within(reduced: Reduced, bounds: Bounds, setting: Setting, source: str, most_work: float) -> bool:
    """A short search of a part of the program, for better points alone. Returns whether it got to the end."""
    limit = WorkLimit(setting.deadline)
    limit.most_work = NANOSECONDS_PER_ENTRY * most_work
    options = replace(setting.options, max_nodes=SIDE_NODES, threads=1)
    monitor = setting.monitor.unlimited(limit, Observer())
    on_the_side = Setting(options, monitor, setting.incumbent, setting.parts.without(*NOT_ON_THE_SIDE), None, source)
    search = BranchAndCut(reduced.with_program(reduced.program.within(*bounds)), on_the_side)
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
