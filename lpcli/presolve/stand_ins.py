"""Bounds such as 1e9 or 1e19 that stand in for infinity.

Taken at their word they cost a method its digits, and draw the optimum out to them wherever it is not unique. So a
model is solved without them first. An answer that happens to keep them is an answer to the model as written.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from lpcli.core.model import Model
from lpcli.core.problem import FAR
from lpcli.core.states import AT_UPPER
from lpcli.numeric import accurate
from lpcli.numeric.arrays import Codes, Reals
from lpcli.numeric.precision import LAST_DIGITS

APART = 100.0  # a stand-in is at least this many times larger than every bound that the model means


@dataclass(frozen=True, eq=False)
class StandIns:
    """`limits` has the negated lower bounds of all variables (columns, then rows), followed by their upper bounds."""

    model: Model
    limits: Reals
    is_ignored: NDArray[np.bool_]

    @classmethod
    def of(cls, model: Model, basis: Codes | None = None) -> Self:
        """A large bound that keeps a variable away from zero, such as the earliest of some Unix times, is meant. So is
        an upper bound at which the basis has a variable rest; a basis file says "lower" also for "zero".
        """
        limits = np.concatenate((-model.column_lower, -model.row_lower, model.column_upper, model.row_upper))
        is_far = (limits >= FAR) & (limits < np.inf)
        if is_far.any():
            is_far &= limits >= APART * np.abs(limits[limits < FAR]).max(initial=0.0)
        if basis is not None:
            is_far[len(basis) :] &= basis != AT_UPPER
        return cls(model, limits, is_far)

    @property
    def count(self) -> int:
        return int(np.count_nonzero(self.is_ignored))

    def relaxed_model(self) -> Model:
        lower, upper = np.split(np.where(self.is_ignored, np.inf, self.limits), 2)
        columns = self.model.columns
        return self.model.replace(
            column_lower=-lower[:columns],
            row_lower=-lower[columns:],
            column_upper=upper[:columns],
            row_upper=upper[columns:],
        )

    def without_those_broken_by(self, x: Reals, ray: Reals | None) -> Self:
        """The bounds that can still be ignored after an answer with this point and, if it has one, this ray."""
        is_broken = self._outwards(x) >= (1 - LAST_DIGITS) * self.limits  # a miss could hide in the rounding of x
        if ray is not None:
            is_broken |= self._outwards(ray) > 0
        return type(self)(self.model, self.limits, self.is_ignored & ~is_broken)

    def _outwards(self, x: Reals) -> Reals:
        values = np.concatenate((x, accurate.activities(self.model.matrix, x).rounded))
        return np.concatenate((-values, values))
