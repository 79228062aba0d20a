"""Left-looking supernodal factorisation K = L D Lᵀ (Ng and Peyton 1993).

This is Cholesky's method without the square roots, so it also serves quasi-definite matrices (Vanderbei 1995).
"""

import cython

from lpcli.core.arrays import indices, reals
from lpcli.core.deadline import Deadline
from lpcli.linalg.cholesky.blas import BlasBlocks

if not cython.compiled:
    from math import copysign

    from lpcli.core.arrays import Flag, Index, Indices, Offset, Reals
    from lpcli.core.sparse import SparseMatrix
    from lpcli.linalg.cholesky.dense import DenseBlocks
    from lpcli.linalg.cholesky.factor import SymmetricFactor
    from lpcli.linalg.cholesky.supernodes import Supernodes

SLICE_WORK = 1e8  # multiplications between two looks at the deadline: a tenth of a second at the slowest
LOST_PIVOT = 1e-15  # a pivot this far below its scale is all rounding error
REPAIRED_PIVOT = 1e-13  # its stand-in: too large to spread the error, small enough for refinement to undo
ABOVE_NOISE = 1e6  # a pivot of the wrong sign shows the size of the error; the stand-in stays this far above it
NARROW = 3  # up to this width, a solve goes straight to the scattered entries without gathering them
LEAF_WIDTH = 4  # a panel is halved until it is this narrow


