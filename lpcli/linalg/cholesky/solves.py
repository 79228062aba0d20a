"""Solve with the factors L D Lᵀ."""

import cython

if not cython.compiled:
    from lpcli.core.arrays import Index, Offset, Reals
    from lpcli.linalg.cholesky.dense import DenseBlocks
    from lpcli.linalg.cholesky.supernodes import Supernodes

NARROW = 3  # up to this width, a solve goes straight to the scattered entries without gathering them


class PanelSolver:
    """A panel's entries of x are gathered into `blocks.value`, from `vector_at` on."""

    def __init__(self, nodes: Supernodes, blocks: DenseBlocks, pivot: Reals, vector_at: Offset) -> None:
        self.nodes, self.blocks, self.value, self.pivot, self.vector_at = nodes, blocks, blocks.value, pivot, vector_at

    def solve(self, x: Reals) -> None:
        with cython.nogil:
            for s in range(self.nodes.count):
                self.forward(s, x)
            for j in range(len(self.pivot)):
                x[j] /= self.pivot[j]
            for s in range(self.nodes.count - 1, -1, -1):
                self.backward(s, x)

    def forward(self, s: Index, x: Reals) -> None:
        """The columns of supernode s in x ← L⁻¹x."""
        rows, panel = self.nodes.row_start[s], self.nodes.panel_start[s]
        height, width = self.nodes.height(s), self.nodes.width(s)
        if width <= NARROW:
            for j in range(width):
                known = x[self.nodes.first_column[s] + j]
                for i in range(j + 1, height):
                    x[self.nodes.row[rows + i]] -= known * self.value[panel + i]
                panel += height
            return
        for i in range(height):
            self.value[self.vector_at + i] = x[self.nodes.row[rows + i]]
        self.blocks.forward(height, width, panel, self.vector_at)
        for i in range(height):
            x[self.nodes.row[rows + i]] = self.value[self.vector_at + i]

    def backward(self, s: Index, x: Reals) -> None:
        """The columns of supernode s in x ← L⁻ᵀx."""
        rows, panel = self.nodes.row_start[s], self.nodes.panel_start[s]
        height, width = self.nodes.height(s), self.nodes.width(s)
        first = self.nodes.first_column[s]
        if width <= NARROW:
            for j in range(width - 1, -1, -1):
                total = 0.0
                for i in range(j + 1, height):
                    total += self.value[panel + j * height + i] * x[self.nodes.row[rows + i]]
                x[first + j] -= total
            return
        for i in range(height):
            self.value[self.vector_at + i] = x[self.nodes.row[rows + i]]
        self.blocks.backward(height, width, panel, self.vector_at)
        for j in range(width):
            x[first + j] = self.value[self.vector_at + j]
