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

    def solve_transposed(self, b: Reals) -> Reals:
        """The x with aⱼᵀx = bⱼ for each column that is not dependent, and with 0 in the rows without a pivot."""
        left: Reals = np.array(b)
        result = reals(self.factors.rows)
        x: Reals = result
        for step in range(self.factors.rank):
            row = self.factors.sequence[step]
            x[row] = left[self.factors.column_of[row]] / self.factors.pivot[row]
            for p in range(self.factors.upper.start[row], self.factors.upper.end[row]):
                left[self.factors.upper.index[p]] -= x[row] * self.factors.upper.value[p]
        for step in range(self.factors.rank - 1, -1, -1):
            row = self.factors.sequence[step]
            for p in range(self.factors.lower.start[row], self.factors.lower.end[row]):
                x[row] -= x[self.factors.lower.index[p]] * self.factors.lower.value[p]
        return result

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
