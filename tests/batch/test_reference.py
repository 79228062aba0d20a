"""A reference as spreadsheets save it."""

import re

import pytest

from lpcli.batch.expectations import read_reference
from lpcli.core.errors import ReadError


@pytest.fixture
def objectives(tmp_path):
    def objectives(delimiter, cells, above="", encoding="utf-8"):
        rows = [("File", "Status", "Objective"), *((f"{k}.lp", "optimal", cell) for k, cell in enumerate(cells))]
        text = above + "".join(delimiter.join(row) + "\r\n" for row in rows)
        (tmp_path / "known.csv").write_bytes(text.encode(encoding))
        files = [f"{k}.lp" for k in range(len(cells))]
        expected = read_reference(str(tmp_path / "known.csv")).match(files, "auto").expected
        return [expected[file]["objective"] for file in files]

    return objectives


@pytest.mark.parametrize(
    ("delimiter", "cells", "numbers"),
    [
        (";", ["-464.75", "3", ""], [-464.75, 3, None]),
        (";", ["-464,75", "1,5E+03", "1.234.567,5", "1 234,5"], [-464.75, 1500, 1234567.5, 1234.5]),
        (";", ["1,234"], [1.234]),
        ("\t", ["1,234", "0,125"], [1.234, 0.125]),
        ("\t", ["1.234", "1,234,567"], [1.234, 1234567]),
        (",", ['"2,75"', '"1,234.5"', "\N{MINUS SIGN}2"], [2.75, 1234.5, -2]),
        (",", ["1.234", "2,a note, with commas"], [1.234, 2]),
    ],
)
def test_any_delimiter_and_decimal_mark_is_read(objectives, delimiter, cells, numbers):
    assert objectives(delimiter, cells) == numbers


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("above", ["", "sep=;\r\n", "Known optima, by file;;\r\n\r\n"])
def test_what_a_spreadsheet_adds_is_passed_over(objectives, above, encoding):
    assert objectives(";", ["2,5"], above, encoding) == [2.5]


@pytest.mark.parametrize(
    ("delimiter", "cells", "message"),
    [
        ("\t", ["1,234"], ":3: the comma in '1,234' may mark thousands: write 1,2340 or 1234"),
        (";", ["0.5", "1,234"], ":4: the comma in '1,234' may mark thousands"),
        (";", ["0,5", "1.234"], ":4: the point in '1.234' may mark thousands"),
        (",", ["4000,5"], ":3: the comma in '4000,5' ends the cell"),
        (";", ["1,2,3"], ":3: the objective must be a finite number, not '1,2,3'"),
        ("|", ["1"], ":1: the header lacks file, status, objective"),
    ],
)
def test_a_doubtful_reference_is_refused_with_its_line(objectives, delimiter, cells, message):
    with pytest.raises(ReadError, match=re.escape(message)):
        objectives(delimiter, cells, above="title\n")
