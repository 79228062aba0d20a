"""What the measures of the check have in common. Each compares one kind of error with a limit.

No allowance is a tolerance times the candidate's terms alone. Terms excuse only their own `ROUNDING`; what is left of
an error is held to a unit that stops growing at `LARGEST_UNIT`.
"""

from __future__ import annotations

import sys
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.core.answers import Ruling
from lpcli.numeric.arrays import reals
from lpcli.proof.limits import ROUNDING

if not cython.compiled:
    from math import inf, isnan

    from lpcli.numeric.arrays import Flag, Index, Reals

SMALLEST = sys.float_info.min


class Measure:
    """One kind of error in `size` variables (columns, then rows) from number `first` on; or in the objective, if that
    is None. Beyond `limit` the ruling is `if_over`. `fault` puts the amount of an error in words.

    `errors` has the relative errors that are over the limit, and `amounts` the same in the model's own numbers. Both
    are None while there are none.
    """

    def __init__(self, fault: str, first: int | None, size: Index, limit: float, if_over: Ruling) -> None:
        self.fault, self.first, self.size, self.limit, self.if_over = fault, first, size, limit, if_over
        self.worst = 0.0
        self.ruling = Ruling.YES
        self.amounts: Any = None
        self.errors: Any = None

    def note(self, k: Index, amount: float, error: float) -> None:
        """Record the error of variable k. One that is no number counts as infinite."""
        self.worst = max(self.worst, inf if isnan(error) else error)
        if not error <= self.limit:
            self.object_to(k, amount, error)

    def object_to(self, k: Index, amount: float, error: float) -> None:
        if self.errors is None:
            self.amounts, self.errors, self.ruling = reals(self.size), reals(self.size), self.if_over
            self.amount_of: Reals = self.amounts
            self.error_of: Reals = self.errors
        self.amount_of[k], self.error_of[k] = amount, error

    def is_over(self) -> NDArray[np.bool_]:
        """The mask of the variables that it objects to."""
        return np.zeros(self.size, bool) if self.errors is None else np.asarray(self.errors != 0)

    def doubting(self) -> Measure:
        """A copy of this measure, in which each objection is only a doubt."""
        milder = Measure(self.fault, self.first, self.size, self.limit, Ruling.IN_DOUBT)
        for k in np.flatnonzero(self.is_over()).tolist():
            milder.note(k, self.amounts[k], self.errors[k])
        return milder


class Miss:
    """A sum that misses its target by `amount`. `terms` adds up the magnitudes in it, and `data` is that of the
    model's own number: the bound, or the cost.
    """

    def set(self, amount: float, terms: float, data: float) -> None:
        self.amount, self.terms, self.data = amount, terms, data
        self.beyond_rounding = larger(amount - ROUNDING * terms, 0.0)

    def relative(self, noise: float) -> float:
        """The share by which the numbers in the sum would have to change for it to meet its target."""
        return self.beyond_rounding / max(max(self.terms, self.data) + noise, SMALLEST)


def larger(a: float, b: float) -> float:
    """The larger of two numbers, or NaN if either is NaN."""
    is_a: Flag = a > b or isnan(a)
    return a if is_a else b


def largest(values: Reals) -> float:
    """The largest value, but at least 0; or infinity if one of them is NaN."""
    worst: float = 0.0
    for k in range(len(values)):
        worst = larger(worst, values[k])
    return inf if isnan(worst) else worst
