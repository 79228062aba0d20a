"""Scale the rows and columns, so that one tolerance suits them all."""

from lpcli.core.answers import Answer, Farkas, Ray, Solution
from lpcli.core.problem import Problem
from lpcli.linalg import equilibration
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import SparseMatrix

PASSES = 3  # of geometric scaling; later ones hardly narrow the range of the entries
OUT_OF_BALANCE = 100.0  # a column whose largest entry is further from 1 no longer suits the tolerances


class Scaling:
    """A becomes R A C, where geometric passes set R, and C then brings the largest entry of each column near 1.

    The factors are powers of two, so nothing is rounded, and the objective keeps its value.
    """

    def __init__(self, original: Problem, factors: tuple[Reals, Reals] | None = None) -> None:
        self.original = original
        self.row, self.column = row, column = factors or _factors(original.A)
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

    @classmethod
    def by_one(cls, original: Problem) -> "Scaling":
        return cls(original, (reals(original.A.rows, 1.0), reals(original.A.columns, 1.0)))

    @classmethod
    def extending(cls, original: Problem, row: Reals, column: Reals) -> "Scaling | None":
        """With these factors, once each zero among them is replaced by one that suits its new row or column.

        None, if that leaves a column far out of balance.
        """
        equilibration.normalise_rows(original.A, row, column)
        imbalance = equilibration.normalise_columns(original.A, row, column)
        return cls(original, (row, column)) if imbalance <= OUT_OF_BALANCE else None

    def for_same_matrix(self, changed: Problem) -> "Scaling":
        """Of a problem with other costs or bounds. It shares the scaled arrays of those that are the same."""
        old, scaled, row, column = self.original, self.problem, self.row, self.column
        other = Scaling.__new__(Scaling)
        other.original, other.row, other.column = changed, row, column
        other.problem = Problem(
            scaled.c if changed.c is old.c else changed.c * column,
            changed.constant,
            scaled.A,
            scaled.row_lower if changed.row_lower is old.row_lower else changed.row_lower * row,
            scaled.row_upper if changed.row_upper is old.row_upper else changed.row_upper * row,
            scaled.lower if changed.lower is old.lower else changed.lower / column,
            scaled.upper if changed.upper is old.upper else changed.upper / column,
        )
        return other

    def restore(self, answer: Answer) -> Answer:
        if isinstance(answer, Solution):
            return Solution(answer.x * self.column, answer.y * self.row, answer.basis)
        if isinstance(answer, Farkas):
            return Farkas(answer.y * self.row)
        return Ray(answer.x * self.column, answer.direction * self.column)


def _factors(A: SparseMatrix) -> tuple[Reals, Reals]:
    row, column = reals(A.rows, 1.0), reals(A.columns, 1.0)
    least, most = reals(A.rows), reals(A.rows)
    for _ in range(PASSES):
        equilibration.balance_rows(A, row, column, least, most)
        equilibration.balance_columns(A, row, column)
    equilibration.round_to_powers_of_two(row)
    column = reals(A.columns)
    equilibration.normalise_columns(A, row, column)
    return row, column
