"""A table as spreadsheets save it: with commas, semicolons or tabs between its cells, and either decimal mark."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from lpcli.core.errors import ReadError
from lpcli.core.wording import printable
from lpcli.formats.decoding import narrowed
from lpcli.system.files import read_bytes

DELIMITERS = ",;\t"
HEADER_LINES = 20  # the header is sought among so many, since a title or Excel's `sep=;` may stand above it
MARK_NAMES = {".": "point", ",": "comma"}
GROUPING_SIGNS = " \xa0\u202f'\N{RIGHT SINGLE QUOTATION MARK}"  # between thousands, besides the other decimal mark
GROUPED = r"[-+]?[1-9]\d?\d?([{signs}])\d\d\d(?:\1\d\d\d)*(?:[{mark}]\d*)?"


class SheetLine(NamedTuple):
    number: int
    cells: list[str]


class Sheet(NamedTuple):
    """The header is in lower case. No cell has white space around it, and no line is shorter than the header."""

    delimiter: str
    header: list[str]
    lines: list[SheetLine]


def read_sheet(path: str, columns: Sequence[str]) -> Sheet:
    """Read the table whose header names these columns. The header shows the delimiter."""
    return sheet_of(path, read_text(path), columns)


def sheet_of(path: str, content: str, columns: Sequence[str]) -> Sheet:
    """The table in the content of a file that has been read already."""
    text = io.StringIO(content, newline="").readlines()
    opening = text[:HEADER_LINES]
    candidates = [(k, mark, _titles(line, mark)) for k, line in enumerate(opening) for mark in DELIMITERS]
    above, delimiter, header = max(candidates, key=lambda each: len({*columns} & {*each[2]}), default=(0, ",", []))
    if absent := [name for name in columns if name not in header]:
        raise ReadError(path, above + 1, f"the header lacks {', '.join(absent)}: it must name {','.join(columns)}")
    rows = csv.reader(text[above + 1 :], delimiter=delimiter)
    try:
        lines = [SheetLine(above + 1 + rows.line_num, _filled(cells, len(header))) for cells in rows]
    except csv.Error as fault:
        raise ReadError(path, above + 1 + rows.line_num, str(fault)) from None
    return Sheet(delimiter, header, lines)


def read_text(path: str) -> str:
    """The whole of a file, in any encoding that a spreadsheet saves."""
    if "\0" in path:
        raise ReadError(printable(path), None, "cannot be read: its name holds a null character")
    return decoded(path, read_bytes(path))


def decoded(path: str, content: bytes) -> str:
    """The text in the content of a file."""
    try:
        content = b"".join(narrowed(iter([content])))
    except UnicodeDecodeError as fault:
        raise ReadError(path, None, f"the {fault.encoding} text is damaged: {fault.reason}") from None
    return content.decode("utf-8-sig", errors="surrogateescape")


def _titles(line: str, delimiter: str) -> list[str]:
    """The line's cells as a header would have them. One that cannot be split is no header."""
    try:
        return [cell.strip().lower() for cell in next(csv.reader([line], delimiter=delimiter))]
    except csv.Error:
        return []


def _filled(cells: list[str], size: int) -> list[str]:
    return [cell.strip() for cell in cells] + [""] * (size - len(cells))


class Notation:
    """How a column writes its numbers. `1,234` can be read in two ways, so the column's other numbers decide.

    If they show nothing, a point is decimal, and so is a comma between semicolons.
    """

    def __init__(self, cells: Iterable[str], delimiter: str) -> None:
        shown = {mark for readings in map(_readings, cells) if len(readings) == 1 for mark in readings}
        self._decimal_marks = shown or ({".", ","} if delimiter == ";" else {"."})

    def number(self, cell: str) -> float | None:
        """The cell's value, or None if it is no number. Raises `ValueError` if it may be either of two."""
        readings = _readings(cell)
        if len(set(readings.values())) <= 1:
            return next(iter(readings.values()), None)
        mark = "," if "," in cell else "."
        if mark not in self._decimal_marks:
            decimal, whole = f"{cell}0", cell.replace(mark, "")
            raise ValueError(f"the {MARK_NAMES[mark]} in {cell!r} may mark thousands: write {decimal} or {whole}")
        return readings[mark]


def _readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number."""
    text, readings = cell.replace("\N{MINUS SIGN}", "-"), {}
    for mark, other in (".,", ",."):
        grouped = re.fullmatch(GROUPED.format(signs=other + GROUPING_SIGNS, mark=mark), text)
        digits = text.replace(grouped[1], "") if grouped else text
        if other not in digits:
            with suppress(ValueError):
                readings[mark] = float(digits.replace(mark, "."))
    return readings
