import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lpcli.numeric.digits import are_long, tail_of


@given(st.integers(-(10**15) + 1, 10**15 - 1), st.integers(-200, 0))
def test_a_double_and_its_tail_make_up_a_decimal_of_fifteen_digits(digits, exponent):
    decimal = digits * Fraction(10) ** exponent
    double = float(decimal)
    assert abs(Fraction(double) + Fraction(tail_of(double)) - decimal) <= abs(decimal) / 10**30


@pytest.mark.parametrize("text", ["6.022e23", "1e30", "9.99999999999999e40", "1e-1", "1.00000000000001"])
def test_so_they_do_at_the_ends_of_a_decade_and_far_above_one(text):
    double = float(text)
    assert abs(Fraction(double) + Fraction(tail_of(double)) - Fraction(text)) <= Fraction(text) / 10**30


@pytest.mark.parametrize("value", [0.1 + 0.2, 1 / 3, math.pi, 2.0**70, 5e-324, math.nan])
def test_a_computed_number_has_no_tail(value):
    assert math.isnan(tail_of(value))


def test_a_whole_number_and_infinity_are_exact():
    assert [tail_of(value) for value in (0.0, -7.0, 2.0**53, math.inf)] == [0, 0, 0, 0]


def test_a_number_is_long_from_eleven_digits_on_unless_it_is_whole():
    short = [0, 10, 0.1, 1.234567891, 1.234567891e-30, 1_700_000_000_001, math.inf]
    long = [1.2345678901, -0.873921506968, 1 / 3, 1_700_000_000.5]
    assert are_long(np.array(short + long, float)).tolist() == [False] * len(short) + [True] * len(long)
