import math
import random
import struct

import pytest

from lpcli.formats.numbers import parse_number


def parsed(text):
    """The number lies between digits that are no part of it."""
    return parse_number(f"7{text}7".encode(), 1, 1 + len(text.encode()))


def test_any_double_survives_a_round_trip():
    generator = random.Random(0)
    for _ in range(5000):
        (value,) = struct.unpack("d", generator.randbytes(8))
        if math.isfinite(value):
            assert parsed(repr(value)) == parsed(f"{value:.17E}".replace("E", "D")) == value


def test_decimals_around_the_fast_path_round_as_python_rounds_them():
    generator = random.Random(1)
    for _ in range(20000):
        digits = "".join(generator.choices("0123456789", k=generator.randint(1, 21)))
        cut = generator.randint(0, len(digits))
        text = f"{generator.choice(['', '+', '-'])}{digits[:cut]}.{digits[cut:]}e{generator.randint(-30, 30)}"
        assert parsed(text).hex() == float(text).hex()


@pytest.mark.parametrize(
    "text",
    [
        *("0", "-0", "1.", "-.5", "+3", "1e22", "1e23", "9007199254740992", "9007199254740993", "90071992547409921"),
        *(
            "4.9e-324",
            "1e-999",
            "1e999",
            "1e" + "9" * 30,
            "0e" + "9" * 30,
            "0." + "0" * 40 + "1e41",
            "-Infinity",
            "INF",
        ),
    ],
)
def test_edges(text):
    assert parsed(text).hex() == float(text).hex()


@pytest.mark.parametrize(
    "text",
    ["", "+", ".", "-.", "e5", "1e", "1e+", "1.2.3", "2,75", "nan", "1_000", "0x10", "--1", "1e5x", "infx", "１"],
)
def test_the_whole_field_must_be_a_number(text):
    assert math.isnan(parsed(text))
