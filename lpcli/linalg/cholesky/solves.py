"""Solve with the factors L D Lᵀ."""

import cython

if not cython.compiled:
    from lpcli.linalg.cholesky.branches import Branches
    from lpcli.linalg.cholesky.dense import DenseBlocks
    from lpcli.linalg.cholesky.supernodes import Supernodes
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset, Reals
    from lpcli.system.thread_pool import BlockJob, ThreadPool

NARROW = 12  # up to this width, a solve goes straight to the scattered entries without gathering them


class PanelSolver(BlockJob):
    """The blocks of this job are the branches. Each thread has its own scratch vector, from `vector_at` on."""

    def __init__(
        self, nodes: Supernodes, dense: DenseBlocks, pivot: Reals, vector_at: Offset, pool: ThreadPool
    ) -> None:
        self.branches = Branches(nodes)
        super().__init__(self.branches.count)
        self.nodes, self.vector_at, self.pool = nodes, vector_at, pool
        self.panels = PanelSolves(nodes, self.branches.row, dense, pivot)
        self.spare: Index = len(self.branches.original)

    def solve(self, x: Reals) -> None:
        """x has `spare` more entries than the matrix has rows, for the branches' copies."""
        size, original = self.nodes.size, self.branches.original
        self.panels.x = x
        with cython.nogil:
            for k in range(self.spare):
                x[size + k] = 0.0
            self.is_forward: Flag = True
            self.pool.share(self)
            for k in range(self.spare):
                x[original[k]] += x[size + k]
            self.run(0, self.branches.count)

            self.is_forward = False
            self.run(0, self.branches.count)
            for k in range(self.spare):
                x[size + k] = x[original[k]]
            self.pool.share(self)

    def run(self, thread: Index, block: Index) -> None:
        first, end = self.branches.start[block], self.branches.start[block + 1]
        vector_at = self.vector_at + thread * self.nodes.tallest
        if self.is_forward:
            for k in range(first, end):
                self.panels.forward(self.branches.member[k], vector_at)
        else:
            for k in range(end - 1, first - 1, -1):
                self.panels.backward(self.branches.member[k], vector_at)


