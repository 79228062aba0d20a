"""Which columns of a matrix are combinations of the others."""

from typing import Any

import cython
import numpy as np

from lpcli.numeric.arrays import identity, positions, reals
from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.linalg.lu.markowitz import Elimination
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import real_view

THRESHOLD = 0.1  # the usual balance of sparsity and stability
RANK_TOLERANCE = 1e-11  # well above the rounding error of an elimination, well below the digits that data have


class Dependence:
    """After elimination, U = [U₁ U₂], and the `dependent` columns are the others times U₁⁻¹U₂.

    If `most_work` runs out first, `complete` is false and no column is called dependent.
    """

    def __init__(self, matrix: SparseMatrix, deadline: Deadline, most_work: float) -> None:
        elimination = Elimination(matrix.rows, matrix.columns, THRESHOLD, RANK_TOLERANCE)
        self.complete = elimination.run(matrix, identity(matrix.columns), deadline, most_work)
        self.factors = elimination.factors
        self.dependent = positions((np.asarray(self.factors.row_of) < 0) & self.complete)

    def rows_without_pivot(self) -> Any:
        return positions(np.asarray(self.factors.column_of) < 0)

    def solve(self, b: Reals, negligible: float) -> Reals:
        """The x that meets b in the rows with a pivot, with 0 for the dependent columns. It spoils b, and takes an
        entry that is no more than `negligible` for zero.
        """
        factors, x = self.factors, real_view(self.factors.columns)
        for step in range(factors.rank):
            row = factors.sequence[step]
            for p in range(factors.lower.start[row], factors.lower.end[row] if abs(b[row]) > negligible else 0):
                b[factors.lower.index[p]] -= b[row] * factors.lower.value[p]
        for step in range(factors.rank - 1, -1, -1):
            row = factors.sequence[step]
            left = b[row]
            for p in range(factors.upper.start[row], factors.upper.end[row]):
                left -= factors.upper.value[p] * x[factors.upper.index[p]]
            x[factors.column_of[row]] = left / factors.pivot[row] if abs(left) > negligible else 0.0
        return x

    def solve_transposed(self, b: Reals, negligible: float) -> Reals:
        """Likewise the x with aⱼᵀx = bⱼ for each column that is not dependent, and 0 in the rows without a pivot."""
        factors, x = self.factors, real_view(self.factors.rows)
        for step in range(factors.rank):
            row = factors.sequence[step]
            if abs(b[factors.column_of[row]]) > negligible:
                x[row] = b[factors.column_of[row]] / factors.pivot[row]
                for p in range(factors.upper.start[row], factors.upper.end[row]):
                    b[factors.upper.index[p]] -= x[row] * factors.upper.value[p]
        for step in range(factors.rank - 1, -1, -1):
            row = factors.sequence[step]
            left = x[row]
            for p in range(factors.lower.start[row], factors.lower.end[row]):
                left -= x[factors.lower.index[p]] * factors.lower.value[p]
            x[row] = left if abs(left) > negligible else 0.0
        return x

    def mismatch(self, numbers: Reals, sizes: Reals) -> Reals:
        """With a number for each column: by how much that of each dependent column differs from the same combination
        of the others, b₂ − U₂ᵀU₁⁻ᵀb₁, relative to the largest term. `sizes` are the terms behind the numbers.
        """
        left: Reals = np.array(numbers)
        size: Reals = np.array(sizes)
        for step in range(self.factors.rank):
            row = self.factors.sequence[step]
            column = self.factors.column_of[row]
            weight, weight_size = left[column] / self.factors.pivot[row], size[column] / abs(self.factors.pivot[row])
            for p in range(self.factors.upper.start[row], self.factors.upper.end[row]):
                other, value = self.factors.upper.index[p], self.factors.upper.value[p]
                left[other] -= weight * value
                size[other] = max(size[other], weight_size * abs(value))
        return np.asarray(left)[self.dependent] / np.asarray(size)[self.dependent]

    def null_vector(self, column: Index) -> Reals:
        """The combination of columns that vanishes, with weight 1 on this dependent one."""
        weight: Reals = reals(self.factors.columns)
        weight[column] = 1.0
        for step in range(self.factors.rank - 1, -1, -1):
            row = self.factors.sequence[step]
            total = 0.0
            for p in range(self.factors.upper.start[row], self.factors.upper.end[row]):
                total += self.factors.upper.value[p] * weight[self.factors.upper.index[p]]
            weight[self.factors.column_of[row]] = -total / self.factors.pivot[row]
        return np.asarray(weight)
