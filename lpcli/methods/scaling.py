"""Scale the rows and columns, so that one tolerance suits them all."""

from typing import NamedTuple

import numpy as np

from lpcli.core import inputs
from lpcli.core.answers import Answer, Farkas, Ray, Solution
from lpcli.core.problem import Problem
from lpcli.linalg import equilibration
from lpcli.methods.renumbering import Renumbering
from lpcli.numeric.arrays import Reals, reals, resized
from lpcli.numeric.precision import LAST_DIGITS
from lpcli.numeric.sparse import SparseMatrix

PASSES = 3  # of geometric scaling; later ones hardly narrow the range of the entries
OUT_OF_BALANCE = 100.0  # a column whose largest entry is further from 1 no longer suits the tolerances
MOST_GROWTH = 2.0  # a matrix with so many times the entries that it was scaled for is scaled afresh


class ScaleFactors(NamedTuple):
    """A becomes R A C, where geometric passes set R, and C then brings the largest entry of each column near 1.

    The factors are powers of two, so nothing is rounded. They were chosen for a matrix with so many `nonzeros`.
    The last rows may be so many `cuts`, whose numbers must steer neither these factors nor the simplex method's units.
    """

    row: Reals
    column: Reals
    nonzeros: int
    cuts: int = 0

    @classmethod
    def of(cls, A: SparseMatrix) -> "ScaleFactors":
        row, column = reals(A.rows, 1.0), reals(A.columns, 1.0)
        least, most = reals(A.rows), reals(A.rows)
        steering = _without_noise(A)
        for _ in range(PASSES):
            equilibration.balance_rows(steering, row, column, least, most)
            equilibration.balance_columns(steering, row, column)
        equilibration.round_to_powers_of_two(row)
        column = reals(A.columns)
        equilibration.normalise_columns(A, row, column)
        return cls(row, column, A.nonzeros)

    def with_cuts(self, A: SparseMatrix) -> "ScaleFactors":
        """For the same matrix with cuts below it."""
        row = resized(self.row, A.rows)
        equilibration.normalise_rows(A, row, self.column)
        return self._replace(row=row, cuts=A.rows - len(self.row))

    def carried(self, changes: Renumbering, A: SparseMatrix) -> "ScaleFactors | None":
        """The same factors, and new ones for the rows and columns that A has gained; or None if they do not suit it."""
        if A.nonzeros > MOST_GROWTH * self.nonzeros:
            return None
        row, column = changes.rows.carry(self.row, 0.0), changes.columns.carry(self.column, 0.0)
        equilibration.normalise_rows(A, row, column)
        imbalance = equilibration.normalise_columns(A, row, column)
        return ScaleFactors(row, column, self.nonzeros) if imbalance <= OUT_OF_BALANCE else None


class Scaling:
    """`problem` is the scaled one. Its objective has the same value."""

    def __init__(self, original: Problem) -> None:
        row, column, *_ = ScaleFactors.of(original.A)
        self.row, self.column = row, column
        self.problem = Problem(
            original.c * column,
            original.constant,
            original.A.scaled(row, column),
            original.row_lower * row,
            original.row_upper * row,
            original.lower / column,
            original.upper / column,
            None if original.row_costs is None else original.row_costs / row,
        )

    def restore(self, answer: Answer) -> Answer:
        if isinstance(answer, Solution):
            return Solution(answer.x * self.column, answer.y * self.row, answer.basis)
        if isinstance(answer, Farkas):
            return Farkas(answer.y * self.row)
        return Ray(answer.x * self.column, answer.direction * self.column)


def _without_noise(A: SparseMatrix) -> SparseMatrix:
    """Leave out each entry that is lost in the last digits of the largest in its row, and of that in its column.

    A cut that is made from computed duals has such entries, down to 1e-30. Were they to steer the geometric passes,
    the real entries would come out huge. The scaled matrix keeps them.
    """
    sizes = np.abs(A.data)
    if sizes.min(initial=np.inf) >= LAST_DIGITS * sizes.max(initial=0.0):
        return A
    largest = np.minimum(A.largest_in_rows()[A.indices], np.repeat(A.largest_in_columns(), A.column_lengths()))
    return inputs.matrix(A.with_values(np.where(sizes < LAST_DIGITS * largest, 0.0, A.data)))