class PanelSolves:
    """The part of one panel in a solve for x. A wide panel's entries of x are gathered into `value`, at `vector_at`.

    Narrow panels are most of a sparse factor, and their time goes into beginning and ending short loops. So one loop
    takes up to four columns. Such a group begins at the diagonal entry `value[at]`, whose row is `row[top]`; the rows
    end before `row[end]`, and the columns are `stride` apart.
    """

    def __init__(self, nodes: Supernodes, row: Indices, dense: DenseBlocks, pivot: Reals) -> None:
        self.nodes, self.row, self.dense, self.value, self.pivot = nodes, row, dense, dense.value, pivot
        self.x: Reals

    def forward(self, s: Index, vector_at: Offset) -> None:
        """The columns of supernode s in x ← L⁻¹x."""
        top, end, at = self.nodes.row_start[s], self.nodes.row_start[s + 1], self.nodes.panel_start[s]
        stride, width = end - top, self.nodes.first_column[s + 1] - self.nodes.first_column[s]
        if width > NARROW:
            self.forward_wide(s, vector_at)
            return
        while width >= 4:
            self.forward_four(top, end, at, stride)
            top, at, width = top + 4, at + 4 * (stride + 1), width - 4
        if width >= 2:
            self.forward_two(top, end, at, stride)
            top, at, width = top + 2, at + 2 * (stride + 1), width - 2
        if width == 1:
            known = self.x[self.row[top]]
            for i in range(1, end - top):
                self.x[self.row[top + i]] -= known * self.value[at + i]

    def backward(self, s: Index, vector_at: Offset) -> None:
        """The columns of supernode s in x ← L⁻ᵀD⁻¹x."""
        top, end, at = self.nodes.row_start[s], self.nodes.row_start[s + 1], self.nodes.panel_start[s]
        stride, width = end - top, self.nodes.first_column[s + 1] - self.nodes.first_column[s]
        if width > NARROW:
            self.backward_wide(s, vector_at)
            return
        top, at = top + width, at + width * (stride + 1)
        if width & 1:
            top, at = top - 1, at - (stride + 1)
            total = self.x[self.row[top]] / self.pivot[self.row[top]]
            for i in range(end - top - 1, 0, -1):  # the nearest rows were found last, so they are used last
                total -= self.value[at + i] * self.x[self.row[top + i]]
            self.x[self.row[top]] = total
        if width & 2:
            top, at = top - 2, at - 2 * (stride + 1)
            self.backward_two(top, end, at, stride)
        for _ in range(width >> 2):
            top, at = top - 4, at - 4 * (stride + 1)
            self.backward_four(top, end, at, stride)

    def forward_two(self, top: Index, end: Index, at: Offset, stride: Index) -> None:
        j = self.row[top]
        x0 = self.x[j]
        x1 = self.x[j + 1] - x0 * self.value[at + 1]
        self.x[j + 1] = x1
        for i in range(2, end - top):
            self.x[self.row[top + i]] -= x0 * self.value[at + i] + x1 * self.value[at + stride + i]

    def backward_two(self, top: Index, end: Index, at: Offset, stride: Index) -> None:
        j = self.row[top]
        x0, x1 = self.x[j] / self.pivot[j], self.x[j + 1] / self.pivot[j + 1]
        for i in range(end - top - 1, 1, -1):
            known = self.x[self.row[top + i]]
            x0, x1 = x0 - known * self.value[at + i], x1 - known * self.value[at + stride + i]
        self.x[j], self.x[j + 1] = x0 - x1 * self.value[at + 1], x1

    def forward_four(self, top: Index, end: Index, at: Offset, stride: Index) -> None:
        j, a, b, c, d = self.row[top], at, at + stride, at + 2 * stride, at + 3 * stride
        x0 = self.x[j]
        x1 = self.x[j + 1] - x0 * self.value[a + 1]
        x2 = self.x[j + 2] - x0 * self.value[a + 2] - x1 * self.value[b + 2]
        x3 = self.x[j + 3] - x0 * self.value[a + 3] - x1 * self.value[b + 3] - x2 * self.value[c + 3]
        self.x[j + 1], self.x[j + 2], self.x[j + 3] = x1, x2, x3
        for i in range(4, end - top):
            self.x[self.row[top + i]] -= (x0 * self.value[a + i] + x1 * self.value[b + i]) + (
                x2 * self.value[c + i] + x3 * self.value[d + i]
            )

    def backward_four(self, top: Index, end: Index, at: Offset, stride: Index) -> None:
        j, a, b, c, d = self.row[top], at, at + stride, at + 2 * stride, at + 3 * stride
        x0, x1 = self.x[j] / self.pivot[j], self.x[j + 1] / self.pivot[j + 1]
        x2, x3 = self.x[j + 2] / self.pivot[j + 2], self.x[j + 3] / self.pivot[j + 3]
        for i in range(end - top - 1, 3, -1):
            known = self.x[self.row[top + i]]
            x0, x1 = x0 - known * self.value[a + i], x1 - known * self.value[b + i]
            x2, x3 = x2 - known * self.value[c + i], x3 - known * self.value[d + i]
        x2 -= x3 * self.value[c + 3]
        x1 -= x3 * self.value[b + 3] + x2 * self.value[b + 2]
        x0 -= x3 * self.value[a + 3] + x2 * self.value[a + 2] + x1 * self.value[a + 1]
        self.x[j], self.x[j + 1], self.x[j + 2], self.x[j + 3] = x0, x1, x2, x3

    def forward_wide(self, s: Index, vector_at: Offset) -> None:
        top, height = self.nodes.row_start[s], self.nodes.height(s)
        for i in range(height):
            self.value[vector_at + i] = self.x[self.row[top + i]]
        self.dense.forward(height, self.nodes.width(s), self.nodes.panel_start[s], vector_at)
        for i in range(height):
            self.x[self.row[top + i]] = self.value[vector_at + i]

    def backward_wide(self, s: Index, vector_at: Offset) -> None:
        top, first = self.nodes.row_start[s], self.nodes.first_column[s]
        height, width = self.nodes.height(s), self.nodes.width(s)
        for j in range(width):
            self.value[vector_at + j] = self.x[first + j] / self.pivot[first + j]
        for i in range(width, height):
            self.value[vector_at + i] = self.x[self.row[top + i]]
        self.dense.backward(height, width, self.nodes.panel_start[s], vector_at)
        for j in range(width):
            self.x[first + j] = self.value[vector_at + j]
