"""The symbolic factorisation: columns with nearly the same pattern, grouped into dense panels."""

import cython
import numpy as np

from lpcli.numeric.arrays import indices, offsets

if not cython.compiled:
    from lpcli.linalg.ordering.tree import EliminationTree
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset, Offsets

WIDEST = 192  # wide enough for BLAS to run at full speed, narrow enough that one panel is a short slice of work
ZERO_SHARE = 0.08  # a panel may store this share of zeros, which costs less than scattering two narrow panels
FREE_ZEROS = 4  # and always this many: about the price of one more panel


class Supernodes:
    """Supernode s owns columns `first_column[s]:first_column[s + 1]` and rows `row[row_start[s]:row_start[s + 1]]`,
    its own columns first. Its panel is stored by columns from `panel_start[s]`.

    Each u in `update_start[s]:update_start[s + 1]` is an earlier supernode `update_source[u]` whose rows
    `row[update_begin[u]:update_end[u]]` are columns of s.
    """

    def __init__(self, tree: EliminationTree) -> None:
        size = self.size = tree.graph.size
        self.count: Index = 0
        self.widest: Index = 0
        self.tallest: Index = 0
        self.first_column: Indices = indices(size + 1)
        self.owner: Indices = indices(size)
        self.partition(tree)
        self.row_start: Indices = indices(self.count + 1)
        self.panel_start: Offsets = offsets(self.count + 1)
        self.measure_panels(tree)
        self.row: Indices = indices(self.row_start[self.count], -1)
        cursor: Indices = np.array(self.row_start)
        with cython.nogil:
            self.list_rows(tree, cursor)
        updates = indices(self.count + 1)
        self.list_updates(updates[1:], False)
        self.update_start: Indices = updates.cumsum(dtype=np.int32)
        total = self.update_start[self.count]
        self.update_source: Indices = indices(total)
        self.update_begin: Indices = indices(total)
        self.update_end: Indices = indices(total)
        self.list_updates(np.array(self.update_start), True)

    def partition(self, tree: EliminationTree) -> None:
        """Follow each chain of the tree for as long as padding the earlier columns stores few zeros."""
        width: Offset = 0
        zeros: Offset = 0
        for j in range(tree.graph.size):
            joins: Flag = 0 < width < WIDEST and tree.parent[j - 1] == j
            if joins:
                zeros += width * (tree.count[j] + 1 - tree.count[j - 1])
                joins = zeros <= FREE_ZEROS + ZERO_SHARE * width * (tree.count[j] + width / 2.0)
            if not joins:
                self.first_column[self.count] = j
                self.count += 1
                width = zeros = 0
            width += 1
            self.owner[j] = self.count - 1
        self.first_column[self.count] = tree.graph.size

    def measure_panels(self, tree: EliminationTree) -> None:
        for s in range(self.count):
            width = self.first_column[s + 1] - self.first_column[s]
            height: Offset = width + tree.count[self.first_column[s + 1] - 1] - 1
            self.row_start[s + 1] = self.row_start[s] + height
            self.panel_start[s + 1] = self.panel_start[s] + height * width
            self.widest = max(self.widest, width)
            self.tallest = max(self.tallest, height)

    def list_rows(self, tree: EliminationTree, cursor: Indices) -> None:
        """Row i lies in every supernode on the way from one of its earlier neighbours up to its own."""
        for i in range(tree.graph.size):
            self.row[cursor[self.owner[i]]] = i
            cursor[self.owner[i]] += 1
            for p in range(tree.graph.start[tree.node[i]], tree.graph.start[tree.node[i] + 1]):
                j = tree.position[tree.graph.neighbour[p]]
                while j < i and self.row[cursor[self.owner[j]] - 1] != i:
                    s = self.owner[j]
                    self.row[cursor[s]] = i
                    cursor[s] += 1
                    j = tree.parent[self.first_column[s + 1] - 1]

    def list_updates(self, cursor: Indices, store: Flag) -> None:
        """Cut the rows below each supernode's diagonal block by their owners: once to count, once to store."""
        for s in range(self.count):
            begin = self.row_start[s] + self.first_column[s + 1] - self.first_column[s]
            while begin < self.row_start[s + 1]:
                target = self.owner[self.row[begin]]
                end = begin + 1
                while end < self.row_start[s + 1] and self.row[end] < self.first_column[target + 1]:
                    end += 1
                if store:
                    self.update_source[cursor[target]] = s
                    self.update_begin[cursor[target]] = begin
                    self.update_end[cursor[target]] = end
                cursor[target] += 1
                begin = end

    def width(self, s: Index) -> Index:
        columns: Index = self.first_column[s + 1] - self.first_column[s]
        return columns

    def height(self, s: Index) -> Index:
        rows: Index = self.row_start[s + 1] - self.row_start[s]
        return rows

    def column_at(self, s: Index, j: Index) -> Offset:
        """Where column j of the matrix starts in the panel of its supernode s."""
        start: Offset = self.panel_start[s] + (j - self.first_column[s]) * self.height(s)
        return start

    def parent(self, s: Index) -> Index:
        """The first supernode that s updates, or −1."""
        above: Index = -1
        if self.height(s) > self.width(s):
            above = self.owner[self.row[self.row_start[s] + self.width(s)]]
        return above
