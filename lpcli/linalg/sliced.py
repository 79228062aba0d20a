"""A sparse matrix laid out for one purpose: many fast products of its lines with a vector.

A product by plain columns spends most of its time on mispredicted branches, as the lines of an LP are short and of
mixed lengths. Here they are sorted by length, and four are multiplied side by side (the format SELL-C-σ of Kreutzer and
others, 2014).
"""

import cython
import numpy as np

from lpcli.numeric.arrays import indices, offsets, reals

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices, Offset, Offsets, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.system.thread_pool import BlockJob, ThreadPool

LANES = 4  # running sums: enough to hide the wait for each addition
LONGEST_SHORT = 64  # a longer line is spread over all the lanes, so that no short ones are padded to its length
WINDOW = 4096  # lines that are sorted together. Neighbours use the same parts of the vector, so they should stay near
BLOCK_LINES = 512  # at most, so that a block's products stay in the first-level cache
BLOCK_ENTRIES = 4096  # a block ends once it has this many: some microseconds of work, against 0.05 for claiming it


def longest_first(lengths: Indices) -> Indices:
    """The order of lines for a `SlicedMatrix`: the long ones, and then the others by length within each window."""
    window = np.where(np.asarray(lengths) > LONGEST_SHORT, -1, np.arange(len(lengths)) // WINDOW)
    return np.lexsort((np.negative(lengths), window)).astype(np.int32)


class SlicedMatrix:
    """Line k is column `order[k]` of A, with its entry in row i moved to `place[i]`.

    Each of the first `long_lines` is a slice; after them, each four lines are. The entries of a slice take turns among
    the lanes, and zeros fill it up. Block b holds the slices from `first_slice[b]` on.
    """

    def __init__(self, A: SparseMatrix, order: Indices, place: Indices) -> None:
        lengths = A.column_lengths()[np.asarray(order)]
        self.lines: Index = len(order)
        self.long_lines: Index = int(np.count_nonzero(lengths > LONGEST_SHORT))
        of_short = np.maximum.reduceat(lengths, np.arange(self.long_lines, self.lines, LANES))
        depths = np.concatenate((-(-lengths[: self.long_lines] // LANES), of_short))
        self.start: Offsets = offsets(len(depths) + 1)
        np.cumsum(LANES * depths.astype(np.int64), out=np.asarray(self.start)[1:])
        self.entries: Offset = self.start[len(depths)]
        self.index: Indices = indices(self.entries)
        self.value: Reals = reals(self.entries)
        with cython.nogil:
            for k in range(self.lines):
                self.copy_line(k, A, order[k], place)
        self.first_slice: Indices = self._cut_into_blocks(len(depths))
        self.blocks: Index = len(self.first_slice) - 1

    def copy_line(self, k: Index, A: SparseMatrix, column: Index, place: Indices) -> None:
        short: Index = k - self.long_lines
        q: Offset = self.start[k] if short < 0 else self.start[self.long_lines + short // LANES] + short % LANES
        for p in range(A.start[column], A.start[column + 1]):
            self.index[q], self.value[q] = place[A.index[p]], A.value[p]
            q += 1 if short < 0 else LANES

    def _cut_into_blocks(self, slices: Index) -> Indices:
        firsts = [0]
        first: Index = 0
        for end in range(1, slices + 1):
            is_full = self.start[end] - self.start[first] >= BLOCK_ENTRIES or LANES * (end - first) >= BLOCK_LINES
            if is_full or end == slices:
                firsts.append(end)
                first = end
        return np.array(firsts, np.int32)

    def first_line(self, block: Index) -> Index:
        s = self.first_slice[block]
        line: Index = min(s + (LANES - 1) * max(s - self.long_lines, 0), self.lines)
        return line

    def multiply(self, block: Index, v: Reals, products: Reals, at: Index) -> None:
        """The products of the block's lines with v, from `products[at]` on."""
        for s in range(self.first_slice[block], self.first_slice[block + 1]):
            a = b = c = d = 0.0
            p, end = self.start[s], self.start[s + 1]
            while p < end:
                a += self.value[p] * v[self.index[p]]
                b += self.value[p + 1] * v[self.index[p + 1]]
                c += self.value[p + 2] * v[self.index[p + 2]]
                d += self.value[p + 3] * v[self.index[p + 3]]
                p += 4
            if s < self.long_lines:
                products[at] = (a + b) + (c + d)
                at += 1
            else:
                products[at], products[at + 1], products[at + 2], products[at + 3] = a, b, c, d
                at += 4


class Pass(BlockJob):
    """One pass over a matrix, on all of a pool's threads. A subclass uses the products while they are in the cache."""

    def __init__(self, matrix: SlicedMatrix, pool: ThreadPool) -> None:
        super().__init__(matrix.blocks)
        self.matrix, self.pool = matrix, pool
        self.vector: Reals = reals(0)  # the one to multiply, which a subclass sets
        self.products: Reals = reals(2 * BLOCK_LINES * pool.size)  # with a gap between the threads' parts

    def run(self, thread: Index, block: Index) -> None:
        first, at = self.matrix.first_line(block), 2 * BLOCK_LINES * thread
        self.matrix.multiply(block, self.vector, self.products, at)
        self.use(block, first, self.matrix.first_line(block + 1), at - first)

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        """Use the products of a block. For first ≤ k < end, line k times `vector` is `products[shift + k]`."""


class Product(Pass):
    """The pass that only keeps the products."""

    def of(self, vector: Reals) -> Reals:
        result = np.empty(self.matrix.lines)
        self.vector = vector
        self.result: Reals = result
        with cython.nogil:
            self.pool.share(self)
        return result

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        for k in range(first, end):
            self.result[k] = self.products[shift + k]
