"""A problem as a kernel reads it."""

import cython

from lpcli.core.problem import Problem

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.magnitudes import largest_finite
    from lpcli.numeric.sparse import SparseMatrix


class ProblemView:
    """The arrays of a `Problem` as memoryviews. On a small model, to take a view costs more than a loop over it."""

    def __init__(self, problem: Problem) -> None:
        self.A: SparseMatrix = problem.A
        self.c: Reals = problem.c
        self.lower: Reals = problem.lower
        self.upper: Reals = problem.upper
        self.row_lower: Reals = problem.row_lower
        self.row_upper: Reals = problem.row_upper
        self.constant: float = problem.constant
        self.rows: Index = self.A.rows
        self.columns: Index = self.A.columns

    def crossed_bounds(self) -> list[int]:
        """The columns and rows, numbered in that order, whose lower bound lies above the upper."""
        crossed = [j for j in range(self.columns) if self.lower[j] > self.upper[j]]
        return crossed + [self.columns + i for i in range(self.rows) if self.row_lower[i] > self.row_upper[i]]

    def largest_bound(self) -> float:
        """The largest finite magnitude."""
        of_columns = max(largest_finite(self.lower), largest_finite(self.upper))
        return max(of_columns, largest_finite(self.row_lower), largest_finite(self.row_upper))
