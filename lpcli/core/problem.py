"""A linear program as it passes between the steps of a solve."""

from dataclasses import dataclass

from lpcli.core.arrays import Reals
from lpcli.core.sparse import SparseMatrix


@dataclass(frozen=True, eq=False)
class Problem:
    """min cᵀx + constant, with row_lower ≤ Ax ≤ row_upper and lower ≤ x ≤ upper. No step changes its arrays."""

    c: Reals
    constant: float
    A: SparseMatrix
    row_lower: Reals
    row_upper: Reals
    lower: Reals
    upper: Reals
