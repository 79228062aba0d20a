"""Arithmetic on the decimals that doubles stand for, so that 0.1 + 0.2 is 0.3, and known to be so exactly."""

import cython

if not cython.compiled:
    from math import fabs, inf, isinf, isnan, nan, nextafter

    from lpcli.numeric.digits import tail_of
    from lpcli.numeric.error_free import product_error, sum_error

TIE = 1e-27  # of the terms: what twice the precision cannot tell from zero, as in the confirmation of a vertex


class DecimalSum:
    """A sum of products, as `high` + `low`. `size` adds up the magnitudes of its terms."""

    def begin(self, a: float) -> None:
        self.high, self.low, self.size = a, decimal_tail(a), fabs(a)

    def add(self, a: float, b: float) -> None:
        """Add a · b. Once the sum is infinite it stays so."""
        term = a * b
        total = self.high + term
        if not isinf(total):
            self.low += product_error(a, b, term) + sum_error(self.high, term, total)
            self.low += a * decimal_tail(b) + b * decimal_tail(a)
            self.size += fabs(term)
        self.high = total

    def value(self) -> float:
        """The nearest double."""
        total = self.high + self.low
        return 0.0 if fabs(total) <= TIE * self.size and not isinf(total) else total

    def error(self) -> float:
        """At least the distance from the sum to the number that `value` stands for, and 0 if they are the same."""
        total = self.value()
        left = fabs((self.high - total) + self.low - decimal_tail(total))
        return 0.0 if isinf(total) or left <= TIE * self.size else 2 * left

    def exact(self) -> float:
        """The double that stands for the sum, or NaN if there is none."""
        return self.value() if self.error() == 0.0 else nan

    def quotient(self, a: float, b: float) -> float:
        """Likewise for a / b. The sum is used up."""
        nearly = a / b
        if isinf(a) or fabs(b) == 1.0:
            return nearly
        for side in range(3):
            candidate = nearly if side == 0 else nextafter(nearly, inf if side == 1 else -inf)
            self.begin(-a)
            self.add(candidate, b)
            if self.value() == 0.0:
                return candidate
        return nan


def decimal_tail(value: float) -> float:
    """What the double lacks of its decimal. A computed number is taken as it is."""
    tail = tail_of(value)
    return 0.0 if isnan(tail) else tail
