"""How much error the check allows. `docs/results.md` says the same in a planner's words."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lpcli.core.problem import FAR

EPSILON = float(np.finfo(float).eps)
# Of the terms of a sum: what rounding the data and the values to doubles can leave, with some to spare.
ROUNDING = 4 * EPSILON
LAST_DIGITS = 1e-12  # a relative error below this changes only the last four digits of a double
LARGEST_UNIT = 1000.0  # however large a row's numbers are, the tolerance applies to no more than this
LOOSE = 1e-6  # from this tolerance on, the user has asked for speed, and small errors raise no doubt
FORWARD_SLACK = 10.0  # times the tolerance: what a worst-case estimate of the objective's error may come to
QUICK_EXACT_ROWS = 200  # up to here exact arithmetic takes about a second at most


@dataclass(frozen=True)
class Tolerances:
    """An error above `promised` refutes an answer. One between `certain` and that leaves it in doubt: on a well-behaved
    model it would be harmless, but the check cannot see whether the model is one.
    """

    promised: float

    @cached_property
    def certain(self) -> float:
        """`LAST_DIGITS` at the default tolerance, rising to meet the tolerance at `LOOSE`."""
        return min(self.promised, max(LAST_DIGITS, self.promised * (self.promised / LOOSE) ** 2))


def typical_size(*data: np.ndarray) -> float:
    """The geometric mean of the nonzero magnitudes; of those below `FAR`, if there are any; and else 1."""
    sizes = np.abs(np.concatenate(data))
    sizes = sizes[(sizes > 0) & (sizes < np.inf)]
    ordinary = sizes[sizes < FAR]
    sizes = ordinary if len(ordinary) else sizes
    return float(np.exp(np.log(sizes).sum() / max(len(sizes), 1)))
