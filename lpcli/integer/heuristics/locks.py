"""How many rows could object to moving each column."""

import numpy as np

from lpcli.core.problem import Problem
from lpcli.numeric.arrays import Reals


def locks_of(problem: Problem) -> Reals:
    """For each literal, the number of rows that it may violate by rising."""
    A = problem.A
    has_lower, has_upper = np.isfinite(problem.row_lower) * 1.0, np.isfinite(problem.row_upper) * 1.0
    positive, negative = A.with_values((A.data > 0) * 1.0), A.with_values((A.data < 0) * 1.0)
    up = positive.transposed_times(has_upper) + negative.transposed_times(has_lower)
    down = positive.transposed_times(has_lower) + negative.transposed_times(has_upper)
    return np.column_stack((up, down)).ravel()
