"""The passes over A that lead from a saddle system to its reduced system (`reduced.py`), and back."""

import cython
import numpy as np

from lpcli.linalg.sliced import longest_first
from lpcli.numeric.arrays import identity, reals

if not cython.compiled:
    from lpcli.linalg.sliced import Pass, SlicedMatrix
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.system.thread_pool import Sweep, ThreadPool


class Passes:
    """A vector of the reduced system has an entry for each row, and then one for each kept column."""

    def __init__(self, A: SparseMatrix, kept: Indices, pool: ThreadPool) -> None:
        self.rows, self.kept = A.rows, kept
        self.weight: Reals = reals(A.columns)  # Θ for an eliminated column, 1 for a kept one
        self.weighing = _Weighing(self.weight, pool)
        self.by_rows, self.by_columns = _RowPass(A, pool), _ColumnPass(A, self.weight, pool)

    def set_weights(self, theta: Reals) -> None:
        self.theta = theta
        np.copyto(np.asarray(self.weight), theta)
        for k in range(len(self.kept)):
            self.weight[self.kept[k]] = 1.0

    def reduce(self, f: Reals, g: Reals, reduced: Reals) -> None:
        """reduced = [g + FΘf; f_K]"""
        weighted = self.weighing.of(f)
        for k in range(len(self.kept)):
            reduced[self.rows + k], weighted[self.kept[k]] = f[self.kept[k]], 0.0
        self.by_rows.multiply(weighted, 1.0, g, reduced)

    def expand(self, unknowns: Reals, f: Reals, g: Reals, x: Reals, excess: Reals) -> None:
        """x from the unknowns [y; x_K]; and excess = [Ax − g; Kᵀy − Θ⁻¹x_K − f_K]. Other columns have none."""
        self.by_columns.multiply(unknowns, f, x)
        for k in range(len(self.kept)):
            j, value = self.kept[k], unknowns[self.rows + k]
            excess[self.rows + k], x[j] = x[j] - value / self.theta[j], value
        self.by_rows.multiply(x, -1.0, g, excess)


class _Weighing(Sweep):
    def __init__(self, weight: Reals, pool: ThreadPool) -> None:
        super().__init__(len(weight), pool)
        self.weight = weight
        self.result: Reals = reals(len(weight))

    def of(self, f: Reals) -> Reals:
        self.f = f
        self.go()
        return self.result

    def over(self, block: Index, first: Index, end: Index) -> None:
        for j in range(first, end):
            self.result[j] = self.weight[j] * self.f[j]


class _RowPass(Pass):
    def __init__(self, A: SparseMatrix, pool: ThreadPool) -> None:
        by_rows = A.transpose()
        self.row: Indices = longest_first(by_rows.column_lengths())
        super().__init__(SlicedMatrix(by_rows, self.row, identity(A.columns)), pool)

    def multiply(self, x: Reals, sign: float, g: Reals, result: Reals) -> None:
        """result = Ax + sign · g"""
        self.vector, self.sign, self.g, self.result = x, sign, g, result
        with cython.nogil:
            self.pool.share(self)

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        for k in range(first, end):
            self.result[self.row[k]] = self.products[shift + k] + self.sign * self.g[self.row[k]]


class _ColumnPass(Pass):
    def __init__(self, A: SparseMatrix, weight: Reals, pool: ThreadPool) -> None:
        self.column: Indices = longest_first(A.column_lengths())
        self.weight = weight
        super().__init__(SlicedMatrix(A, self.column, identity(A.rows)), pool)

    def multiply(self, y: Reals, f: Reals, result: Reals) -> None:
        """result = weight · (Aᵀy − f)"""
        self.vector, self.f, self.result = y, f, result
        with cython.nogil:
            self.pool.share(self)

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        for k in range(first, end):
            j = self.column[k]
            self.result[j] = self.weight[j] * (self.products[shift + k] - self.f[j])
