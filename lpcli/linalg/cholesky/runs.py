"""Cut the supernodes into runs of consecutive ones, for threads to share."""

import cython
import numpy as np

from lpcli.numeric.arrays import indices, reals

if not cython.compiled:
    from lpcli.linalg.cholesky.supernodes import Supernodes
    from lpcli.numeric.arrays import Flag, Index, Indices, Reals

RUNS_PER_THREAD = 24.0  # enough that the threads end together
LEAST_RUN = 4e6  # multiplications; handing a thread less than this costs a good share of doing it
SCATTER_WORK = 15.0  # moving an entry of an update into its panel takes as long as this many multiplications


class Runs:
    """Run r is the supernodes `first[r]:first[r + 1]`: whole small subtrees, or a stretch of one chain above them.

    `order` puts each run after those that it needs, and otherwise the lowest first, so that few must wait.
    """

    def __init__(self, nodes: Supernodes, threads: Index) -> None:
        self.nodes = nodes
        self.count: Index = 1
        self.first: Indices = indices(nodes.count + 2)
        self.of: Indices = indices(nodes.count)
        self.order = [0]
        if threads > 1:
            work = self.work_of_each()
            self.cut(work, np.array(work), max(np.sum(work) / (RUNS_PER_THREAD * threads), LEAST_RUN))
            self.order = np.argsort(self.levels(), kind="stable").tolist()
        self.first[self.count] = nodes.count

    def work_of_each(self) -> Reals:
        nodes = self.nodes
        work: Reals = reals(nodes.count)
        for s in range(nodes.count):
            work[s] = nodes.height(s) * (nodes.width(s) / 2.0 + SCATTER_WORK) * nodes.width(s)
            for update in range(nodes.update_start[s], nodes.update_start[s + 1]):
                source, begin = nodes.update_source[update], nodes.update_begin[update]
                entries = 1.0 * (nodes.row_start[source + 1] - begin) * (nodes.update_end[update] - begin)
                work[s] += entries * (nodes.width(source) + SCATTER_WORK)
        return work

    def cut(self, work: Reals, subtree_work: Reals, grain: float) -> None:
        for s in range(self.nodes.count):
            if self.nodes.parent(s) >= 0:
                subtree_work[self.nodes.parent(s)] += subtree_work[s]
        filled: float = 0.0
        for s in range(1, self.nodes.count):
            filled += work[s - 1]
            above = self.nodes.parent(s - 1)
            in_chain: Flag = subtree_work[s] > grain
            between_subtrees: Flag = above < 0 or subtree_work[above] > grain
            leaves_chain: Flag = in_chain != (subtree_work[s - 1] > grain) or (in_chain and above != s)
            if leaves_chain or (between_subtrees and filled >= grain):
                self.first[self.count] = s
                self.count += 1
                filled = 0.0
            self.of[s] = self.count - 1

    def levels(self) -> Indices:
        """How many runs lie on the longest way down from each."""
        level: Indices = indices(self.count)
        for s in range(self.nodes.count):
            above = self.nodes.parent(s)
            if above >= 0 and self.of[above] != self.of[s]:
                level[self.of[above]] = max(level[self.of[above]], level[self.of[s]] + 1)
        return level
