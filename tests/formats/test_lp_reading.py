"""The corners of the LP format that the cases leave out."""

from math import inf

import pytest
from model_files import facts

from lpcli.core.errors import ReadError

SMALL = b"""Minimize
 cost: x + 2 y
Subject To
 cap: 2 x + 3 y <= 4
Bounds
 x <= 5
End
"""
ROW = b"2 x + 3 y <= 4"


@pytest.mark.parametrize(
    ("row", "entries", "lower", "upper"),
    [
        (b"4 >= x + y", [1, 1], -inf, 4),
        (b"9 >= x + 1 >= 2", [1, 0], 1, 8),
        (b"-inf <= 3 y <= 1e30", [0, 3], -inf, inf),
        (b"x + -2 y - - x == - 3", [2, -2], -3, -3),
        (b"0 >= -1", [0, 0], -1, inf),
        (b">= +1", [0, 0], 1, inf),
        ("x − 2.y ≥ 1E+1".encode(), [1, -2], 10, inf),
    ],
)
def test_the_forms_of_a_row(read_bytes, row, entries, lower, upper):
    assert facts(read_bytes(SMALL.replace(ROW, row)))[0][1:4] == [[entries], [lower], [upper]]


@pytest.mark.parametrize(
    ("bound", "lower", "upper"),
    [
        (b"x = 3", 3, 3),
        (b"3 >= x", 0, 3),
        (b"3 >= x >= -1", -1, 3),
        (b"x free\nBinary\n x", 0, 1),
        (b"x=1\nbin x", 1, 1),
    ],
)
def test_the_forms_of_a_bound(read_bytes, bound, lower, upper):
    model = read_bytes(SMALL.replace(b"x <= 5", bound))
    assert (model.column_lower[0], model.column_upper[0]) == (lower, upper)


@pytest.mark.parametrize("name", ["end", "st", "max", "gen", "bin", "bounds", "free", "sos", "x[-1,a:b]", "e"])
def test_a_variable_may_look_like_something_else(read_bytes, name):
    text = f"min\n {name} + y\nst\n{name} + y >= 1\n y +\n {name}\n <= 7\nbounds\n{name} free\ngenerals\n {name}\nend"
    model = read_bytes(text.encode())
    assert facts(model)[:3] == (
        [[1, 1], [[1, 1], [1, 1]], [1, -inf], [inf, 7], [-inf, 0], [inf, inf]],
        ("c1", "c2"),
        (name, "y"),
    )
    assert (model.integer.tolist(), model.warnings) == ([True, False], ())


def test_headers_may_be_indented(read_bytes):
    assert facts(read_bytes(SMALL.replace(b"\n", b"\n   "))) == facts(read_bytes(SMALL))


def test_an_unlabelled_row_takes_no_name_in_use(read_bytes):
    assert read_bytes(SMALL.replace(b"cap:", b"x >= 1\n c1 :")).row_names == ("c1_", "c1")


def test_an_empty_unsupported_section_is_harmless(read_bytes):
    assert facts(read_bytes(SMALL.replace(b"End", b"semi\nSOS\nLazy Constraints\nEnd"))) == facts(read_bytes(SMALL))


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        (ROW, b"2,5 x <= 4", 4, "write a decimal point, and no thousands separator, in 'cap: 2,5 x <= 4'"),
        (ROW, b"1/2x <= 4", 4, "fraction"),
        (ROW, b"1.2.3 x <= 4", 4, "malformed"),
        (ROW, b"x * 2 <= 4", 4, "products"),
        (ROW, b"x <= 4 <= 5", 4, "the row to end"),
        (ROW, b"1 <= x >= 0", 4, "two relations"),
        (ROW, b"x >= 1e30", 4, "no value"),
        (ROW, b"1e999 x >= 1", 4, "'x' is infinite"),
        (ROW, b"x[a b] >= 1", 4, "bracket"),
        (ROW, b"x = 1 -> y <= 2", 4, "indicator"),
        (ROW, b"x + " * 500 + b"x y >= 1", 4, "x + x y >= 1'"),
        (b"2 y", "2 表 + y".encode("shift_jis"), 2, "save the file as UTF-8"),
        (b"2 y", b"[ y ^ 2 ] / 2", 2, "quadratic"),
        (b"Subject To\n", b"", 3, "'Subject To'"),
        (b"Minimize", b"Minimize multi-objectives", 1, "several objectives"),
        (b"Minimize", b"Minimize:", 1, "no colon"),
        (b"Bounds", b"Maximize", 5, "second objective"),
        (b"Bounds", b"Lazy Constraints", 6, "lazy constraints"),
        (b"Bounds", b"User Cuts", 6, "user cuts"),
        (b"Bounds", b"General Constraints", 6, "general constraints"),
        (b"Bounds", b"End", 6, "after End"),
        (b"x <= 5", b"2 x <= 5", 6, "no coefficient"),
        (b"x <= 5", b"x <= -inf", 6, "no value"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_error_names_its_line_and_cause(read_bytes, old, new, line, cause):
    with pytest.raises(ReadError) as caught:
        read_bytes(SMALL.replace(old, new))
    assert caught.value.line == line
    assert cause in caught.value.cause


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        (b"x <= 5", b"x <= -1\n y <= -1", "stays 0 for 2 columns"),
        (b"x <= 5", b"u <= 1\n v <= 1", "2 columns that a later section names (first: 'u')"),
        (b"2 y", b"2 (y + z)", "not multiplied out"),
        (b"2 y", b"2 y\n\\* constant term = 7 *\\", "leaves out the constant '7'"),
        (b"End", b"", "no End"),
        (b"4\nBounds", b"4\n bin >= 0\nGenerals\nbin\nBounds", "'bin' at the start of a line"),
    ],
)
def test_one_warning_of_each_kind(read_bytes, old, new, warning):
    [given] = read_bytes(SMALL.replace(old, new)).warnings
    assert warning in given


def test_a_given_format_overrides_the_content(read_bytes):
    with pytest.raises(ReadError, match="an MPS section"):
        read_bytes(SMALL, "mps")
