"""The problem as the first-order method sees it, and the way back."""

from collections.abc import Callable

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.problem import Problem
from lpcli.linalg.equilibration import equilibrate
from lpcli.linalg.sliced import SlicedMatrix, longest_first
from lpcli.methods.units import typical_size
from lpcli.numeric.arrays import Reals, inverse, reals
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system import costs
from lpcli.system.deadline import Deadline

RUIZ_PASSES = 10  # as in PDLP (Applegate and others 2021); each halves the logarithm of what is left to balance


def iteration_nanoseconds(A: SparseMatrix) -> float:
    return costs.FIRST_ORDER_ITERATION.of(iterations=1, nonzeros=A.nonzeros, lines=A.rows + A.columns)


class FirstOrderForm:
    """The problem with its rows and columns scaled, and sorted by length. Bounds stay as they are: no slack is added.

    The scaling gives each variable a step size of its own, so it is part of the method, and `--no-scale` keeps it.
    After it ‖A‖₂ ≤ 1. `primal_scale` and `dual_scale` are the typical sizes of the bounds and of the costs.
    `nanoseconds` is about what an iteration takes on one core.
    """

    def __init__(self, problem: Problem, deadline: Deadline) -> None:
        self._problem, self.constant, A = problem, problem.constant, problem.A
        self._row_balance, self._column_balance = reals(A.rows, 1.0), reals(A.columns, 1.0)
        for _ in range(RUIZ_PASSES):
            equilibrate(A, self._row_balance, self._column_balance, by_sums=False)
            deadline.check()
        self._columns, self._rows = longest_first(A.column_lengths()), longest_first(A.row_lengths())
        self._column_place, self._row_place = inverse(self._columns), inverse(self._rows)
        self.rescale(reals(A.rows, 1.0), reals(A.columns, 1.0))

        self.size, self.nanoseconds = A.rows + A.columns, iteration_nanoseconds(A)
        bounds = np.concatenate((self.row_lower, self.row_upper, self.lower, self.upper))
        self.primal_scale, self.dual_scale = typical_size(bounds), typical_size(self.c)

    def rescale(self, row_emphasis: Reals, column_emphasis: Reals) -> None:
        """Apply these factors, and then Pock and Chambolle's pass. A small one shortens the steps of its own variable,
        and so leaves longer ones to those that it shares an entry with.
        """
        problem, columns, rows = self._problem, self._columns, self._rows
        self._row_scale = row = self._row_balance * row_emphasis[self._row_place]
        self._column_scale = column = self._column_balance * column_emphasis[self._column_place]
        equilibrate(problem.A, row, column, by_sums=True)
        A = problem.A.scaled(row, column)
        self.by_rows = SlicedMatrix(A.transpose(), rows, self._column_place)
        self.by_columns = SlicedMatrix(A, columns, self._row_place)
        self.c: Reals = (problem.c * column)[columns]
        self.lower: Reals = (problem.lower / column)[columns]
        self.upper: Reals = (problem.upper / column)[columns]
        self.row_lower: Reals = (problem.row_lower * row)[rows]
        self.row_upper: Reals = (problem.row_upper * row)[rows]

    def scaled(self, point: Solution) -> tuple[Reals, Reals]:
        return (point.x / self._column_scale)[self._columns], (point.y / self._row_scale)[self._rows]

    def snapshot(self, x: Reals, y: Reals) -> Callable[[], Solution]:
        """Copy a point. The function that is returned unscales it, and does so rightly even after a `rescale`."""
        kept_x, kept_y, column, row = np.array(x), np.array(y), self._column_scale, self._row_scale
        return lambda: Solution(kept_x[self._column_place] * column, kept_y[self._row_place] * row)

    def values(self, x: Reals) -> Reals:
        return np.asarray(x)[self._column_place] * self._column_scale

    def duals(self, y: Reals) -> Reals:
        return np.asarray(y)[self._row_place] * self._row_scale
