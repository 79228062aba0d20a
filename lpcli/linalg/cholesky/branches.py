"""Cut the elimination tree into branches that a triangular solve can take side by side, and the trunk above them."""

import cython
import numpy as np

from lpcli.numeric.arrays import indices, reals, resized

if not cython.compiled:
    from lpcli.linalg.cholesky.supernodes import Supernodes
    from lpcli.numeric.arrays import Index, Indices, Reals

BRANCHES = 32.0  # about this many. It does not depend on the number of threads, so neither does the rounding
LEAST_BRANCH = 20_000.0  # entries: some tens of microseconds
PANEL_ENTRIES = 15.0  # to begin and end a panel takes as long as this many of its entries


class Branches:
    """Branch b is the supernodes `member[start[b]:start[b + 1]]`, whole subtrees. The trunk is "branch" `count`.

    No two branches may write to one entry of the vector, so each has its own copies of the trunk's entries that it
    touches. Entry `size + k` is a copy of `original[k]`, and `row` is `nodes.row` with the copies in their place.
    """

    def __init__(self, nodes: Supernodes) -> None:
        self.nodes = nodes
        self.count: Index = 0
        self.of: Indices = indices(nodes.count, -1)  # −1 in the trunk
        self.cut(self.subtree_entries())
        branch = np.where(np.asarray(self.of) < 0, self.count, self.of)
        self.member: Indices = np.argsort(branch, kind="stable").astype(np.int32)
        self.start: Indices = np.searchsorted(branch[self.member], np.arange(self.count + 2)).astype(np.int32)
        self.row: Indices = np.array(nodes.row) if self.count else nodes.row
        self.original: Indices = indices(0)
        if self.count:
            self.make_copies(indices(nodes.size, -1))

    def entries(self, s: Index) -> float:
        count: float = PANEL_ENTRIES + self.nodes.panel_start[s + 1] - self.nodes.panel_start[s]
        return count

    def subtree_entries(self) -> Reals:
        below: Reals = reals(self.nodes.count)
        for s in range(self.nodes.count):
            below[s] += self.entries(s)
            if self.nodes.parent(s) >= 0:
                below[self.nodes.parent(s)] += below[s]
        return below

    def cut(self, below: Reals) -> None:
        """Cut the tree from the roots down. A small subtree joins the latest branch, or a new one if that is full."""
        total: float = PANEL_ENTRIES * self.nodes.count + self.nodes.panel_start[self.nodes.count]
        if total < 2 * LEAST_BRANCH:
            return
        grain: float = max(total / BRANCHES, LEAST_BRANCH)
        filled: float = grain
        for s in range(self.nodes.count - 1, -1, -1):
            above = self.nodes.parent(s)
            if above >= 0 and self.of[above] >= 0:
                self.of[s] = self.of[above]
            elif below[s] <= grain:
                if filled + below[s] > grain:
                    self.count, filled = self.count + 1, 0.0
                self.of[s] = self.count - 1
                filled += below[s]

    def make_copies(self, copy_of: Indices) -> None:
        nodes = self.nodes
        original: Indices = np.empty(len(self.row), np.int32)
        copies: Index = 0
        for b in range(self.count):
            first_own: Index = copies
            for k in range(self.start[b], self.start[b + 1]):
                for p in range(nodes.row_start[self.member[k]], nodes.row_start[self.member[k] + 1]):
                    i = nodes.row[p]
                    if self.of[nodes.owner[i]] >= 0:
                        continue
                    if copy_of[i] < first_own:
                        copy_of[i], original[copies] = copies, i
                        copies += 1
                    self.row[p] = nodes.size + copy_of[i]
        self.original = resized(original, copies)
