"""The exact numbers behind a model's doubles."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from lpcli.numeric.digits import tail_of

LARGEST_EXPONENT = 10_000  # far beyond a double's; 1e-999999999 would fill the memory


def decimal_sum(terms: Sequence[float]) -> float:
    """The sum of the decimals that the doubles stand for, so that 0.1 + 0.2 − 0.3 is 0.

    It is 0 too if all that is left is the rounding of computed terms, which no later check could see any more. Unlike
    the kernels' `DecimalSum`, it keeps a term however small that is beside the others.
    """
    if len(terms) < 2 or not all(map(math.isfinite, terms)):
        return float(sum(terms))
    total = float(sum(Fraction(repr(float(term))) for term in terms))
    noise = sum(math.ulp(term) for term in terms if math.isnan(tail_of(term)))
    return 0.0 if abs(total) <= 2 * noise else total


class Decimals:
    """A reader that is to be exact gives each distinct number of its file a double of its own: the nearest one that
    is still free. A double that it did not give out stands for its shortest decimal, so 0.1 is 1/10 either way.
    """

    def __init__(self) -> None:
        self._exact = {0.0: Fraction(0), 1.0: Fraction(1)}  # by magnitude; readers use these two without asking
        self._double_of: dict[bytes, float] = {}

    def __getitem__(self, double: float) -> Fraction:
        magnitude = self._exact.get(abs(double))
        if magnitude is None:
            return Fraction(repr(float(double)))
        return -magnitude if double < 0 else magnitude

    def read(self, text: bytes) -> float:
        """The double for a finite number; or NaN if its exponent is out of all reason."""
        if text not in self._double_of:
            digits, _, exponent = text.decode().lower().replace("d", "e").partition("e")
            if abs(float(exponent or 0)) > LARGEST_EXPONENT:
                return math.nan
            self._double_of[text] = self._double(Fraction(Decimal(f"{digits}e{exponent or 0}")))
        return self._double_of[text]

    def add(self, first: float, second: float) -> float:
        return self._double(self[first] + self[second]) if math.isfinite(first + second) else first + second

    def _double(self, number: Fraction) -> float:
        magnitude = abs(number)
        double = float(magnitude)
        onwards = math.inf if magnitude > self._exact.get(double, magnitude) else 0.0
        while self._exact.setdefault(double, magnitude) != magnitude:
            onwards = onwards if double else math.inf
            double = math.nextafter(double, onwards)
        return -double if number < 0 else double
