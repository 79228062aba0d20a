"""Which node comes next: the best estimate, now and then the best bound, and plunges from each (Achterberg 2007, 6)."""

import cython
import numpy as np

if not cython.compiled:
    from math import floor, inf

    from lpcli.integer.domain.codes import PROVED
    from lpcli.integer.tree.branching import Branching
    from lpcli.integer.tree.open_nodes import OpenNodes
    from lpcli.integer.tree.paths import Paths
    from lpcli.numeric.arrays import Flag, Index, Offset, Reals

BEST_BOUND_TURN = 4  # every so many jumps go to the node of least bound, so that the gap closes from below too
PLUNGE_SHARE = 0.5  # of the gap: a plunge ends at a node whose bound has risen further
LEAST_PLUNGE = 100  # nodes, and two for each integer column. A longer plunge may be endless, if a column is unbounded
SLIGHTEST = 1e-6  # a branch over a shorter distance says nothing about the pseudocosts


class Frontier:
    """The open nodes, and the node at hand with its `bound`. It begins at the root.

    The node at hand was reached from a parent of this `objective` by moving a column over a `distance`, which
    implied so many `inferences`. `child` and `sibling` are the open nodes of the last split, or −1.
    """

    def __init__(self, branching: Branching, memory: float) -> None:
        self.branching, self.lp, self.domain = branching, branching.lp, branching.domain
        self.cutoff = branching.bounder.cutoff
        self.paths, self.open = Paths(self.domain), OpenNodes(self.lp.basis_size, memory)
        self.is_at_node: Flag = True
        self.bound: float = -inf
        self.objective = self.distance = 0.0
        self.inferences: Index = 0
        self.child: Index = -1
        self.sibling: Index = -1
        self.plunge: Index = 0
        self.jumps: Offset = 0
        self.heard: Reals = np.array(self.domain.root_bound)
        self.has_heard: Flag = False

    def least_bound(self) -> float:
        return min(self.open.least_bound(), self.bound if self.is_at_node else inf)

    def is_empty(self) -> Flag:
        return not self.is_at_node and self.open.count() == 0

    def is_cut_off(self) -> Flag:
        """Whether the bound that the node at hand already has is enough to prune it."""
        return self.cutoff.prunes_at(self.bound)

    def close(self) -> None:
        self.is_at_node = False

    def split(self, j: Index, value: float, down: float, up: float, rest: float) -> None:
        """Replace the node at hand by its children, which would gain so much at once, and the `rest` further down."""
        objective = self.branching.objective + rest
        lower, upper = self.add_child(2 * j + 1, -value, objective + down), self.add_child(2 * j, value, objective + up)
        goes_up: Flag = up <= down or self.cutoff.objective == inf
        self.child, self.sibling = (upper, lower) if goes_up else (lower, upper)
        self.close()

    def add_child(self, literal: Index, value: float, estimate: float) -> Index:
        node = self.open.add(self.paths.extend(self.paths.here, literal, floor(value) + 1.0), self.bound, estimate)
        distance = floor(value) + 1.0 - value
        self.open.objective[node] = self.branching.objective
        self.open.distance[node] = distance if distance > SLIGHTEST else 0.0
        self.lp.pack_basis(self.open.bases, self.open.basis_of(node))
        return node

    def advance(self) -> Flag:
        """Bring the domain and the simplex to the next node, unless they are at one. Returns False if none is left."""
        while not self.is_at_node and self.open.count() > 0:
            self.lp.check_deadline()
            node = self.choose()
            self.open.remove(node)
            self.bound, self.is_at_node = self.open.bound[node], True
            if self.is_cut_off() or not self.enter(node, self.plunge > 0):
                self.close()
            self.paths.release(self.open.step[node])
        return self.is_at_node

    def choose(self) -> Index:
        """A node of the last split lengthens the `plunge`, and any other begins a new one."""
        node = self.child if self.child >= 0 else self.sibling
        if node >= 0 and self.may_plunge(node) and not self.needs_root():
            self.child, self.sibling = -1, self.sibling if self.child >= 0 else -1
            self.plunge += 1
            return node
        self.child = self.sibling = -1
        self.plunge, self.jumps = 0, self.jumps + 1
        is_bound_turn: Flag = self.jumps % BEST_BOUND_TURN == 0 and not self.open.is_crowded()
        return self.open.by_bound.top() if is_bound_turn else self.open.by_estimate.top()

    def may_plunge(self, node: Index) -> Flag:
        if self.open.is_crowded():
            return True
        least = self.open.least_bound()
        is_promising: Flag = not self.open.bound[node] > least + PLUNGE_SHARE * (self.cutoff.enough - least)
        return is_promising and self.plunge < LEAST_PLUNGE + 2 * len(self.lp.integers)

    def needs_root(self) -> Flag:
        """Whether there is news for the root: a cutoff, bounds that hold everywhere, or no more room to learn."""
        is_full: Flag = self.domain.rows.count == self.domain.rows.capacity
        has_bounds: Flag = self.branching.learning.has_unit or self.has_heard
        return self.cutoff.value < self.domain.rows.cutoff or has_bounds or is_full

    def visit_root(self) -> Flag:
        """Returns False if the root has no point left, and with it no node."""
        self.paths.back_to(0)
        self.branching.learning.has_unit, self.child, self.sibling = False, -1, -1
        if self.takes_heard_bounds() and self.domain.settle_root(self.cutoff.value):
            return True
        while self.open.count() > 0:
            node = self.open.by_bound.top()
            self.open.remove(node)
            self.paths.release(self.open.step[node])
        self.close()
        return False

    def hear_of(self, root_bound: Reals) -> None:
        """Bounds that another tree has found for the root, which this one takes at its next visit there."""
        self.heard = root_bound
        for literal in range(len(root_bound)):
            if self.domain.is_integer[literal >> 1] and root_bound[literal] > self.domain.root_bound[literal]:
                self.has_heard = True

    def takes_heard_bounds(self) -> Flag:
        for literal in range(len(self.heard) if self.has_heard else 0):
            if self.heard[literal] > -self.domain.bound[literal ^ 1]:
                return False
            if self.heard[literal] > self.domain.bound[literal]:
                self.domain.raise_bound(literal, self.heard[literal], PROVED)
        self.has_heard = False
        return True

    def settle_root(self) -> None:
        """Make what is known at the root its bounds, if the domain is there anyway."""
        if self.paths.applied == 0 and not self.is_empty() and self.visit_root() and self.is_at_node:
            self.lp.take_domain()

    def enter(self, node: Index, is_near: Flag) -> Flag:
        """Returns False if propagation finds the node empty. One that `is_near` starts from its parent's snapshot."""
        has_root_bounds: Flag = self.paths.applied == 0 and self.domain.trail.size > 0
        if not is_near and (has_root_bounds or self.needs_root()) and not self.visit_root():
            return False
        self.objective, self.distance = self.open.objective[node], self.open.distance[node]
        is_fresh: Flag = is_near and self.paths.here == self.paths.parent[self.open.step[node]]
        has_points = self.paths.go_to(self.open.step[node])
        if not has_points:
            self.branching.learning.from_conflict()
            self.branching.pseudocosts.observe_trial(self.paths.literal[self.paths.here], 0, True)
            return False
        mark = self.paths.mark[self.paths.applied - 1]
        self.inferences = self.domain.trail.size - mark
        if not is_near or self.branching.snapshot.synced > mark:  # the sibling has taken a snapshot of its own
            self.lp.go_to_basis(self.open.bases, self.open.basis_of(node))
        elif not is_fresh:
            self.branching.snapshot.put_back()
        return True
