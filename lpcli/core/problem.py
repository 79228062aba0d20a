"""A linear program as it passes between the steps of a solve."""

from dataclasses import dataclass

import numpy as np

from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import SparseMatrix

FAR = 1e9  # from here on, a bound is more often a way to write "none" than a real limit


@dataclass(eq=False)
class Problem:
    """min cᵀx + constant, with row_lower ≤ Ax ≤ row_upper and lower ≤ x ≤ upper. No step changes its arrays.

    Only a correction (`simplex/correction.py`) has `row_costs`, which the activities Ax add to the objective.
    """

    c: Reals
    constant: float
    A: SparseMatrix
    row_lower: Reals
    row_upper: Reals
    lower: Reals
    upper: Reals
    row_costs: Reals | None = None

    def with_activities(self) -> tuple[SparseMatrix, Reals, Reals, Reals]:
        """The matrix [A, −I], costs, lower and upper bounds when each row's activity is a variable too."""
        rows = self.A.rows
        return (
            self.A.beside_negated_identity(self.A.columns, rows),
            np.concatenate((self.c, reals(rows) if self.row_costs is None else self.row_costs)),
            np.concatenate((self.lower, self.row_lower)),
            np.concatenate((self.upper, self.row_upper)),
        )
