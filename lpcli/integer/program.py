"""An integer program as the search sees it."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from lpcli.core.model import Model
from lpcli.core.problem import Problem
from lpcli.core.wording import counted
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.digits import are_long
from lpcli.numeric.precision import EPSILON
from lpcli.numeric.sparse import SparseMatrix
from lpcli.refine.bound_shifting import PRINTED

Bounds = tuple[Reals, Reals]  # the lower and the upper ones
NEARLY_WHOLE = 1e-6  # a point with such values is worth rounding and checking. No verdict rests on this
LARGEST_COUNT = 1000.0  # an integer column with a wider range is taken to be no larger, for the allowance of its rows


@dataclass(eq=False)
class Program:
    """A problem in which the columns of `is_integer` must be whole. Their bounds are whole too.

    The simplex method takes the problem as it is. Every proof allows for more: each number may be off by half a unit
    in its last place, as the double of a decimal is; row i may be missed by `allowance[i]`; and the objective may be
    lower by `objective_error`. Of the allowance, `rounding[i]` is what presolve has rounded, in either direction.

    A column that `is_implied` counts as integer, but is whole by itself at some optimum, and so is never branched on.
    """

    problem: Problem
    is_integer: NDArray[np.bool_]
    is_implied: NDArray[np.bool_]
    allowance: Reals
    rounding: Reals
    objective_error: float = 0.0

    @classmethod
    def of(cls, model: Model) -> "Program":
        problem, is_integer = model.minimisation(), np.array(model.integer, np.bool_)
        lower = np.where(is_integer, -_whole_below(-problem.lower), problem.lower) + 0.0
        upper = np.where(is_integer, _whole_below(problem.upper), problem.upper) + 0.0
        problem = replace(problem, lower=lower, upper=upper)
        return cls(problem, is_integer, np.zeros_like(is_integer), _allowance(problem, is_integer), reals(model.rows))

    @property
    def columns(self) -> int:
        return int(self.problem.A.columns)

    @property
    def rows(self) -> int:
        return int(self.problem.A.rows)

    def __str__(self) -> str:
        rows, columns = counted(self.rows, "row"), counted(self.columns, "column")
        integers = np.count_nonzero(self.is_integer & ~self.is_implied)
        return f"{rows}, {columns} ({integers:,} integer), {counted(self.problem.A.nonzeros, 'nonzero')}"

    def least_objective(self) -> float:
        """The safe bound that the columns' bounds give alone."""
        c, constant = self.problem.c, self.problem.constant
        terms = np.concatenate((c[c > 0] * self.problem.lower[c > 0], c[c < 0] * self.problem.upper[c < 0]))
        size = float(np.abs(terms).sum())
        if not size < math.inf:
            return -math.inf
        error = 2 * EPSILON * (size + abs(constant)) if size > 0 else 0.0
        return math.fsum((constant, *terms[terms != 0])) - error - self.objective_error

    def within(self, lower: Reals, upper: Reals) -> "Program":
        return replace(self, problem=replace(self.problem, lower=lower, upper=upper))

    def within_integer(self, lower: Reals, upper: Reals) -> "Program":
        """With these bounds on the integer columns, and on those that they fix."""
        applies, problem = self.is_integer | (lower == upper), self.problem
        return self.within(np.where(applies, lower, problem.lower), np.where(applies, upper, problem.upper))

    def with_rows(self, rows: SparseMatrix, lower: Reals, upper: Reals) -> "Program":
        """With further rows, which hold as they are. Each is a column of `rows`."""
        problem, none = self.problem, reals(rows.columns)
        limits = np.concatenate((problem.row_lower, lower)), np.concatenate((problem.row_upper, upper))
        problem = replace(problem, A=problem.A.above(rows.transpose()), row_lower=limits[0], row_upper=limits[1])
        allowance, rounding = np.concatenate((self.allowance, none)), np.concatenate((self.rounding, none))
        return replace(self, problem=problem, allowance=allowance, rounding=rounding)

    def widened_limits(self) -> tuple[Reals, Reals]:
        """The lower and upper limits of the rows, moved outwards by their allowance."""
        return -_raised(-self.problem.row_lower, self.allowance), _raised(self.problem.row_upper, self.allowance)

    def widened(self) -> Problem:
        row_lower, row_upper = self.widened_limits()
        return replace(self.problem, row_lower=row_lower, row_upper=row_upper)


def _raised(limits: Reals, amounts: Reals) -> Reals:
    return np.where(amounts > 0, np.nextafter(limits + amounts, np.inf), limits)


def _whole_below(bounds: Reals) -> Reals:
    """A long number gives way in its last digits, so the computed 0.3 / 0.1 = 2.9999999999999996 admits 3."""
    whole, above = np.floor(bounds), np.ceil(bounds)
    is_near = are_long(bounds) & (above <= bounds + PRINTED * np.minimum(np.abs(bounds), LARGEST_COUNT))
    return np.where(is_near, above, whole)


def _allowance(problem: Problem, is_integer: NDArray[np.bool_]) -> Reals:
    """The check lets long numbers give way in their last digits, so the search keeps the points that need this."""
    A, extent = problem.A, np.maximum(np.abs(problem.lower), np.abs(problem.upper))
    long_entries = A.with_values(np.where(are_long(A.data), np.abs(A.data), 0.0))
    terms = long_entries.times(np.where(is_integer, np.minimum(extent, LARGEST_COUNT), 1.0))
    for limits in (problem.row_lower, problem.row_upper):
        terms += np.where(np.isfinite(limits) & (are_long(limits) | (terms > 0)), np.abs(limits), 0.0)
    allowance: Reals = PRINTED * terms
    return allowance
