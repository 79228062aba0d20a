"""The decimal that a double stands for, as far as its digits tell.

A double holds any decimal of up to 15 digits, so one that is nearest to such a decimal stands for it: 0.1 means 1/10.
Any other double is a computed number, and is taken as it is.
"""

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.numeric.arrays import codes

if not cython.compiled:
    from math import fabs, frexp, isnan, nan

    from lpcli.numeric.arrays import Codes, Index, Offset, Reals
    from lpcli.numeric.error_free import product_error

    def ilogb(a: float) -> Index:
        """The binary exponent. The kernel takes it from the C library."""
        return frexp(a)[1] - 1


WHOLE = 2.0**53  # up to here a double holds every whole number
DIGITS_PER_BIT = 0.30102999566398120  # log₁₀ 2
FIFTEEN_DIGITS = 1e15
LAST_FIVE = 100_000  # of those digits; if they are zeros, the decimal has at most ten
REACH = 250  # the table below has the powers from 10⁻²⁵⁰ to 10²⁵⁰; beyond them a tail would underflow


def _powers_of_ten() -> list[NDArray[np.float64]]:
    """Each as the nearest double, and what that leaves over."""
    highs, lows = [], []
    for exponent in range(-REACH, REACH + 1):
        numerator, denominator = int("1" + "0" * max(exponent, 0)), int("1" + "0" * max(-exponent, 0))
        highs.append(numerator / denominator)
        above, below = highs[len(highs) - 1].as_integer_ratio()
        lows.append((numerator * below - above * denominator) / (denominator * below))
    return [np.array(highs), np.array(lows)]


POWER, POWER_TAIL = _powers_of_ten()


def tail_of(value: float) -> float:
    """What must be added to the double to get its decimal; NaN if it is a computed number."""
    size = fabs(value)
    if is_whole(size):
        return 0.0
    k = power_for(size)
    if k < 0:
        return nan
    scaled = size * POWER[k]
    error = product_error(size, POWER[k], scaled) + size * POWER_TAIL[k]
    tail: float = ((nearest_whole(scaled) - scaled) - error) / POWER[k]
    if size + tail != size:
        return nan
    return tail if value > 0 else -tail


def is_long(value: float) -> bool:
    """Whether a number has eleven digits or more, as a printed or a computed one has. No whole number is long."""
    size = fabs(value)
    if is_whole(size):
        return False
    return isnan(tail_of(size)) or nearest_whole(size * POWER[power_for(size)]) % LAST_FIVE != 0


def are_long(values: Reals) -> NDArray[np.bool_]:
    result = codes(len(values))
    flags: Codes = result
    for i in range(len(values)):
        flags[i] = is_long(values[i])
    return result.view(np.bool_)


def is_whole(size: float) -> bool:
    """Infinity counts as whole too."""
    return size == cython.cast(cython.longlong, size) if size <= WHOLE else size == 2 * size


def power_for(size: float) -> Index:
    """The place in the table of the power of ten that leaves 15 digits before the point, or −1."""
    if not POWER[15] <= size <= POWER[2 * REACH]:
        return -1
    k: Index = 2 * REACH + 14 - cython.cast(cython.int, ilogb(size) * DIGITS_PER_BIT + REACH)
    return k - 1 if size * POWER[k] >= FIFTEEN_DIGITS else k


def nearest_whole(size: float) -> Offset:
    nearest: Offset = cython.cast(cython.longlong, size + 0.5)
    return nearest
