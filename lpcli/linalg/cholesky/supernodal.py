"""Left-looking supernodal factorisation K = L D Lᵀ (Ng and Peyton 1993).

This is Cholesky's method without the square roots, so it also serves quasi-definite matrices (Vanderbei 1995).
"""

from lpcli.linalg.cholesky.blas import BlasBlocks
from lpcli.linalg.cholesky.dense import DenseBlocks
from lpcli.linalg.cholesky.factor import SymmetricFactor
from lpcli.linalg.cholesky.panels import PanelWorker
from lpcli.linalg.cholesky.runs import Runs
from lpcli.linalg.cholesky.solves import PanelSolver
from lpcli.linalg.cholesky.supernodes import Supernodes
from lpcli.numeric.arrays import Reals, codes, reals
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system.deadline import Deadline
from lpcli.system.task_queue import TaskQueue


class SupernodalFactor(SymmetricFactor):
    """One array holds the panels of L and, behind them, the scratch blocks of each thread."""

    def __init__(self, nodes: Supernodes, use_blas: bool, queue: TaskQueue, deadline: Deadline) -> None:
        self._queue, self._deadline = queue, deadline
        self._runs = Runs(nodes, queue.size)
        panels, scratch = nodes.panel_start[nodes.count], nodes.widest * (nodes.widest + nodes.tallest)
        vector_at = panels + queue.size * scratch
        value, pivot = reals(vector_at + queue.size * nodes.tallest + 1), reals(nodes.size)
        blocks = BlasBlocks(value) if use_blas else DenseBlocks(value)
        self._workers = [PanelWorker(self._runs, blocks, pivot, panels + k * scratch) for k in range(queue.size)]
        self._solver = PanelSolver(nodes, blocks, pivot, vector_at, queue.pool)
        self.spare = self._solver.spare

    @property
    def repaired(self) -> int:
        """How many pivots have had to be replaced, in all factorisations."""
        return sum(worker.repaired for worker in self._workers)

    def factor(self, lower: SparseMatrix, scale: Reals) -> None:
        finished = codes(self._runs.count)

        def compute(thread: int, run: int) -> None:
            worker = self._workers[thread]
            try:
                self._deadline.check()
                worker.begin(run, lower, scale)
                while (needed := worker.advance(finished)) >= 0:
                    self._deadline.check()
                    if needed != run:
                        self._queue.wait_for(needed)
            finally:
                finished[run] = True  # also after a failure, which no other thread must wait on

        self._queue.share(self._runs.order, compute)

    def solve(self, x: Reals) -> None:
        self._solver.solve(x)
