"""Numbers as text that reads back as the same doubles."""

import math
from array import array
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import chain

import numpy as np

from lpcli.formats.writers.blocks import blocks, elements
from lpcli.numeric.arrays import Reals

FIELD_WIDTH = 12  # of a number in fixed MPS
LONGEST_NUMERAL = len("- 2.2250738585072014e-308 ")  # as the factor of a term in LP


def exact(value: float) -> str:
    """Infinity is 1e30, which all readers take where some refuse a word."""
    if math.isinf(value):
        return "1e30" if value > 0 else "-1e30"
    return repr(value + 0.0).removesuffix(".0")


def spell_all(values: Reals, spell: Callable[[float], str]) -> Iterator[str]:
    return Numerals(values, spell).of(values)


class Numerals:
    """Spells each distinct value once, since most models have few. Those that recur are kept in a compact table."""

    def __init__(self, values: Reals, spell: Callable[[float], str]) -> None:
        self._spell, self._recurring = spell, np.append(_recurring(values), math.inf)  # where every search ends
        self._table = np.fromiter(map(spell, elements(self._recurring)), f"S{LONGEST_NUMERAL}", len(self._recurring))

    def of(self, values: Reals) -> Iterator[str]:
        """The numeral of each value, made block by block."""
        return chain.from_iterable(map(self._of_block, blocks(values)))

    def _of_block(self, block: Reals) -> list[str]:
        distinct, places = np.unique(block, return_inverse=True)
        in_table = np.searchsorted(self._recurring, distinct)
        recurs, texts = self._recurring[in_table] == distinct, np.empty(len(distinct), object)
        texts[recurs] = list(map(bytes.decode, self._table[in_table[recurs]].tolist()))
        texts[~recurs] = list(map(self._spell, distinct[~recurs].tolist()))
        numerals: list[str] = texts[places].tolist()
        return numerals


def _recurring(values: Reals) -> Reals:
    """The values that occur more than once, in order."""
    ordered = np.sort(values)
    is_second = ordered[1:] == ordered[:-1]
    is_second[1:] &= ordered[2:] != ordered[:-2]
    recurring: Reals = ordered[1:][is_second]
    return recurring


class FixedField:
    """Spells numbers in the width of a field, and remembers those that lost digits."""

    def __init__(self) -> None:
        self._rounded = array("d")
        self._largest_error = 0.0

    def spell(self, value: float) -> str:
        text = exact(value)
        if len(text) <= FIELD_WIDTH:
            return text
        roundings = (_tightest(f"{value:.{decimals}e}") for decimals in reversed(range(FIELD_WIDTH)))
        text = next(text for text in roundings if len(text) <= FIELD_WIDTH)
        if float(text) != value:
            self._rounded.append(value)
            self._largest_error = max(self._largest_error, abs(float(text) / value - 1))
        return text

    def notes(self) -> list[str]:
        if not self._rounded:
            return []
        ordered = np.sort(self._rounded)
        distinct = 1 + np.count_nonzero(ordered[1:] != ordered[:-1])
        return [
            f"fixed MPS has {FIELD_WIDTH} characters for a number, so {distinct:,} of the distinct values "
            f"are rounded, by a relative {self._largest_error:.1e} at most; free MPS and LP keep every digit"
        ]


def _tightest(numeral: str) -> str:
    """The shorter of forms such as .00125 and 125e-5."""
    number = Decimal(numeral).normalize()
    negative, digits, exponent = number.as_tuple()
    forms = (f"{abs(number):f}".lstrip("0"), f"{''.join(map(str, digits))}e{exponent}")
    return "-" * negative + min(forms, key=len)
