"""How much error the check allows. `docs/results.md` says the same in a planner's words."""

from functools import lru_cache
from typing import NamedTuple

from lpcli.numeric.precision import EPSILON, LAST_DIGITS

# Of the terms of a sum: what rounding the data and the values to doubles can leave, with some to spare.
ROUNDING = 4 * EPSILON
LARGEST_UNIT = 1000.0  # however large a row's numbers are, the tolerance applies to no more than this
LOOSE = 1e-6  # from here on the user has asked for speed, and an interior point's small errors raise no doubt
FORWARD_SLACK = 10.0  # times the tolerance: what a worst-case estimate of the objective's error may come to


class Tolerances(NamedTuple):
    """An error above `promised` refutes an answer. One between `certain` and that leaves it in doubt: on a well-behaved
    model it would be harmless, but the check cannot see whether the model is one.
    """

    promised: float
    certain: float

    @property
    def is_strict(self) -> bool:
        return self.certain < self.promised


@lru_cache
def tolerances_for(tolerance: float) -> Tolerances:
    """`certain` is `LAST_DIGITS` at the default tolerance, and rises to meet the tolerance at `LOOSE`."""
    return Tolerances(tolerance, min(tolerance, max(LAST_DIGITS, tolerance * (tolerance / LOOSE) ** 2)))
