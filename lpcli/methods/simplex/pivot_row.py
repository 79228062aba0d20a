"""A row of the tableau, α = Aᵀρ, over the variables that could enter."""

import cython
import numpy as np

from lpcli.core.arrays import codes

if not cython.compiled:
    from lpcli.core.arrays import Codes, Index, Offset
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.codes import STAY
    from lpcli.methods.simplex.state import State

SCATTER_COST = 1.5  # of an entry taken by rows, against one taken by columns
DENSE_SHARE = 0.5  # with more products than this for each variable, one scan finds the nonzeros faster than a list


class PivotRow:
    """`by_row` holds the rows of A with the entries of only those variables, so that none is visited in vain."""

    def __init__(self, state: State) -> None:
        self.state, self.A = state, state.A
        self.by_row = ListPool(state.rows, state.A.nonzeros)
        self.by_row.lay_out(np.bincount(state.A.indices, minlength=state.rows).astype(np.int32))
        self.listed: Codes = codes(state.size)
        self.entries: Offset = 0
        self.alpha = SparseVector(state.size)

    def synchronise(self) -> None:
        """Catch up with any changes of the basis and the bounds."""
        for j in range(self.state.size):
            self.follow(j)

    def follow(self, j: Index) -> None:
        """List or unlist a variable, as its state asks."""
        if self.listed[j] == (self.state.move[j] != STAY):
            return
        self.listed[j] = not self.listed[j]
        for p in range(self.A.start[j], self.A.start[j + 1]):
            i = self.A.index[p]
            if self.listed[j]:
                self.by_row.push(i, j, self.A.value[p])
            else:
                self.by_row.take(i, self.by_row.find(i, j))
        self.entries += (self.A.start[j + 1] - self.A.start[j]) * (1 if self.listed[j] else -1)

    def compute(self, rho: SparseVector) -> None:
        entries: Offset = 0
        for k in range(rho.count):
            entries += self.by_row.end[rho.index[k]] - self.by_row.start[rho.index[k]]
        self.alpha.clear()
        if SCATTER_COST * entries < self.entries + self.state.size:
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
                total = 0.0
                for p in range(self.A.start[j], self.A.start[j + 1]):
                    total += self.A.value[p] * rho.value[self.A.index[p]]
                self.alpha.value[j] = total
                self.alpha.index[count] = j
                count += total != 0.0
        self.alpha.count = count

    def subtract_from_reduced_costs(self, step: float) -> None:
        """d −= step · α"""
        for k in range(self.alpha.count):
            j = self.alpha.index[k]
            self.state.d[j] -= step * self.alpha.value[j]
