"""A basis of A made of columns of large weight, on the simplex method's LU."""

import cython
import numpy as np

from lpcli.numeric.arrays import codes, identity, reals
from lpcli.numeric.sparse import unit_columns
from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.linalg.lu.basis import BasisFactor
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.linalg.vectors import largest
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix

SLICE_WORK = 10_000_000  # entries visited between two checks of the deadline: some tens of milliseconds
WORTH_EXCHANGING = 2.0  # an exchange multiplies the volume of B D_B by the scaled pivot; less is not worth an update
STABLE = 1e-7  # a pivot below this share of its column counts as zero
MAGNIFIED = 1e100  # the LU drops tiny entries, but here they matter, so a right-hand side is scaled up to this


class WeightedBasis:
    """Unit columns of weight 0 hold the places that no column of A has taken; for good, if A lacks full rank."""

    def __init__(self, A: SparseMatrix, deadline: Deadline) -> None:
        self.A = A.beside(unit_columns(A.rows, identity(A.rows), reals(A.rows, 1.0)))
        self.columns: Index = A.columns
        self.deadline = deadline
        self.factor = BasisFactor(self.A)
        self.column, self.row, self.dense = SparseVector(A.rows), SparseVector(A.rows), SparseVector(A.rows)
        self.dense.density = 1.0
        self.empty()

    def empty(self) -> None:
        self.basic: Indices = identity(self.A.rows) + self.columns
        self.refactor()

    def members(self) -> Indices:
        """The basic columns by position; a placeholder has a number past the last column."""
        return np.array(self.basic)

    def offer(self, weights: Reals, greedy: Flag) -> None:
        """Go through the other columns by falling weight D, and count the `exchanges`.

        Greedily, a column only ever replaces a placeholder: from `empty`, that gives the basis of maximum weight.
        Otherwise it also enters where its entry of D_B⁻¹B⁻¹AD is large (Schork and Gondzio 2020).
        """
        self.weight: Reals = np.append(weights, reals(self.A.rows))
        self.exchanges: Index = 0
        candidates: Indices = np.argsort(np.negative(weights), kind="stable").astype(np.int32)
        k: Index = 0
        while k < self.columns:
            self.deadline.check()
            with cython.nogil:
                k = self.offer_some(candidates, k, greedy)
            if self.factor.updates > 0:
                self.refactor()

    def refactor(self) -> None:
        self.factor.factor(self.basic, self.deadline)
        self.is_basic: Codes = codes(self.A.columns)
        self.placeholders: Index = 0
        for i in range(self.A.rows):
            self.is_basic[self.basic[i]] = True
            self.placeholders += self.basic[i] >= self.columns

    def offer_some(self, candidates: Indices, k: Index, greedy: Flag) -> Index:
        pause = self.factor.substitution.work + SLICE_WORK
        while k < self.columns and self.factor.substitution.work < pause and not self.factor.is_due(0.0):
            if greedy and self.placeholders == 0:
                return self.columns
            j = candidates[k]
            k += 1
            position = -1 if self.is_basic[j] else self.position_for(j, greedy)
            if position >= 0:
                self.row.clear()
                self.row.set(position, 1.0)
                self.factor.solve_transposed(self.row, True)
                self.factor.update(position, self.column.value[position])
                self.placeholders -= self.basic[position] >= self.columns
                self.is_basic[self.basic[position]], self.is_basic[j] = False, True
                self.basic[position] = j
                self.exchanges += 1
        return k

    def position_for(self, j: Index, greedy: Flag) -> Index:
        """The position that column j should take, or −1."""
        self.column.clear()
        self.column.add_column(self.A, j, 1.0)
        self.factor.solve(self.column, True)
        least: float = STABLE * self.column.largest()
        vacancy: Index = -1
        best: Index = -1
        best_gain: float = WORTH_EXCHANGING
        for k in range(self.column.count):
            i = self.column.index[k]
            pivot: float = abs(self.column.value[i])
            if pivot <= least:
                continue
            if self.basic[i] >= self.columns:
                vacancy, least = i, pivot
            elif not greedy and pivot * self.weight[j] > best_gain * self.weight[self.basic[i]]:
                best, best_gain = i, pivot * self.weight[j] / self.weight[self.basic[i]]
        return vacancy if vacancy >= 0 else best

    def solve(self, rhs: Reals, transposed: Flag) -> Reals:
        """B⁻¹rhs, by position; or B⁻ᵀrhs."""
        size = largest(rhs)
        scale: float = MAGNIFIED / size if size > 1.0 / MAGNIFIED else 1.0
        result = reals(self.A.rows)
        solution: Reals = result
        for i in range(self.A.rows):
            self.dense.value[i] = scale * rhs[i]
        self.dense.reindex()
        if transposed:
            self.factor.solve_transposed(self.dense, False)
        else:
            self.factor.solve(self.dense, False)
        for i in range(self.A.rows):
            solution[i] = self.dense.value[i] / scale
        return result
