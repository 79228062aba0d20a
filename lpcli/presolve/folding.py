"""Fold a symmetric problem (Grohe, Kersting, Mladenov and Selman 2014).

Averaging a feasible point over each class of `colours.py` keeps it feasible, and keeps its objective. So one column can
stand for its whole class, and one row too. The unfolded answer is such an average, and hence seldom a vertex.
"""

import numpy as np

from lpcli.core.answers import Answer, Farkas, Ray, Solution
from lpcli.core.problem import Problem
from lpcli.numeric.arrays import Indices
from lpcli.numeric.sparse import SparseMatrix, from_entries
from lpcli.presolve.colours import Colours, refine
from lpcli.system.deadline import Deadline

LARGEST_SHARE = 0.85  # of the rows and columns: with more classes than this, folding saves less than it costs
MOST_ROUNDS = 40  # a difference travels two entries in each; along a chain of periods it could go on for thousands
CANCELLED = 1e-13  # a sum this far below its terms is rounding error, and is no entry


class Folding:
    """A column of `problem` is the sum of a class of columns, and a row is the first of a class of rows."""

    def __init__(self, original: Problem, rows: Colours, columns: Colours) -> None:
        self._row_class, self._column_class = np.asarray(rows.of), np.asarray(columns.of)
        self._row_share = 1 / np.bincount(self._row_class)[self._row_class]
        row, column = np.asarray(rows.first)[: rows.classes], np.asarray(columns.first)[: columns.classes]
        self.problem = Problem(
            original.c[column] * np.bincount(self._column_class),
            original.constant,
            _summed(original.A.take_rows(row), self._column_class, columns.classes),
            original.row_lower[row],
            original.row_upper[row],
            original.lower[column],
            original.upper[column],
        )

    @classmethod
    def of(cls, problem: Problem, deadline: Deadline) -> "Folding | None":
        """Fold the problem, or return None if it has too little symmetry."""
        deadline.check()
        rows, columns = Colours(problem.row_lower, problem.row_upper), Colours(problem.c, problem.lower, problem.upper)
        classes = 0
        for _ in range(MOST_ROUNDS):
            deadline.check()
            refine(problem.A, rows, columns)
            before, classes = classes, rows.count() + columns.count()
            if classes > LARGEST_SHARE * (rows.size + columns.size):
                break
            if classes == before:
                return cls(problem, rows, columns)
        return None

    def restore(self, answer: Answer) -> Answer:
        """The columns of a class all take its value, and the rows of a class share its dual."""
        match answer:
            case Solution(x, y, _):
                return Solution(x[self._column_class], y[self._row_class] * self._row_share)
            case Farkas(y):
                return Farkas(y[self._row_class] * self._row_share)
            case Ray(x, direction):
                return Ray(x[self._column_class], direction[self._column_class])


def _summed(A: SparseMatrix, column_class: Indices, classes: int) -> SparseMatrix:
    places = np.repeat(column_class.astype(np.int64), A.column_lengths()) * A.rows + A.indices
    distinct, place = np.unique(places, return_inverse=True)
    sums, terms = np.bincount(place, A.data), np.bincount(place, np.abs(A.data))
    stays = np.abs(sums) > CANCELLED * terms
    columns, rows = np.divmod(distinct[stays], max(A.rows, 1))
    return from_entries(A.rows, classes, rows, columns, sums[stays])
