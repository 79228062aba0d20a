"""How much the simplex method has to do, as far as a look at its first basis can tell."""

import numpy as np

from lpcli.core.problem import Problem


def faults_at_start(problem: Problem) -> int:
    """With each column at the bound that its cost prefers: the equations and violated rows, which want to leave the
    slack basis; or the columns that lack such a bound and want to enter it, if they are more.
    """
    nearest_zero = np.minimum(np.maximum(0.0, problem.lower), problem.upper)
    preferred = np.where(problem.c > 0, problem.lower, np.where(problem.c < 0, problem.upper, nearest_zero))
    enters = np.isinf(preferred)
    activities = problem.A.times(np.where(enters, nearest_zero, preferred))
    is_violated = (activities < problem.row_lower) | (activities > problem.row_upper)
    leaves = is_violated | (problem.row_lower == problem.row_upper)
    return int(max(np.count_nonzero(leaves), np.count_nonzero(enters)))
