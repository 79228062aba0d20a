"""A square part of a matrix, scaled and factored for a few solves. It costs far less than a basis with its updates."""

import cython
import numpy as np

from lpcli.numeric.arrays import indices, reals
from lpcli.system.deadline import Deadline

if not cython.compiled:
    from math import fabs

    from lpcli.linalg.lu.dependence import Dependence
    from lpcli.linalg.lu.vector import NEGLIGIBLE
    from lpcli.numeric.arrays import Flag, Index, Indices, Reals
    from lpcli.numeric.magnitudes import largest_finite
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import index_view, real_view


class SquarePart:
    """B = A[rows, columns]. Vectors are numbered as in A. Unless a solve `keeps_tiny` entries, it drops those that are
    lost in the last digits of the largest, so that zeros stay exact.
    """

    def __init__(self, A: SparseMatrix, rows: Indices, columns: Indices, deadline: Deadline) -> None:
        self.A, self.rows, self.columns = A, rows, columns
        self.row_scale: Reals = real_view(len(rows))
        self.column_scale: Reals = real_view(len(columns))
        self.dependence = Dependence(self.equilibrated(self.extracted()), deadline, np.inf)

    def extracted(self) -> SparseMatrix:
        place: Indices = index_view(self.A.rows, -1)
        entries: Index = 0
        for t in range(len(self.rows)):
            place[self.rows[t]] = t
        for t in range(len(self.columns)):
            entries += self.A.start[self.columns[t] + 1] - self.A.start[self.columns[t]]
        part = SparseMatrix(len(self.rows), indices(len(self.columns) + 1), indices(entries + 1), reals(entries + 1))
        for t in range(len(self.columns)):
            for p in range(self.A.start[self.columns[t]], self.A.start[self.columns[t] + 1]):
                part.index[part.nonzeros], part.value[part.nonzeros] = place[self.A.index[p]], self.A.value[p]
                part.nonzeros += place[self.A.index[p]] >= 0
            part.start[t + 1] = part.nonzeros
        return part

    def equilibrated(self, part: SparseMatrix) -> SparseMatrix:
        """Divide each row by its largest entry, and then each column."""
        for p in range(part.nonzeros):
            self.row_scale[part.index[p]] = max(self.row_scale[part.index[p]], fabs(part.value[p]))
        for t in range(part.rows):
            self.row_scale[t] = 1.0 / self.row_scale[t] if self.row_scale[t] else 1.0
        for t in range(part.columns):
            largest: float = 0.0
            for p in range(part.start[t], part.start[t + 1]):
                part.value[p] *= self.row_scale[part.index[p]]
                largest = max(largest, fabs(part.value[p]))
            self.column_scale[t] = 1.0 / largest if largest else 1.0
            for p in range(part.start[t], part.start[t + 1]):
                part.value[p] *= self.column_scale[t]
        return part

    def solve(self, b: Reals, keeps_tiny: Flag) -> Reals:
        """B⁻¹b"""
        scaled: Reals = gathered(b, self.rows, self.row_scale)
        solved: Reals = self.dependence.solve(scaled, negligible_in(scaled, keeps_tiny))
        return scattered(solved, self.columns, self.column_scale, self.A.columns)

    def solve_transposed(self, b: Reals, keeps_tiny: Flag) -> Reals:
        """B⁻ᵀb"""
        scaled: Reals = gathered(b, self.columns, self.column_scale)
        solved: Reals = self.dependence.solve_transposed(scaled, negligible_in(scaled, keeps_tiny))
        return scattered(solved, self.rows, self.row_scale, self.A.rows)


def gathered(vector: Reals, places: Indices, scale: Reals) -> Reals:
    result: Reals = real_view(len(places))
    for t in range(len(places)):
        result[t] = vector[places[t]] * scale[t]
    return result


def scattered(vector: Reals, places: Indices, scale: Reals, size: Index) -> Reals:
    result: Reals = real_view(size)
    for t in range(len(places)):
        result[places[t]] = vector[t] * scale[t]
    return result


def negligible_in(b: Reals, keeps_tiny: Flag) -> float:
    return 0.0 if keeps_tiny else NEGLIGIBLE * largest_finite(b)
