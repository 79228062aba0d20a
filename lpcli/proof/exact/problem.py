"""A model in fractions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from gmpy2 import mpq

from lpcli.core.decimals import Decimals
from lpcli.core.model import Model
from lpcli.linalg.exact.matrix import Line, Vector, products, transposed
from lpcli.numeric.arrays import Reals
from lpcli.system.deadline import Deadline

Bounds: TypeAlias = list[mpq | None]  # None where there is no bound

LARGEST_DOUBLE = mpq(np.finfo(float).max)


@dataclass(frozen=True, eq=False)
class RationalProblem:
    """The model as a minimisation. Its variables are the columns, then the rows' activities, which have no cost."""

    model: Model
    cost: Vector
    constant: mpq
    by_column: list[Line]
    by_row: list[Line]
    lower: Bounds
    upper: Bounds
    deadline: Deadline

    @classmethod
    def of(cls, model: Model, decimals: Decimals, deadline: Deadline) -> "RationalProblem":
        @cache
        def exact(double: float) -> mpq:
            deadline.check()
            return mpq(decimals[double])

        def bounds(*arrays: Reals) -> Bounds:
            return [None if math.isinf(bound) else exact(bound) for array in arrays for bound in array.tolist()]

        A = model.matrix
        entries = list(zip(deadline.paced(A.indices.tolist()), map(exact, A.data.tolist()), strict=True))
        by_column = [entries[begin:end] for begin, end in deadline.paced(pairwise(A.indptr.tolist()))]
        cost = [*map(exact, (model.sign * model.c).tolist()), *[mpq(0)] * model.rows]
        lower, upper = bounds(model.column_lower, model.row_lower), bounds(model.column_upper, model.row_upper)
        by_row = transposed(deadline.paced(by_column), model.rows)
        return cls(model, cost, exact(model.sign * model.constant), by_column, by_row, lower, upper, deadline)

    def with_activities(self, x: Sequence[mpq]) -> Vector:
        """All variables, for these values of the columns."""
        return [*x, *products(self.by_row, x, self.deadline)]

    def reduced_costs(self, cost: Sequence[mpq], y: Sequence[mpq]) -> Vector:
        """cost − [A, −I]ᵀy. That of an activity without a cost is its row's dual."""
        priced = [*products(self.by_column, y, self.deadline), *(-dual for dual in y)]
        return [own - price for own, price in zip(self.deadline.paced(cost), priced, strict=True)]

    def dot(self, weights: Sequence[mpq], vector: Sequence[mpq]) -> mpq:
        """Quickest where the weights are the short numbers."""
        return products([[(k, weight) for k, weight in enumerate(weights) if weight]], vector, self.deadline)[0]

    def excess(self, k: int, value: mpq) -> mpq:
        """How far the value is above the variable's upper bound; or, negative, below its lower bound."""
        lower, upper = self.lower[k], self.upper[k]
        if lower is not None and value < lower:
            return value - lower
        return value - upper if upper is not None and value > upper else mpq(0)

    def bound(self, k: int, direction: mpq | int) -> mpq | None:
        """The one that the variable meets when it moves this way."""
        return self.upper[k] if direction > 0 else self.lower[k]


def rounded(vector: Sequence[mpq]) -> Reals:
    """The nearest doubles."""
    return np.array([float(min(max(value, -LARGEST_DOUBLE), LARGEST_DOUBLE)) for value in vector], np.float64)
