"""Numbers as text that reads back as the same doubles."""

import math
from collections.abc import Callable
from decimal import Decimal

import numpy as np

from lpcli.numeric.arrays import Reals

FIELD_WIDTH = 12  # of a number in fixed MPS


def exact(value: float) -> str:
    """Infinity is 1e30, which all readers take where some refuse a word."""
    if math.isinf(value):
        return "1e30" if value > 0 else "-1e30"
    return repr(value + 0.0).removesuffix(".0")


def spell_all(values: Reals, spell: Callable[[float], str]) -> list[str]:
    """Each distinct value is spelt once: most models have few."""
    distinct, places = np.unique(values, return_inverse=True)
    texts: list[str] = np.array(list(map(spell, distinct.tolist())), dtype=object)[places].tolist()
    return texts


class FixedField:
    """Spells numbers in the width of a field, and remembers those that lost digits."""

    def __init__(self) -> None:
        self._errors: dict[float, float] = {}

    def spell(self, value: float) -> str:
        text = exact(value)
        if len(text) <= FIELD_WIDTH:
            return text
        roundings = (_tightest(f"{value:.{decimals}e}") for decimals in reversed(range(FIELD_WIDTH)))
        text = next(text for text in roundings if len(text) <= FIELD_WIDTH)
        if float(text) != value:
            self._errors[value] = abs(float(text) / value - 1)
        return text

    def notes(self) -> list[str]:
        if not self._errors:
            return []
        return [
            f"fixed MPS has {FIELD_WIDTH} characters for a number, so {len(self._errors):,} of the distinct values "
            f"are rounded, by a relative {max(self._errors.values()):.1e} at most; free MPS and LP keep every digit"
        ]


def _tightest(numeral: str) -> str:
    """The shorter of forms such as .00125 and 125e-5."""
    number = Decimal(numeral).normalize()
    negative, digits, exponent = number.as_tuple()
    forms = (f"{abs(number):f}".lstrip("0"), f"{''.join(map(str, digits))}e{exponent}")
    return "-" * negative + min(forms, key=len)
