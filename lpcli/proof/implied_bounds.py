"""The bounds that a problem's rows imply for its columns. Finding them takes no memory for each entry of the matrix."""

from dataclasses import replace

import cython

from lpcli.core.problem import Problem
from lpcli.numeric.arrays import indices, reals

if not cython.compiled:
    from math import fabs, inf, isfinite, isinf

    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix

PASSES = 3  # over the rows; each reaches one row further along a chain
SAFETY = 1e-9  # of a row's terms: far above the rounding of the plain sums that the implied bounds come from


def with_implied_bounds(problem: Problem) -> Problem:
    """The same feasible set, with finite bounds in place of those infinite ones for which the rows imply any."""
    for _ in range(PASSES):
        lower, upper = problem.lower.copy(), problem.upper.copy()
        _Ceilings(problem, 1.0).tighten(lower, upper)
        _Ceilings(problem, -1.0).tighten(lower, upper)
        problem = replace(problem, lower=lower, upper=upper)
    return problem


class _Ceilings:
    """One side of each row, as sign · Ax ≤ sign · limits.

    `total` is the sum of the least values of a row's terms, and `terms` that of their magnitudes. Neither includes the
    `open_terms`, which have no least value.
    """

    def __init__(self, problem: Problem, sign: float) -> None:
        self.A: SparseMatrix = problem.A
        self.sign = sign
        self.limits: Reals = problem.row_upper if sign > 0 else problem.row_lower
        self.lower: Reals = problem.lower
        self.upper: Reals = problem.upper
        self.total: Reals = reals(self.A.rows)
        self.terms: Reals = reals(self.A.rows)
        self.open_terms: Indices = indices(self.A.rows)
        for j in range(self.A.columns):
            for p in range(self.A.start[j], self.A.start[j + 1]):
                i, least = self.A.index[p], self.least(sign * self.A.value[p], j)
                if isinf(least):
                    self.open_terms[i] += 1
                else:
                    self.total[i] += least
                    self.terms[i] += fabs(least)

    def tighten(self, lower: Reals, upper: Reals) -> None:
        """Narrow these bounds wherever the problem's own are infinite."""
        for j in range(self.A.columns):
            for p in range(self.A.start[j], self.A.start[j + 1]):
                a = self.sign * self.A.value[p]
                bound = self.room(self.A.index[p], self.least(a, j)) / a
                if a > 0 and isinf(self.upper[j]) and isfinite(bound):
                    upper[j] = min(upper[j], bound)
                elif a < 0 and isinf(self.lower[j]) and isfinite(bound):
                    lower[j] = max(lower[j], bound)

    def least(self, a: float, j: Index) -> float:
        """The least value of a · xⱼ."""
        least: float = a * (self.lower[j] if a > 0 else self.upper[j])
        return least

    def room(self, i: Index, own: float) -> float:
        """The most that a term of row i can be, if `own` is its least: the ceiling less the least of the others."""
        if self.open_terms[i] > (1 if isinf(own) else 0):
            return inf
        ceiling: float = self.sign * self.limits[i]
        others: float = self.total[i] - (0.0 if isinf(own) else own)
        margin: float = SAFETY * (self.terms[i] + fabs(ceiling))
        return ceiling - others + margin
