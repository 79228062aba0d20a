"""The passes over A that lead from a saddle system to its reduced system (`reduced.py`), and back."""

import cython
import numpy as np

from lpcli.linalg.sliced import longest_first
from lpcli.numeric.arrays import identity, reals

if not cython.compiled:
    from lpcli.linalg.sliced import Pass, SlicedMatrix
    from lpcli.linalg.vectors import largest
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.system.thread_pool import Sweep, ThreadPool


class Passes:
    """A vector of the reduced system is in the order of the factor. `position` has the place in it of each row, and
    then of each kept column.
    """

    def __init__(self, A: SparseMatrix, kept: Indices, position: Indices, pool: ThreadPool) -> None:
        self.kept = kept
        self.kept_position: Indices = np.asarray(position)[A.rows :]
        self.weighing, self.gathering = _Weighing(A.columns, pool), _Gathering(A.rows, position, pool)
        self.by_rows, self.by_columns = _RowPass(A, position, pool), _ColumnPass(A, pool)

    def reduce(self, theta: Reals, f: Reals, g: Reals, reduced: Reals) -> None:
        """reduced = [g + FΘf; f_K]"""
        weighted = self.weighing.of(theta, f)
        for k in range(len(self.kept)):
            reduced[self.kept_position[k]], weighted[self.kept[k]] = f[self.kept[k]], 0.0
        self.by_rows.multiply(weighted, 1.0, g, reduced)

    def expand(self, theta: Reals, f: Reals, g: Reals, x: Reals, y: Reals, reduced: Reals) -> float:
        """Find x and y from the unknowns [y; x_K] in `reduced`. That becomes their excess [Ax − g; Kᵀy − Θ⁻¹x_K − f_K],
        whose largest entry is returned. The other columns have none.
        """
        self.gathering.apply(reduced, y)
        self.by_columns.multiply(theta, y, f, x)
        error: float = 0.0
        for k in range(len(self.kept)):
            j, value = self.kept[k], reduced[self.kept_position[k]]
            reduced[self.kept_position[k]], x[j] = (x[j] - value) / theta[j], value
            error = max(error, abs(reduced[self.kept_position[k]]))
        return max(error, self.by_rows.multiply(x, -1.0, g, reduced))


class _Weighing(Sweep):
    def __init__(self, length: Index, pool: ThreadPool) -> None:
        super().__init__(length, pool)
        self.result: Reals = reals(length)

    def of(self, theta: Reals, f: Reals) -> Reals:
        self.theta, self.f = theta, f
        self.go()
        return self.result

    def over(self, block: Index, first: Index, end: Index) -> None:
        for j in range(first, end):
            self.result[j] = self.theta[j] * self.f[j]


class _Gathering(Sweep):
    def __init__(self, length: Index, source: Indices, pool: ThreadPool) -> None:
        super().__init__(length, pool)
        self.source = source

    def apply(self, vector: Reals, result: Reals) -> None:
        self.vector, self.result = vector, result
        self.go()

    def over(self, block: Index, first: Index, end: Index) -> None:
        for k in range(first, end):
            self.result[k] = self.vector[self.source[k]]


class _RowPass(Pass):
    def __init__(self, A: SparseMatrix, position: Indices, pool: ThreadPool) -> None:
        by_rows = A.transpose()
        self.row: Indices = longest_first(by_rows.column_lengths())
        self.place: Indices = np.asarray(position)[self.row]
        super().__init__(SlicedMatrix(by_rows, self.row, identity(A.columns)), pool)
        self.largest: Reals = reals(self.blocks)

    def multiply(self, x: Reals, sign: float, g: Reals, result: Reals) -> float:
        """result = Ax + sign · g. Returns its largest entry."""
        self.vector, self.sign, self.g, self.result = x, sign, g, result
        with cython.nogil:
            self.pool.share(self)
        return largest(self.largest)

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        size: float = 0.0
        for k in range(first, end):
            value = self.products[shift + k] + self.sign * self.g[self.row[k]]
            self.result[self.place[k]], size = value, max(size, abs(value))
        self.largest[block] = size


class _ColumnPass(Pass):
    def __init__(self, A: SparseMatrix, pool: ThreadPool) -> None:
        self.column: Indices = longest_first(A.column_lengths())
        super().__init__(SlicedMatrix(A, self.column, identity(A.rows)), pool)

    def multiply(self, theta: Reals, y: Reals, f: Reals, result: Reals) -> None:
        """result = Θ(Aᵀy − f)"""
        self.theta, self.vector, self.f, self.result = theta, y, f, result
        with cython.nogil:
            self.pool.share(self)

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        for k in range(first, end):
            j = self.column[k]
            self.result[j] = self.theta[j] * (self.products[shift + k] - self.f[j])
