"""Decimal numbers, correctly rounded.

When the digits and the power of ten are both exact doubles, one multiplication or division rounds correctly
(Clinger's fast path). Nearly every number in a model file is of that kind; Python's `float` takes the rest.
"""

from __future__ import annotations

import cython
import numpy as np

if not cython.compiled:
    from lpcli.numeric.arrays import Offset

EXACT_DIGITS = 2**53  # every integer up to here is a double
EXACT_POWER = 22  # the largest power of ten that is a double
POWERS_OF_TEN = np.array([float(f"1e{power}") for power in range(EXACT_POWER + 1)])
HUGE_EXPONENT = 10**15  # beyond any that a file's digits could offset, and far from overflow
NOT_A_NUMBER = np.nan

FORTRAN_EXPONENTS = bytes.maketrans(b"dD", b"ee")
INFINITIES = (b"inf", b"infinity")


def parse_number(text: bytes, start: Offset, end: Offset) -> float:
    """The value of `text[start:end]`, or NaN unless all of it is a number. `1.5D+01` and `-Inf` are numbers."""
    first = _after_sign(text, start, end)
    digits: Offset = 0
    point: Offset = -1
    p = first
    while p < end:
        if ord("0") <= text[p] <= ord("9"):
            if digits <= EXACT_DIGITS:
                digits = 10 * digits + (text[p] - ord("0"))
        elif text[p] == ord(".") and point < 0:
            point = p
        else:
            break
        p += 1
    if p - first == (point >= 0):
        return float(text[start:end]) if text[first:end].lower() in INFINITIES else NOT_A_NUMBER
    power = _exponent(text, p, end)
    if power > HUGE_EXPONENT:
        return NOT_A_NUMBER
    if point >= 0:
        power -= p - point - 1
    if digits > EXACT_DIGITS or not -EXACT_POWER <= power <= EXACT_POWER:
        return float(text[start:end].translate(FORTRAN_EXPONENTS))
    magnitude: float = digits * POWERS_OF_TEN[power] if power >= 0 else digits / POWERS_OF_TEN[-power]
    return -magnitude if text[start] == ord("-") else magnitude


def _after_sign(text: bytes, start: Offset, end: Offset) -> Offset:
    return start + (start < end and (text[start] == ord("+") or text[start] == ord("-")))


def _exponent(text: bytes, start: Offset, end: Offset) -> Offset:
    """The value of a suffix such as `e-07`, within ±HUGE_EXPONENT; 0 for none; more than that for any other text."""
    if start == end:
        return 0
    first = _after_sign(text, start + 1, end)
    if first == end or text[start] not in b"eEdD":
        return HUGE_EXPONENT + 1
    exponent: Offset = 0
    for p in range(first, end):
        if not ord("0") <= text[p] <= ord("9"):
            return HUGE_EXPONENT + 1
        exponent = min(10 * exponent + (text[p] - ord("0")), HUGE_EXPONENT)
    return -exponent if text[start + 1] == ord("-") else exponent
