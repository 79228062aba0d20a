"""The problem as the first-order method sees it, and the way back."""

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.arrays import Reals, inverse, reals
from lpcli.core.deadline import Deadline
from lpcli.core.problem import Problem
from lpcli.linalg.equilibration import equilibrate
from lpcli.linalg.sliced import SlicedMatrix, longest_first
from lpcli.methods.units import typical_size

RUIZ_PASSES = 10  # as in PDLP (Applegate and others 2021); each halves the logarithm of what is left to balance
ENTRY_NANOSECONDS = 0.5  # for each entry of the matrix, in each of the two passes
LINE_NANOSECONDS = 1.5  # for the vector arithmetic of a row or a column
STEP_NANOSECONDS = 50.0  # for an iteration, however small the problem is


class FirstOrderForm:
    """Rows and columns are scaled, and sorted by length. Bounds stay as they are: no slack is added.

    The scaling gives each variable a step size of its own, so it is part of the method, and `--no-scale` keeps it.
    After it ‖A‖₂ ≤ 1. `amount` and `price` are the typical sizes of the bounds and of the costs.
    `nanoseconds` is about what an iteration takes on one core.
    """

    def __init__(self, problem: Problem, deadline: Deadline) -> None:
        self.constant, A = problem.constant, problem.A
        row, column = reals(A.rows, 1.0), reals(A.columns, 1.0)
        for by_sums in [False] * RUIZ_PASSES + [True]:
            equilibrate(A, row, column, by_sums)
            deadline.check()
        A = A.scaled(row, column)

        transposed = A.transpose()
        columns, rows = longest_first(A), longest_first(transposed)
        self._column_place, self._row_place = inverse(columns), inverse(rows)
        self.by_rows = SlicedMatrix(transposed, rows, self._column_place)
        del transposed
        self.by_columns = SlicedMatrix(A, columns, self._row_place)
        self._row_scale, self._column_scale = row, column
        self.size, entries = A.rows + A.columns, self.by_rows.entries + self.by_columns.entries
        self.nanoseconds = STEP_NANOSECONDS + ENTRY_NANOSECONDS * entries + LINE_NANOSECONDS * self.size

        self.c: Reals = (problem.c * column)[columns]
        self.lower: Reals = (problem.lower / column)[columns]
        self.upper: Reals = (problem.upper / column)[columns]
        self.row_lower: Reals = (problem.row_lower * row)[rows]
        self.row_upper: Reals = (problem.row_upper * row)[rows]
        bounds = np.concatenate((self.row_lower, self.row_upper, self.lower, self.upper))
        self.amount, self.price = typical_size(bounds[np.isfinite(bounds)]), typical_size(self.c)

    def solution(self, x: Reals, y: Reals) -> Solution:
        return Solution(self.values(x), self.duals(y))

    def values(self, x: Reals) -> Reals:
        return np.asarray(x)[self._column_place] * self._column_scale

    def duals(self, y: Reals) -> Reals:
        return np.asarray(y)[self._row_place] * self._row_scale
