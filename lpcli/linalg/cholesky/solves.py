"""Solve with the factors L D Lᵀ."""

import cython

from lpcli.numeric.arrays import reals

if not cython.compiled:
    from lpcli.linalg.cholesky.branches import Branches
    from lpcli.linalg.cholesky.dense import DenseBlocks
    from lpcli.linalg.cholesky.supernodes import Supernodes
    from lpcli.linalg.vectors import set_multiple
    from lpcli.numeric.arrays import Flag, Index, Offset, Reals
    from lpcli.system.thread_pool import BlockJob, ThreadPool

NARROW = 3  # up to this width, a solve goes straight to the scattered entries without gathering them


class PanelSolver(BlockJob):
    """The blocks of this job are the branches. Each thread gathers a panel's entries of x into its own part of
    `blocks.value`, from `vector_at` on.
    """

    def __init__(
        self, nodes: Supernodes, dense: DenseBlocks, pivot: Reals, vector_at: Offset, pool: ThreadPool
    ) -> None:
        self.branches = Branches(nodes)
        super().__init__(self.branches.count)
        self.nodes, self.dense, self.value, self.pivot = nodes, dense, dense.value, pivot
        self.vector_at, self.pool, self.row = vector_at, pool, self.branches.row
        self.x: Reals = reals(nodes.size + len(self.branches.original))

    def solve(self, x: Reals) -> None:
        size, original = self.nodes.size, self.branches.original
        with cython.nogil:
            set_multiple(1.0, x, self.x)
            for k in range(len(original)):
                self.x[size + k] = 0.0
            self.is_forward: Flag = True
            self.pool.share(self)
            for k in range(len(original)):
                self.x[original[k]] += self.x[size + k]
            self.run(0, self.branches.count)

            self.is_forward = False
            self.run(0, self.branches.count)
            for k in range(len(original)):
                self.x[size + k] = self.x[original[k]]
            self.pool.share(self)
            set_multiple(1.0, self.x[:size], x)

    def run(self, thread: Index, block: Index) -> None:
        first, end = self.branches.start[block], self.branches.start[block + 1]
        vector_at = self.vector_at + thread * self.nodes.tallest
        if self.is_forward:
            for k in range(first, end):
                forward(self, self.branches.member[k], vector_at)
        else:
            for k in range(end - 1, first - 1, -1):
                backward(self, self.branches.member[k], vector_at)


def forward(solver: PanelSolver, s: Index, vector_at: Offset) -> None:
    """The columns of supernode s in x ← L⁻¹x."""
    rows, panel, first = solver.nodes.row_start[s], solver.nodes.panel_start[s], solver.nodes.first_column[s]
    height, width = solver.nodes.row_start[s + 1] - rows, solver.nodes.first_column[s + 1] - first
    if width <= NARROW:
        for j in range(width):
            known = solver.x[first + j]
            for i in range(j + 1, height):
                solver.x[solver.row[rows + i]] -= known * solver.value[panel + i]
            panel += height
        return
    for i in range(height):
        solver.value[vector_at + i] = solver.x[solver.row[rows + i]]
    solver.dense.forward(height, width, panel, vector_at)
    for i in range(height):
        solver.x[solver.row[rows + i]] = solver.value[vector_at + i]


def backward(solver: PanelSolver, s: Index, vector_at: Offset) -> None:
    """The columns of supernode s in x ← L⁻ᵀD⁻¹x."""
    rows, panel, first = solver.nodes.row_start[s], solver.nodes.panel_start[s], solver.nodes.first_column[s]
    height, width = solver.nodes.row_start[s + 1] - rows, solver.nodes.first_column[s + 1] - first
    if width <= NARROW:
        for j in range(width - 1, -1, -1):
            total = solver.x[first + j] / solver.pivot[first + j]
            for i in range(height - 1, j, -1):  # the nearest rows were found last, so they are used last
                total -= solver.value[panel + j * height + i] * solver.x[solver.row[rows + i]]
            solver.x[first + j] = total
        return
    for j in range(width):
        solver.value[vector_at + j] = solver.x[first + j] / solver.pivot[first + j]
    for i in range(width, height):
        solver.value[vector_at + i] = solver.x[solver.row[rows + i]]
    solver.dense.backward(height, width, panel, vector_at)
    for j in range(width):
        solver.x[first + j] = solver.value[vector_at + j]
