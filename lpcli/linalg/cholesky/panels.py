"""Compute the panels of L, left-looking: each takes the updates of the earlier ones, and is then factored."""

import cython

from lpcli.numeric.arrays import codes, indices

if not cython.compiled:
    from math import copysign

    from lpcli.linalg.cholesky.dense import DenseBlocks
    from lpcli.linalg.cholesky.runs import Runs
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.sparse import SparseMatrix

SLICE_WORK = 1e8  # multiplications between two checks of the deadline: a tenth of a second at the slowest
LOST_PIVOT = 1e-15  # a pivot this far below its scale is all rounding error
REPAIRED_PIVOT = 1e-13  # its stand-in: too large to spread the error, small enough for refinement to undo
ABOVE_NOISE = 1e6  # a pivot of the wrong sign shows the size of the error; the stand-in stays this far above it
# An update from a panel this narrow, or with fewer multiplications, is not worth packing and scattering for BLAS.
THIN, SMALL_UPDATE = 4, 1000.0
LEAF_WIDTH = 4  # a panel is halved until it is this narrow


class PanelWorker:
    """One thread's part. It shares `blocks.value` and `pivot` with the others, and owns the scratch from an offset on.

    A panel takes its updates in one order whichever thread has it, so the factor is the same on any number of threads.
    """

    def __init__(self, runs: Runs, blocks: DenseBlocks, pivot: Reals, scratch_at: Offset) -> None:
        self.runs, self.nodes, self.blocks = runs, runs.nodes, blocks
        self.value, self.pivot = blocks.value, pivot
        self.weighted_at = scratch_at
        self.product_at: Offset = scratch_at + self.nodes.widest * self.nodes.widest
        self.local_row: Indices = indices(self.nodes.size)  # the place of each row in the panel at hand
        self.place: Indices = indices(self.nodes.tallest)  # the same for the rows of the update at hand
        self.next_update: Indices = indices(self.nodes.count)  # −1 before the panel is assembled
        self.available: Codes = codes(runs.count)
        self.repaired: Index = 0
        self.work = 0.0

    def begin(self, run: Index, lower: SparseMatrix, scale: Reals) -> None:
        self.run, self.lower, self.scale = run, lower, scale
        self.unfinished: Index = self.runs.first[run]
        for s in range(self.unfinished, self.runs.first[run + 1]):
            self.next_update[s] = -1

    def advance(self, finished: Codes) -> Index:
        """Do a slice of what the finished runs allow. Returns the run to wait for, its own to go on, −1 at the end."""
        for run in range(self.runs.count):
            self.available[run] = finished[run]  # copied under the GIL, which orders it after the other threads' work
        end: Index = self.runs.first[self.run + 1]
        s: Index = self.unfinished
        self.work = 0.0
        with cython.nogil:
            while s < end and self.work < SLICE_WORK:
                if self.take_updates(s) and s == self.unfinished:
                    height, width = self.nodes.height(s), self.nodes.width(s)
                    self.factor_panel(self.nodes.panel_start[s], height, height, self.nodes.first_column[s], width)
                    self.unfinished += 1
                s += 1
        if self.unfinished == end:
            return -1
        if self.work >= SLICE_WORK:
            return self.run
        needed: Index = self.runs.of[self.nodes.update_source[self.next_update[self.unfinished]]]
        return needed

    def take_updates(self, s: Index) -> Flag:
        """Apply to panel s the updates whose sources are ready. Returns whether it has now had them all."""
        for i in range(self.nodes.height(s)):
            self.local_row[self.nodes.row[self.nodes.row_start[s] + i]] = i
        if self.next_update[s] < 0:
            self.assemble(s)
            self.next_update[s] = self.nodes.update_start[s]
        update: Index = self.next_update[s]
        while update < self.nodes.update_start[s + 1] and self.work < SLICE_WORK and self.is_ready(update):
            self.apply_update(s, update)
            update += 1
        self.next_update[s] = update
        has_all: Flag = update == self.nodes.update_start[s + 1]
        return has_all

    def is_ready(self, update: Index) -> Flag:
        source = self.nodes.update_source[update]
        ready: Flag = self.runs.first[self.run] <= source < self.unfinished or self.available[self.runs.of[source]]
        return ready

    def assemble(self, s: Index) -> None:
        """Fill the panel with its columns of K."""
        for entry in range(self.nodes.panel_start[s], self.nodes.panel_start[s + 1]):
            self.value[entry] = 0.0
        for j in range(self.nodes.first_column[s], self.nodes.first_column[s + 1]):
            column = self.nodes.column_at(s, j)
            for p in range(self.lower.start[j], self.lower.start[j + 1]):
                self.value[column + self.local_row[self.lower.index[p]]] = self.lower.value[p]

    def apply_update(self, s: Index, update: Index) -> None:
        """Panel s −= L D Tᵀ, where L is an earlier panel from the rows of s down, and T its rows within s."""
        source, begin = self.nodes.update_source[update], self.nodes.update_begin[update]
        top, end = self.nodes.row_start[source], self.nodes.row_start[source + 1]
        rows, columns, stride = end - begin, self.nodes.update_end[update] - begin, end - top
        first, block = self.nodes.first_column[source], self.nodes.panel_start[source] + begin - top
        depth = self.nodes.first_column[source + 1] - first
        self.work += 1.0 * rows * columns * depth
        for i in range(rows):
            self.place[i] = self.local_row[self.nodes.row[begin + i]]
        if depth <= THIN or 1.0 * rows * columns * depth < SMALL_UPDATE:
            for j in range(columns):
                self.update_column(self.column_start(s, j), j, rows, block, stride, first, depth)
            return
        self.weigh(block, stride, columns, first, depth)
        if self.place[rows - 1] - self.place[0] == rows - 1:  # the rows are consecutive in s too
            corner, height = self.column_start(s, 0) + self.place[0], self.nodes.height(s)
            self.blocks.subtract_product(rows, columns, depth, block, stride, self.weighted_at, corner, height)
        else:
            self.blocks.negated_product(rows, columns, depth, block, stride, self.weighted_at, self.product_at)
            self.scatter_product(s, rows, columns)

    def column_start(self, s: Index, j: Index) -> Offset:
        """Where column j of the update at hand goes in panel s."""
        height: Offset = self.nodes.row_start[s + 1] - self.nodes.row_start[s]
        start: Offset = self.nodes.panel_start[s] + self.place[j] * height
        return start

    def update_column(
        self, column: Offset, j: Index, rows: Index, a: Offset, stride: Index, first: Index, depth: Index
    ) -> None:
        """Column j of a small update, straight into its place, from up to four columns of L at a time."""
        while depth >= 4:
            b, c, d = a + stride, a + 2 * stride, a + 3 * stride
            w0, w1 = self.pivot[first] * self.value[a + j], self.pivot[first + 1] * self.value[b + j]
            w2, w3 = self.pivot[first + 2] * self.value[c + j], self.pivot[first + 3] * self.value[d + j]
            for i in range(j, rows):
                self.value[column + self.place[i]] -= (w0 * self.value[a + i] + w1 * self.value[b + i]) + (
                    w2 * self.value[c + i] + w3 * self.value[d + i]
                )
            a, first, depth = d + stride, first + 4, depth - 4
        if depth >= 2:
            w0, w1 = self.pivot[first] * self.value[a + j], self.pivot[first + 1] * self.value[a + stride + j]
            for i in range(j, rows):
                self.value[column + self.place[i]] -= w0 * self.value[a + i] + w1 * self.value[a + stride + i]
            a, first, depth = a + 2 * stride, first + 2, depth - 2
        if depth == 1:
            w0 = self.pivot[first] * self.value[a + j]
            for i in range(j, rows):
                self.value[column + self.place[i]] -= w0 * self.value[a + i]

    def scatter_product(self, s: Index, rows: Index, columns: Index) -> None:
        """Move the scratch product into its places in panel s."""
        product = self.product_at
        for j in range(columns):
            column = self.column_start(s, j)
            for i in range(j, rows):
                self.value[column + self.place[i]] += self.value[product + i]
            product += rows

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
