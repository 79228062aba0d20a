"""One tree for each thread. They search side by side for equal amounts of work, and then meet, so that runs repeat."""

from functools import partial

import numpy as np

from lpcli.core.status import Status, Stopped
from lpcli.integer.bounding.node_lp import NodeLp
from lpcli.integer.bounding.perturbation import perturbed_simplex
from lpcli.integer.domain.domain import Domain
from lpcli.integer.program import Program
from lpcli.integer.referee import Referee
from lpcli.integer.setting import ENDLESS, Setting
from lpcli.integer.side_by_side import SideBySide, SideJob
from lpcli.integer.tree.transfer import give_best, take_in
from lpcli.integer.tree.tree import Tree
from lpcli.numeric.arrays import Codes
from lpcli.system import memory

SLICE_WORK, NODES_PER_SLICE = 5e6, 6  # between two meetings: some milliseconds, and long beside a single node
MEMORY_SHARE, MOST_MEMORY = 0.2, 4e9  # of the free memory, and bytes, for open nodes. Their arrays grow by copying
DEEPEST = 1_000_000  # decisions beyond one for each column: a longer path only runs along an unbounded column
MARGIN_WORK, MARGIN_SHARE = 2e7, 0.1  # nanoseconds, and of all so far, to give the reduced costs their margins
MOST_MOVED = 8  # nodes from one tree to another at a meeting
LAG = 0.1  # of the gap: a tree whose best node is worse than another's by more gets some of the other's


def plant(
    program: Program, domain: Domain, basis: Codes, referee: Referee, setting: Setting, for_proofs: bool = True
) -> Tree:
    """A tree at its root. The `program` has the cuts, and the referee's is without them."""
    problem = program.within_integer(*domain.bounds()).problem
    budget = for_proofs * (MARGIN_WORK + MARGIN_SHARE * setting.deadline.work)
    simplex = perturbed_simplex(problem, referee.reduced.scale, domain, basis, setting.simplex_task(), budget)
    room = 1e6 * float(setting.parts.settings["node_memory"])
    return Tree(NodeLp(simplex, domain, problem.c), program, referee, setting.parts.settings, room)


