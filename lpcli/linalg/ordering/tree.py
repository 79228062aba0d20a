"""What an order of elimination costs: its tree, and the length of each column of the factor."""

import cython
import numpy as np

from lpcli.numeric.arrays import identity, indices, inverse

if not cython.compiled:
    from lpcli.linalg.ordering.graph import Graph
    from lpcli.numeric.arrays import Index, Indices


class EliminationTree:
    """Column j of the factor L stands for node `order[j]`, has `count[j]` entries, and first updates `parent[j]`.

    The order is the given one rearranged so that each subtree is consecutive, which leaves the factor as it was.
    `work` is the number of floating-point operations in one factorisation, Σ count².
    """

    def __init__(self, graph: Graph, order: Indices) -> None:
        size = graph.size
        self.graph = graph
        self.set_order(np.asarray(order))
        self.parent: Indices = indices(size, -1)
        self.count: Indices = indices(size)
        ancestor: Indices = indices(size, -1)
        with cython.nogil:
            self.find_parents(ancestor)
        self.rearrange(self.postorder(identity(size)))
        first_below: Indices = identity(size)
        last_leaf: Indices = indices(size, -1)
        ancestor = identity(size)
        with cython.nogil:
            self.count_columns(first_below, last_leaf, ancestor)
        # The longest child comes last, next to its parent: that is the one it can share a supernode with.
        self.rearrange(self.postorder(np.argsort(self.count, kind="stable").astype(np.int32)))
        counts = np.asarray(self.count, np.float64)
        self.nonzeros = float(counts.sum())
        self.work = float(np.square(counts).sum())

    def short_subtrees(self, longest: Index) -> Indices:
        """For each node, the root of the largest subtree around it in which no column is longer than this; or −1."""
        size = self.graph.size
        longest_below: Indices = np.array(self.count)
        for j in range(size):
            if self.parent[j] >= 0:
                longest_below[self.parent[j]] = max(longest_below[self.parent[j]], longest_below[j])
        root: Indices = indices(size, -1)
        for j in range(size - 1, -1, -1):
            above = self.parent[j]
            if longest_below[j] <= longest:
                root[self.node[j]] = root[self.node[above]] if above >= 0 and longest_below[above] <= longest else j
        return np.asarray(root)

    def set_order(self, order: object) -> None:
        self.order = np.asarray(order, np.int32)
        self.node: Indices = self.order
        self.position: Indices = inverse(self.order)

    def rearrange(self, place: Indices) -> None:
        """Move column j to `place[j]`."""
        source = inverse(place)
        self.set_order(self.order[source])
        self.parent = np.concatenate((place, [-1]), dtype=np.int32)[np.asarray(self.parent)[source]]
        self.count = np.asarray(self.count)[source]

    def find_parents(self, ancestor: Indices) -> None:
        """Liu's algorithm, with path compression through `ancestor`."""
        for j in range(self.graph.size):
            for p in range(self.graph.start[self.node[j]], self.graph.start[self.node[j] + 1]):
                i = self.position[self.graph.neighbour[p]]
                while 0 <= i < j:
                    above = ancestor[i]
                    ancestor[i] = j
                    if above < 0:
                        self.parent[i] = j
                    i = above

    def postorder(self, visiting: Indices) -> Indices:
        """The place of each column when subtrees are consecutive, and siblings in the order of `visiting`."""
        size = self.graph.size
        span: Indices = indices(size + 1, 1)  # the size of each subtree; column `size` stands above all roots
        place: Indices = indices(size + 1)
        filled: Indices = indices(size + 1)
        for j in range(size):
            span[self.parent[j] if self.parent[j] >= 0 else size] += span[j]
        for k in range(size):
            j = visiting[k]
            above = self.parent[j] if self.parent[j] >= 0 else size
            filled[above] += span[j]
            place[j] = filled[above] - 1  # so far, counted from the start of the parent's subtree
        for j in range(size - 1, -1, -1):
            if self.parent[j] >= 0:
                place[j] += place[self.parent[j]] - span[self.parent[j]] + 1
        return np.asarray(place)[:size]

    def count_columns(self, first_below: Indices, last_leaf: Indices, ancestor: Indices) -> None:
        """Gilbert, Ng and Peyton (1994), in time nearly linear in the graph and not in the factor.

        Row i of L is a subtree. It adds 1 at each of its leaves, and takes 1 off where two consecutive leaves
        meet and above its root; count[j] is then the sum over all columns below j.
        """
        for j in range(self.graph.size):
            if first_below[j] == j:
                self.count[j] += 1
            for p in range(self.graph.start[self.node[j]], self.graph.start[self.node[j] + 1]):
                i = self.position[self.graph.neighbour[p]]
                if i > j and last_leaf[i] < first_below[j]:
                    self.count[j] += 1
                    meeting: Index = last_leaf[i]
                    if meeting >= 0:
                        while ancestor[meeting] != meeting:
                            ancestor[meeting] = ancestor[ancestor[meeting]]
                            meeting = ancestor[meeting]
                        self.count[meeting] -= 1
                    last_leaf[i] = j
            above = self.parent[j]
            if above >= 0:
                self.count[above] += self.count[j] - 1
                first_below[above] = min(first_below[above], first_below[j])
                ancestor[j] = above
