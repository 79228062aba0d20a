"""The bound on the optimum that some duals prove, for a solve that has stopped short of it."""

from dataclasses import replace

import numpy as np

from lpcli.core.problem import Problem
from lpcli.numeric import accurate
from lpcli.numeric.arrays import Reals, reals
from lpcli.proof.check import Check
from lpcli.proof.confirmation import Pinning, confirmed_bound

PASSES = 3  # over the rows, for the bounds that they imply; each reaches one row further along a chain
SAFETY = 1e-9  # of a row's terms: far above the rounding of the plain sums that the implied bounds come from


def proved_bound(check: Check, y: Reals, pin: Pinning) -> float | None:
    """The dual objective of y, or of a multiple of it, if it can be confirmed as dual feasible. No tolerance counts.

    A reduced cost of the wrong sign does no harm if the rows imply a complementary bound for it.
    """
    implied, y = Check(_with_implied_bounds(check.problem), check.tolerances.promised), check.with_right_signs(y)
    bounds = (confirmed_bound(implied, share * y, pin) for share in {1.0, _feasible_share(check.problem, y)})
    return max((bound for bound in bounds if bound is not None and np.isfinite(bound)), default=None)


def _feasible_share(problem: Problem, y: Reals) -> float:
    """How far from y = 0 towards y the reduced costs keep their signs. It mends the duals of perturbed costs."""
    z = accurate.reduced_costs(problem.c, problem.A, y).rounded
    turns = np.isinf(np.where(z > 0, problem.lower, problem.upper)) & (z * problem.c < 0)
    return float((problem.c[turns] / (problem.c - z)[turns]).min(initial=1.0))


def _with_implied_bounds(problem: Problem) -> Problem:
    for _ in range(PASSES):
        negated = replace(
            problem,
            A=problem.A.with_values(-problem.A.data),
            row_lower=-problem.row_upper,
            row_upper=-problem.row_lower,
        )
        (lower, upper), (other_lower, other_upper) = _implied_by_ceilings(problem), _implied_by_ceilings(negated)
        lower = np.where(np.isinf(problem.lower), np.maximum(lower, other_lower), problem.lower)
        upper = np.where(np.isinf(problem.upper), np.minimum(upper, other_upper), problem.upper)
        problem = replace(problem, lower=lower, upper=upper)
    return problem


def _implied_by_ceilings(problem: Problem) -> tuple[Reals, Reals]:
    """aᵢⱼxⱼ ≤ row_upperᵢ − the least of the row's other terms."""
    A = problem.A
    rows, columns, a = A.indices, np.repeat(np.arange(A.columns), A.column_lengths()), A.data
    least = a * np.where(a > 0, problem.lower[columns], problem.upper[columns])
    is_open = np.isinf(least)
    least[is_open] = 0.0
    total, terms, open_terms = (np.bincount(rows, part, A.rows)[rows] for part in (least, np.abs(least), is_open))
    ceiling = problem.row_upper[rows]
    room = np.where(open_terms > is_open, np.inf, ceiling - (total - least) + SAFETY * (terms + np.abs(ceiling)))
    lower, upper = reals(A.columns, -np.inf), reals(A.columns, np.inf)
    np.maximum.at(lower, columns[a < 0], (room / a)[a < 0])
    np.minimum.at(upper, columns[a > 0], (room / a)[a > 0])
    return lower, upper