class SupernodalFactor(SymmetricFactor):
    """`value` holds the panels of L and, behind them, the scratch blocks. `pivot` is D."""

    def __init__(self, nodes: Supernodes, use_blas: Flag, deadline: Deadline) -> None:
        self.nodes = nodes
        self.deadline = deadline
        self.weighted_at: Offset = nodes.panel_start[nodes.count]
        self.product_at: Offset = self.weighted_at + nodes.widest * nodes.widest  # all zeros between updates
        self.vector_at: Offset = self.product_at + nodes.widest * nodes.tallest
        self.value: Reals = reals(self.vector_at + nodes.tallest + 1)
        self.blocks = BlasBlocks(self.value) if use_blas else DenseBlocks(self.value)
        self.pivot: Reals = reals(len(nodes.owner))
        self.local_row: Indices = indices(len(nodes.owner))  # the place of each row in the panel at hand
        self.repaired: Index = 0
        self.work = 0.0

    def factor(self, lower: SparseMatrix, scale: Reals) -> None:
        self.lower, self.scale = lower, scale
        self.repaired = 0
        s: Index = 0
        while s < self.nodes.count:
            self.deadline.check()
            with cython.nogil:
                s = self.factor_from(s)

    def solve(self, x: Reals) -> None:
        with cython.nogil:
            for s in range(self.nodes.count):
                self.forward(s, x)
            for j in range(len(self.pivot)):
                x[j] /= self.pivot[j]
            for s in range(self.nodes.count - 1, -1, -1):
                self.backward(s, x)

    def factor_from(self, s: Index) -> Index:
        """Compute one slice of the panels, from s on. Returns the next."""
        self.work = 0.0
        while s < self.nodes.count and self.work < SLICE_WORK:
            self.assemble(s)
            for update in range(self.nodes.update_start[s], self.nodes.update_start[s + 1]):
                self.apply_update(s, update)
            height = self.height(s)
            self.factor_panel(self.nodes.panel_start[s], height, height, self.nodes.first_column[s], self.width(s))
            s += 1
        return s

    def assemble(self, s: Index) -> None:
        """Fill the panel with its columns of K."""
        for i in range(self.height(s)):
            self.local_row[self.nodes.row[self.nodes.row_start[s] + i]] = i
        for entry in range(self.nodes.panel_start[s], self.nodes.panel_start[s + 1]):
            self.value[entry] = 0.0
        for j in range(self.nodes.first_column[s], self.nodes.first_column[s + 1]):
            column = self.column_at(s, j)
            for p in range(self.lower.start[j], self.lower.start[j + 1]):
                self.value[column + self.local_row[self.lower.index[p]]] = self.lower.value[p]

    def apply_update(self, s: Index, update: Index) -> None:
        """Panel s −= L D Tᵀ, where L is an earlier panel from the rows of s down, and T its rows within s."""
        source, begin = self.nodes.update_source[update], self.nodes.update_begin[update]
        rows, columns = self.nodes.row_start[source + 1] - begin, self.nodes.update_end[update] - begin
        depth, stride = self.width(source), self.height(source)
        self.work += 1.0 * rows * columns * depth
        if depth == 1:
            self.subtract_outer_product(s, update)
            return
        block = self.nodes.panel_start[source] + begin - self.nodes.row_start[source]
        self.weigh(block, stride, columns, self.nodes.first_column[source], depth)
        top, bottom = self.local_row[self.nodes.row[begin]], self.local_row[self.nodes.row[begin + rows - 1]]
        if bottom - top == rows - 1:  # the rows are consecutive in s too, so nothing needs scattering
            corner = self.column_at(s, self.nodes.row[begin]) + top
            self.blocks.subtract_product(rows, columns, depth, block, stride, self.weighted_at, corner, self.height(s))
        else:
            self.blocks.subtract_product(rows, columns, depth, block, stride, self.weighted_at, self.product_at, rows)
            self.scatter_product(s, begin, rows, columns)

    def subtract_outer_product(self, s: Index, update: Index) -> None:
        """The update from a supernode of one column."""
        source = self.nodes.update_source[update]
        entries = self.nodes.panel_start[source] - self.nodes.row_start[source]
        pivot = self.pivot[self.nodes.first_column[source]]
        for p in range(self.nodes.update_begin[update], self.nodes.update_end[update]):
            column = self.column_at(s, self.nodes.row[p])
            weight = pivot * self.value[entries + p]
            for q in range(p, self.nodes.row_start[source + 1]):
                self.value[column + self.local_row[self.nodes.row[q]]] -= weight * self.value[entries + q]

    def scatter_product(self, s: Index, begin: Index, rows: Index, columns: Index) -> None:
        """Move the scratch product, whose rows are `row[begin:]`, into panel s."""
        product = self.product_at
        for j in range(columns):
            column = self.column_at(s, self.nodes.row[begin + j])
            for i in range(j, rows):
                self.value[column + self.local_row[self.nodes.row[begin + i]]] += self.value[product + i]
            product += rows
        for entry in range(self.product_at, product):
            self.value[entry] = 0.0

    def weigh(self, block: Offset, stride: Index, rows: Index, first: Index, depth: Index) -> None:
        """Pack T D into the scratch, for the block T whose columns have the pivots from `first` on."""
        target = self.weighted_at
        for k in range(depth):
            pivot = self.pivot[first + k]
            for i in range(rows):
                self.value[target + i] = pivot * self.value[block + i]
            block, target = block + stride, target + rows

    def factor_panel(self, block: Offset, stride: Index, rows: Index, first: Index, width: Index) -> None:
        """Dense LDLᵀ of the `width` columns from the diagonal entry at `block`, by halves."""
        if width > LEAF_WIDTH:
            half = (width // 2 + LEAF_WIDTH - 1) // LEAF_WIDTH * LEAF_WIDTH
            corner = block + half * stride + half
            self.factor_panel(block, stride, rows, first, half)
            self.weigh(block + half, stride, width - half, first, half)
            self.blocks.subtract_product(
                rows - half, width - half, half, block + half, stride, self.weighted_at, corner, stride
            )
            self.factor_panel(corner, stride, rows - half, first + half, width - half)
            return
        for j in range(width):
            diagonal = block + j * stride + j
            if j > 0:
                self.weigh(block + j, stride, 1, first, j)
                self.blocks.subtract_columns(rows - j, j, block + j, stride, self.weighted_at, 1, diagonal)
            self.pivot[first + j] = self.sound_pivot(first + j, self.value[diagonal])
            reciprocal = 1.0 / self.pivot[first + j]
            for i in range(1, rows - j):
                self.value[diagonal + i] *= reciprocal

    def sound_pivot(self, j: Index, pivot: float) -> float:
        """The pivot, or a stand-in where cancellation has left nothing of it."""
        scale: float = self.scale[j]
        if pivot / scale > LOST_PIVOT:
            return pivot
        self.repaired += 1
        return copysign(max(REPAIRED_PIVOT * abs(scale), ABOVE_NOISE * abs(pivot)), scale)

    def forward(self, s: Index, x: Reals) -> None:
        """The columns of supernode s in x ← L⁻¹x."""
        rows, height, width, panel = self.nodes.row_start[s], self.height(s), self.width(s), self.nodes.panel_start[s]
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
        rows, height, width, panel = self.nodes.row_start[s], self.height(s), self.width(s), self.nodes.panel_start[s]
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

    def width(self, s: Index) -> Index:
        columns: Index = self.nodes.first_column[s + 1] - self.nodes.first_column[s]
        return columns

    def height(self, s: Index) -> Index:
        rows: Index = self.nodes.row_start[s + 1] - self.nodes.row_start[s]
        return rows

    def column_at(self, s: Index, j: Index) -> Offset:
        """Where column j of the matrix starts in the panel of its supernode s."""
        start: Offset = self.nodes.panel_start[s] + (j - self.nodes.first_column[s]) * self.height(s)
        return start