class Forest:
    """It begins with the `first` tree. Another is planted, from the root's basis, once there are nodes to spare."""

    def __init__(self, first: Tree, program: Program, basis: Codes, setting: Setting, side_by_side: SideBySide) -> None:
        self.trees, self._program, self._basis, self._setting = [first], program, basis, setting
        self._side_by_side, self._most_trees = side_by_side, side_by_side.threads
        self._shared = np.zeros_like(first.pseudocosts.table)
        self._node_work, self._has_measured_room = 0.0, bool(setting.parts.settings["node_memory"])

    @property
    def nodes(self) -> int:
        return sum(tree.nodes for tree in self.trees)

    @property
    def open_nodes(self) -> int:
        return sum(tree.frontier.open.count() for tree in self.trees)

    @property
    def least_bound(self) -> float:
        """Of the nodes that are not pruned."""
        return float(min(tree.least_bound() for tree in self.trees))

    @property
    def least_pruned(self) -> float:
        """The least bound of those that are."""
        return float(min(tree.cutoff.least_pruned for tree in self.trees))

    @property
    def is_finished(self) -> bool:
        return all(tree.frontier.is_empty() for tree in self.trees) or self.trees[0].cutoff.prunes(self.least_bound)

    def grow(self, most_nodes: float, aside: SideJob | None = None, aside_work: float = 0.0) -> None:
        """One slice of each tree. A job `aside`, of about so much work, takes the place of the first tree's."""
        monitor, trees = self._setting.monitor, self.trees
        monitor.check_limits()
        if most_nodes <= 0:
            raise Stopped(Status.ITERATION_LIMIT, "the node limit was reached")
        nodes, pivots, clocks = self.nodes, self._pivots(), sum(tree.lp.clock() for tree in trees)
        work = max(SLICE_WORK, NODES_PER_SLICE * self._node_work, aside_work)
        shares = _shares(most_nodes, trees), _shares(min(monitor.iterations_left(), ENDLESS), trees)
        jobs: list[SideJob] = [partial(tree.run, work, *limits) for tree, *limits in zip(trees, *shares, strict=True)]
        try:
            self._side_by_side.run([aside or jobs[0], *jobs[1:]])
        finally:
            monitor.iterations += self._pivots() - pivots
            self._share_points()
        work = sum(tree.lp.clock() for tree in trees) - clocks
        self._setting.spend(work)
        self._node_work = work / (self.nodes - nodes) if self.nodes > nodes else self._node_work
        self._meet()

    def _pivots(self) -> int:
        return sum(tree.lp.pivots for tree in self.trees)

    def _share_points(self) -> None:
        incumbent = self._setting.incumbent
        for tree in self.trees[1:]:
            for improvement in tree.referee.incumbent.news:
                incumbent.adopt(improvement)
        for tree in self.trees:
            if tree.referee.incumbent is not incumbent:
                tree.referee.incumbent.best, tree.referee.incumbent.news = incumbent.best, []
            tree.catch_up()

    def _meet(self) -> None:
        self._mind_memory()
        if len(self.trees) < self._most_trees and self.open_nodes > len(self.trees) and not self.is_finished:
            self._plant_another()
        if len(self.trees) > 1:
            self._share_knowledge()
            self._balance()

    def _mind_memory(self) -> None:
        """To ask the system takes longer than a small search, so that waits until the nodes need it."""
        opens = [tree.frontier.open for tree in self.trees]
        if not self._has_measured_room and any(nodes.memory() > memory.NEVER_REFUSED / 8 for nodes in opens):
            self._has_measured_room = True
            for nodes in opens:
                nodes.set_room(min(MEMORY_SHARE * memory.available(), MOST_MEMORY) / self._most_trees)
        is_endless = any(tree.frontier.paths.applied > DEEPEST + tree.lp.columns for tree in self.trees)
        if is_endless or any(nodes.count() > nodes.room + DEEPEST + self._program.columns for nodes in opens):
            raise Stopped(Status.ITERATION_LIMIT, "the search goes down a path without end; bound the integer columns")

    def _plant_another(self) -> None:
        first, setting = self.trees[0], self._setting
        referee = first.referee.twin()
        domain = Domain(self._program, referee.witness)
        if not domain.settle_root(referee.cutoff.value):
            self._most_trees = len(self.trees)
            return
        tree = plant(self._program, domain, self._basis, referee, setting)
        tree.frontier.close()
        tree.frontier.open.room = first.frontier.open.room
        tree.pseudocosts.table[:] = self._shared
        self.trees.append(tree)

    def _share_knowledge(self) -> None:
        self._shared += sum(tree.pseudocosts.table - self._shared for tree in self.trees)
        self._shared[-1] = self.trees[0].pseudocosts.table[-1]  # the conflicts, which each tree ages at its own pace
        root_bound = np.max([tree.domain.root_bound for tree in self.trees], axis=0)
        for tree in self.trees:
            tree.pseudocosts.table[:-1] = self._shared[:-1]
            tree.frontier.hear_of(root_bound)

    def _balance(self) -> None:
        """The tree with the worst nodes, or none, gets every other of the best nodes of the tree with the best."""
        ranked = sorted(
            (tree.frontier for tree in self.trees), key=lambda side: (side.open.count() < 2, side.open.least_bound())
        )
        rich, least = ranked[0], ranked[0].open.least_bound()
        lag = LAG * (self.trees[0].cutoff.enough - least)
        for poor in ranked[1:]:
            if poor.open.count() < 2 or (poor.open.least_bound() > least + lag and not poor.open.is_crowded()):
                parcels = [give_best(rich) for _ in range(min(2 * MOST_MOVED, rich.open.count()))]
                for k, parcel in enumerate(parcels):
                    take_in(poor if k % 2 else rich, parcel)


def _shares(amount: float, trees: list[Tree]) -> list[float]:
    """Whole parts of a limit. The trees that have nodes come first."""
    busy = [tree for tree in trees if not tree.frontier.is_empty()]
    return [(amount + busy.index(tree)) // len(busy) if tree in busy else 0 for tree in trees]
