import math
from fractions import Fraction
from random import Random

import pytest

from lpcli.numeric.decimal_sum import DecimalSum


def total(first, *products):
    result = DecimalSum()
    result.begin(first)
    for a, b in products:
        result.add(a, b)
    return result


def test_decimals_add_up_as_they_are_written():
    assert total(0.1, (0.2, 1)).exact() == 0.3
    assert total(-0.3, (0.1, 3)).exact() == 0
    assert total(1e15, (0.1, 1), (-1e15, 1)).value() == pytest.approx(0.1, rel=1e-15)


@pytest.mark.parametrize("digits", [2, 6, 9])
def test_the_error_covers_the_exact_sum_and_is_zero_for_a_short_one(digits):
    random = Random(digits)
    for _ in range(200):
        a, b, c = (Fraction(random.randint(-(10**digits), 10**digits), 10 ** (digits - 1)) for _ in range(3))
        result = total(float(a), (float(b), float(c)))
        value = result.value()
        meant = Fraction(repr(value)) if float(f"{value:.15g}") == value else Fraction(value)
        assert abs(a + b * c - meant) <= result.error() <= 2 * math.ulp(value)
        assert math.isnan(result.exact()) == (a + b * c != meant)


def test_an_infinite_sum_stays_so():
    assert total(1, (-2, math.inf), (3, 4)).exact() == -math.inf


@pytest.mark.parametrize(
    ("a", "b", "quotient"), [(0.3, 0.1, 3), (0.7, -0.1, -7), (1, 8, 0.125), (math.inf, -2, -math.inf)]
)
def test_an_exact_quotient(a, b, quotient):
    assert DecimalSum().quotient(a, b) == quotient


def test_a_quotient_without_a_decimal_is_nan():
    assert math.isnan(DecimalSum().quotient(1, 3))
