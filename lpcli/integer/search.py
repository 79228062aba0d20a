"""Branch and bound on one program, from its root to its last node."""

import math
from typing import NamedTuple

import numpy as np

from lpcli.core.basis import slack_basis
from lpcli.core.options import Options
from lpcli.core.status import Failed, Status, Stopped
from lpcli.integer.bounding.node_lp import NodeLp
from lpcli.integer.bounding.perturbation import perturbed_simplex
from lpcli.integer.domain.domain import Domain
from lpcli.integer.domain.witness import Witness
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.progress import SearchLog
from lpcli.integer.reduced import Reduced
from lpcli.integer.referee import Referee
from lpcli.integer.root import Root
from lpcli.integer.tree.tree import Tree
from lpcli.methods.monitor import Monitor
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes
from lpcli.system import memory
from lpcli.system.deadline import SideDeadline

SLICE_WORK = 1e7  # entries visited between two looks at the limits and the log: some tens of milliseconds
MEMORY_SHARE, MOST_MEMORY = 0.2, 4e9  # of the free memory, and bytes, for open nodes. Their arrays grow by copying
DEEPEST = 100_000  # open nodes beyond their room. A search in depth that has more is going down an endless path
NEARLY_WHOLE = 1e-6


class Setting(NamedTuple):
    """What all searches of one solve share."""

    options: Options
    monitor: Monitor
    incumbent: Incumbent
    log: SearchLog


class BranchAndBound:
    """`bound` and `nodes` hold at any time, also after `run` has been stopped."""

    def __init__(self, reduced: Reduced, root: Root, setting: Setting, witness: Witness | None) -> None:
        self._program, self._root, self._setting, self._witness = reduced.program, root, setting, witness
        self._referee = Referee(reduced, setting.incumbent, setting.options.gap, witness)
        self._tree: Tree | None = None
        self._least = root.bound  # of the nodes that are not pruned

    @property
    def nodes(self) -> int:
        return 0 if self._tree is None else int(self._tree.nodes)

    @property
    def bound(self) -> float:
        least = self._least if self._tree is None else max(self._least, self._tree.least_bound())
        self._referee.catch_up()
        return float(self._referee.cutoff.bound_with(least))

    def run(self) -> None:
        """Returns once every node is pruned."""
        try:
            if not self._is_settled_at_root():
                self._search()
        finally:
            self._report(is_last=True)

    def _is_settled_at_root(self) -> bool:
        point, is_integer = self._root.outcome.finding.point, self._program.is_integer
        if point and np.abs(point.x - np.round(point.x))[is_integer].max(initial=0.0) <= NEARLY_WHOLE:
            self._referee.offer(point.x, "relaxation")
        return bool(self._referee.cutoff.prunes(self._root.bound))

    def _search(self) -> None:
        domain = Domain(self._program, self._witness)
        if not domain.settle_root(self._referee.cutoff.value):
            self._least = math.inf
            return
        tree = self._tree = self._plant(domain, self._root.outcome.basis)
        while not tree.frontier.is_empty() and not tree.cutoff.prunes(tree.least_bound()):
            self._report()
            self._run_slice(tree)
        if not tree.cutoff.prunes(tree.least_bound()):
            raise Failed("a node can be neither solved nor split: its numbers have too many digits")

    def _plant(self, domain: Domain, basis: Codes | None) -> Tree:
        program, (options, monitor, *_) = self._program, self._setting
        task = Task.unwatched(SideDeadline(monitor.deadline), Options(seed=options.seed))
        start = slack_basis(program.columns, program.rows) if basis is None else basis
        lp = NodeLp(perturbed_simplex(program.problem, domain, start, task), domain, program.problem.c)
        room = 1e6 * float(options.set["node_memory"]) or min(MEMORY_SHARE * memory.available(), MOST_MEMORY)
        tree = Tree(lp, program, self._referee, options.set, room)
        tree.frontier.bound = self._root.bound
        return tree

    def _run_slice(self, tree: Tree) -> None:
        options, monitor, *_ = self._setting
        monitor.check_limits()
        nodes_left = math.inf if options.max_nodes is None else options.max_nodes - tree.nodes
        if nodes_left <= 0:
            raise Stopped(Status.ITERATION_LIMIT, "the node limit was reached")
        if tree.frontier.open.count() > tree.frontier.open.room + DEEPEST:
            raise MemoryError
        pivots = tree.lp.pivots
        try:
            tree.run(SLICE_WORK, nodes_left, monitor.iterations_left())
        finally:
            monitor.iterations += tree.lp.pivots - pivots

    def _report(self, is_last: bool = False) -> None:
        open_nodes = 0 if self._tree is None else self._tree.frontier.open.count()
        self._setting.log.report(self.bound, self.nodes, open_nodes, is_last)
