"""Tables at every width."""

import pytest

from lpcli.core.layout import MARKED, Piece, as_text, laid_out
from lpcli.core.tables import Table, aligned
from lpcli.core.wrapping import width_of

LONG_NAME = "machine_hours_on_the_second_assembly_line_in_the_week_before_easter"
FRACTION = "-1234567890123456789/98765432101"
NUMBERS = Table(
    ("Row", LONG_NAME.upper(), "Reduced cost", "x", "Value"),
    [(LONG_NAME, "-1.234568e+11", "2.5", FRACTION, "17"), ("木材の在庫", "3", "-4.5e-07", "", "1.303e+10")],
    numeric=True,
    titles=["The objective falls by 1.234568e-05 with each step that the variables take together"],
    marked={(0, 2)},
)
TEXTS = Table(None, [("Exact", f"{FRACTION}, proved"), ("first", " + ".join(["1.234568e+11 x"] * 9) + " <= 0.5")])


def numbers_in(text):
    return sorted(word for word in text.split() if any(map(str.isdigit, word)))


@pytest.mark.parametrize("table", [NUMBERS, TEXTS], ids=["numbers", "texts"])
def test_at_any_width_every_number_is_shown_whole_and_once(table):
    for width in range(1, 200):
        text = as_text(table, width)
        assert numbers_in(text) == numbers_in(aligned(table))
        assert width <= len(FRACTION) or max(map(width_of, text.splitlines())) <= width


def test_a_table_that_fits_is_the_plain_one_with_a_rule():
    table = Table(("Row", "Dual"), [("wood", "5.625"), ("labour", "6")], numeric=True)
    header, *rows = aligned(table).splitlines()
    assert as_text(table, len(header)).splitlines() == [header, "-" * len(header), *rows]


def test_a_wide_table_continues_in_even_blocks_that_repeat_the_labels():
    table = Table(("Basis", "a", "b", "c", "d"), [("wood", "1000", "2000", "3000", "4000")], numeric=True)
    assert as_text(table, 23).splitlines() == [
        *("Basis     a     b", "-" * 17, "wood   1000  2000", "", "(continued)"),
        *("Basis     c     d", "-" * 17, "wood   3000  4000"),
    ]


def test_a_long_label_stands_whole_above_its_numbers():
    table = Table(None, [(LONG_NAME, "1.234568e+11"), ("wood", "2")], numeric=True)
    assert as_text(table, 70).splitlines() == [LONG_NAME, "      1.234568e+11", "wood             2"]


def test_wide_letters_take_two_columns_and_accents_none():
    table = Table(None, [("木材", "1"), ("cafe\u0301", "2"), ("wood", "3")], numeric=True)
    assert as_text(table, 80).splitlines() == ["木材  1", "cafe\u0301  2", "wood  3"]


def test_a_marked_cell_keeps_its_mark_in_a_block():
    assert [piece for line in laid_out(NUMBERS, 40) for piece in line if piece.style == MARKED] == [
        Piece("2.5", MARKED)
    ]
