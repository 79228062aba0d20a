"""A new value for some of a model's numbers: outright, as a share of the present one, or as a step from it."""

import re
from decimal import Decimal, InvalidOperation
from numbers import Real
from typing import Literal, NamedTuple

import numpy as np

from lpcli.core.errors import OptionError
from lpcli.core.inputs import INFINITE_BOUND
from lpcli.numeric.arrays import Reals

FORM = re.compile(r"\s*(?:([+-])=)?\s*(.*?)\s*(%?)\s*", re.DOTALL)


class Amount(NamedTuple):
    """`288` sets a number, `90%` multiplies it, and `+=8` adds to it. `-=5%` takes off that share of its size.

    The arithmetic is decimal, so 98% of 280 is the 274.4 that a user would have typed.
    """

    operation: Literal["set", "multiply", "add", "add share"]
    number: Decimal

    @classmethod
    def of(cls, given: object) -> "Amount":
        text = str(given) if isinstance(given, str | Real | Decimal) and not isinstance(given, bool) else ""
        form = FORM.fullmatch(text)
        assert form is not None
        sign, digits, percent = form.groups()
        number = _decimal(digits)
        if number.is_nan() or (abs(float(number)) >= INFINITE_BOUND and (sign or percent)):
            raise OptionError(f"expected a value such as 288, 90%, +=8 or -=8, not {given!r}")
        number = number / 100 if percent else number
        if sign:
            return cls("add share" if percent else "add", -number if sign == "-" else number)
        return cls("multiply" if percent else "set", number)

    @property
    def is_relative(self) -> bool:
        return self.operation != "set"

    def applied_to(self, values: Reals) -> Reals:
        """An infinite limit stays so, unless it is set."""
        if not self.is_relative:
            return np.full(len(values), float(self.number))
        distinct, places = np.unique(values, return_inverse=True)
        changed = [self._changed(Decimal(repr(value))) for value in distinct.tolist()]
        return np.array(changed, np.float64)[places] + 0.0

    def _changed(self, value: Decimal) -> float:
        if value.is_infinite():
            return float(value)
        if self.operation == "multiply":
            return float(value * self.number)
        return float(value + self.number * (abs(value) if self.operation == "add share" else 1))


def _decimal(text: str) -> Decimal:
    try:
        return Decimal(text)
    except InvalidOperation:
        return Decimal("NaN")
