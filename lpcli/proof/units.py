"""The units of a model: how large its amounts and prices are, as far as its own numbers tell."""

from functools import cached_property

import numpy as np

from lpcli.core.arrays import Reals
from lpcli.core.problem import Problem
from lpcli.core.sparse import SparseMatrix
from lpcli.proof.limits import typical_size

SMALL_SHARE = 0.01  # a model whose typical amount is below this is taken to be in small units


class Units:
    """Nothing here depends on a candidate, so no candidate can widen its own allowance."""

    def __init__(self, problem: Problem) -> None:
        self._A, self._c = problem.A, problem.c
        self.amount = typical_size(problem.row_lower, problem.row_upper, problem.lower, problem.upper)
        self.price = typical_size(problem.c)
        self.of_objective = min(1.0, self.amount * self.price)
        self.of_columns = min(1.0, self.amount / SMALL_SHARE)
        self._largest_in_rows = self._A.largest_in_rows()
        largest = np.where(self._largest_in_rows > 0, np.minimum(self._largest_in_rows, 1.0), 1.0)
        self.of_rows: Reals = self.of_columns * largest

    def leverage(self, y: Reals) -> float:
        """The largest dual, as a multiple of the largest cost. A row of small entries may have a large dual."""
        cost = np.abs(self._c).max(initial=0.0)
        return float((np.abs(y) * np.minimum(self._largest_in_rows, 1.0)).max(initial=0.0) / cost) if cost else 0.0

    def noise_in_rows(self, x: Reals) -> Reals:
        """The size of a row whose terms should all be zero. A column with a large entry is measured more finely."""
        noise: Reals = self._magnitudes.times((x != 0) * self._noise_in_values)
        return noise

    def noise_in_columns(self, y: Reals) -> Reals:
        """Likewise for a reduced cost."""
        noise: Reals = self._magnitudes.transposed_times((y != 0) * self._noise_in_duals)
        return noise

    def balancing_terms_in_columns(self, y: Reals) -> Reals:
        """Σ|yᵢaᵢⱼxⱼ| for each column, if xⱼ were so large as to balance each row's largest entry times an amount."""
        terms: Reals = self._pattern.transposed_times(np.abs(y) * self._largest_in_rows * self.amount)
        return terms

    def balancing_terms_in_rows(self, x: Reals) -> Reals:
        """Likewise for each row, if its dual were to balance each column's largest entry times a price."""
        terms: Reals = self._pattern.times(np.abs(x) * self._A.largest_in_columns() * self.price)
        return terms

    @cached_property
    def _pattern(self) -> SparseMatrix:
        return self._A.with_values(np.ones(self._A.nonzeros))

    @cached_property
    def _magnitudes(self) -> SparseMatrix:
        return self._A.magnitudes()

    @cached_property
    def _noise_in_values(self) -> Reals:
        return min(1.0, self.amount) / np.maximum(self._A.largest_in_columns(), 1.0)

    @cached_property
    def _noise_in_duals(self) -> Reals:
        return min(1.0, self.price) / np.maximum(self._largest_in_rows, 1.0)
