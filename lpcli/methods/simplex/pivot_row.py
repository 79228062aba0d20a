"""A row of the tableau, α = Aᵀρ, over the variables that could enter."""

import cython
import numpy as np

if not cython.compiled:
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.codes import STAY
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset
    from lpcli.numeric.storage import code_view

SCATTER_COST = 1.5  # of an entry taken by rows, against one taken by columns
DENSE_SHARE = 0.5  # with more products than this for each variable, one scan finds the nonzeros faster than a list
FULL = 0.4  # in a matrix with this share of nonzeros, to keep the rows up to date costs more than they save
LONG = 8  # entries of a column


class PivotRow:
    """`by_row` holds the rows of A with the entries of only those variables, so that none is visited in vain.

    Entry p of A stands at `place[p]` in it, and `entry_at` is the way back.
    A nearly full matrix is read by columns alone.
    """

    def __init__(self, state: State) -> None:
        self.state = state
        self.by_row = ListPool(state.rows, 0)
        self.listed: Codes = code_view(state.size)
        self.alpha = SparseVector(state.size)
        self.take_matrix()

    def take_matrix(self) -> None:
        """Begin afresh with the state's matrix."""
        self.A = self.state.A
        self.has_rows: Flag = self.A.nonzeros < FULL * self.A.rows * (self.A.columns - self.A.rows)
        if self.has_rows:
            self.by_row.reserve(self.A.nonzeros)
            self.by_row.lay_out(self.A.row_lengths())
            self.place: Indices = np.empty(self.A.nonzeros, np.int32)
            self.entry_at: Indices = np.empty(self.A.nonzeros, np.int32)
        self.listed[:] = 0
        self.entries: Offset = 0

    def synchronise(self) -> None:
        """Catch up with any changes of the basis and the bounds."""
        for j in range(self.state.size):
            self.follow(j)

    def follow(self, j: Index) -> None:
        """List or unlist a variable, as its state asks."""
        if self.listed[j] == (self.state.move[j] != STAY):
            return
        self.listed[j] = not self.listed[j]
        for p in range(self.A.start[j], self.A.start[j + 1] if self.has_rows else 0):
            i = self.A.index[p]
            if self.listed[j]:
                self.put(p, self.by_row.end[i])
                self.by_row.push(i, j, self.A.value[p])
            else:
                self.by_row.take(i, self.place[p])
                self.put(self.entry_at[self.by_row.end[i]], self.place[p])
        self.entries += (self.A.start[j + 1] - self.A.start[j]) * (1 if self.listed[j] else -1)

    def put(self, entry: Index, place: Index) -> None:
        self.place[entry], self.entry_at[place] = place, entry

    def compute(self, rho: SparseVector) -> None:
        entries: Offset = 0 if self.has_rows else self.entries
        for k in range(rho.count if self.has_rows else 0):
            entries += self.by_row.end[rho.index[k]] - self.by_row.start[rho.index[k]]
        self.alpha.clear()
        if self.has_rows and SCATTER_COST * entries < self.entries + self.state.size:
            self.by_rows(rho, entries)
        else:
            self.by_columns(rho)
        self.state.work += entries + 6 * self.alpha.count  # with the passes over α that follow

    def by_rows(self, rho: SparseVector, entries: Offset) -> None:
        if entries < DENSE_SHARE * self.state.size:
            for k in range(rho.count):
                self.alpha.add_list(self.by_row, rho.index[k], rho.value[rho.index[k]])
            return
        for k in range(rho.count):
            i = rho.index[k]
            weight = rho.value[i]
            for p in range(self.by_row.start[i], self.by_row.end[i]):
                self.alpha.value[self.by_row.index[p]] += weight * self.by_row.value[p]
        self.alpha.reindex()

    def by_columns(self, rho: SparseVector) -> None:
        count: Index = 0
        for j in range(self.state.size):
            if self.listed[j]:
                total = self.product(j, rho)
                self.alpha.value[j] = total
                self.alpha.index[count] = j
                count += total != 0.0
        self.alpha.count = count

    def product(self, j: Index, rho: SparseVector) -> float:
        """aⱼᵀρ. Over a long column, four running sums shorten the wait for each addition."""
        first = second = third = fourth = 0.0
        p, end = self.A.start[j], self.A.start[j + 1]
        while end - p >= LONG:
            first += self.A.value[p] * rho.value[self.A.index[p]]
            second += self.A.value[p + 1] * rho.value[self.A.index[p + 1]]
            third += self.A.value[p + 2] * rho.value[self.A.index[p + 2]]
            fourth += self.A.value[p + 3] * rho.value[self.A.index[p + 3]]
            p += 4
        total = (first + second) + (third + fourth)
        for q in range(p, end):
            total += self.A.value[q] * rho.value[self.A.index[q]]
        return total

    def subtract_from_reduced_costs(self, step: float) -> None:
        """d −= step · α"""
        for k in range(self.alpha.count):
            j = self.alpha.index[k]
            self.state.d[j] -= step * self.alpha.value[j]
