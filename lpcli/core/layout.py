"""A table fitted to the width of a terminal. Nothing is left out, and no number is split.

A table of numbers that is too wide gives a long label a line of its own, breaks a long heading, and then continues in
further blocks of columns. A table of text wraps its cells.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple, TextIO, TypeAlias

from lpcli.core.tables import GAP, Table, aligned, terminal_width
from lpcli.core.wording import printable
from lpcli.core.wrapping import broken, width_of, wrapped

# Where room is short, no label or heading widens its column beyond this. It holds "(infeasibility)" and most names.
USUAL_NAME = 18
HEADING, LABEL, MARKED = "bold", "cyan", "bold reverse"  # styles, as Rich names them


class Piece(NamedTuple):
    text: str
    style: str = ""


Line: TypeAlias = list[Piece]


def laid_out(table: Table, width: int, rule: str = "-") -> Iterator[Line]:
    """`rule` is the character that underlines the header."""
    for title in table.titles:
        yield from _flowed(Piece(printable(title), HEADING if table.rows else ""), width)
    if table.rows:
        yield from (_Numbers if table.numeric else _Texts)(table, width, rule).lines()


def as_text(table: Table, width: int) -> str:
    return "\n".join("".join(piece.text for piece in line) for line in laid_out(table, width))


def text_for(stream: TextIO | None, tables: Iterable[Table]) -> str:
    """The tables as plain text, which is fitted to the stream if that is a terminal."""
    width = terminal_width(stream)
    return "\n\n".join(aligned(table) if width is None else as_text(table, width) for table in tables)


class _Grid:
    """`widths` begin as those that every cell would fit, the label's first."""

    def __init__(self, table: Table, width: int, rule: str) -> None:
        self.width, self.rule, self.is_numeric = width, rule, table.numeric
        self.header = [Piece(printable(title), HEADING) for title in table.header or ()]
        self.rows = [_styled(table, number) for number in range(len(table.rows))]
        self.all_rows = [self.header, *self.rows] if self.header else self.rows
        self.widths = [max(width_of(cell.text) for cell in column) for column in zip(*self.all_rows, strict=True)]

    def line(self, cells: Sequence[Piece], widths: Sequence[int]) -> Line:
        """Cells side by side, with no blanks at the end."""
        line, blanks = [], 0
        for place, (cell, width) in enumerate(zip(cells, widths, strict=True)):
            padding = width - width_of(cell.text)
            before = padding if place and self.is_numeric else 0
            blanks += before
            if cell.text:
                line += [Piece(" " * blanks), cell]
                blanks = 0
            blanks += padding - before + (len(GAP) if width else 0)
        return line

    def stacked(self, cells: Sequence[Piece], texts: Sequence[list[str]], widths: Sequence[int]) -> Iterator[Line]:
        """Cells that have each been broken into the lines in `texts`."""
        for level in zip_longest(*texts, fillvalue=""):
            yield self.line([Piece(text, cell.style) for text, cell in zip(level, cells, strict=True)], widths)

    def underline(self, widths: Sequence[int]) -> Line:
        return [Piece(self.rule * min(_span(widths), self.width))]


class _Numbers(_Grid):
    def lines(self) -> Iterator[Line]:
        if _span(self.widths) > self.width:
            self._narrow()
        for number, block in enumerate(self._blocks()):
            if number:
                yield from ([], [Piece("(continued)")])
            yield from self._block([0, *block])

    def _narrow(self) -> None:
        for place in range(1, len(self.widths)):
            of_numbers = max(width_of(row[place].text) for row in self.rows)
            self.widths[place] = max(of_numbers, min(self.widths[place], USUAL_NAME))
        beside_all = self.width - len(GAP) - _span(self.widths[1:])
        beside_widest = self.width - len(GAP) - max(self.widths[1:], default=0)
        room = max(beside_all, min(USUAL_NAME, beside_widest))
        self.widths[0] = max((size for row in self.all_rows if (size := width_of(row[0].text)) <= room), default=0)

    def _blocks(self) -> list[list[int]]:
        """Split the columns into as few blocks as fit, and as equal as can be, so that no column is left over alone."""
        room, blocks = self.width, self._filled(self.width)
        while 1 < len(blocks) == len(tighter := self._filled(room - 1)) and room > max(self.widths):
            room, blocks = room - 1, tighter
        return blocks

    def _filled(self, room: int) -> list[list[int]]:
        blocks: list[list[int]] = [[]]
        for place in range(1, len(self.widths)):
            if blocks[-1] and _span([self.widths[k] for k in (0, *blocks[-1], place)]) > room:
                blocks.append([])
            blocks[-1].append(place)
        return blocks

    def _block(self, places: list[int]) -> Iterator[Line]:
        widths = [self.widths[place] for place in places]
        if self.header:
            label, *titles = (self.header[place] for place in places)
            label = yield from self._label(label)
            texts = [[label.text], *(broken(title.text, size) for title, size in zip(titles, widths[1:], strict=True))]
            yield from self.stacked([label, *titles], texts, widths)
            yield self.underline(widths)
        for row in self.rows:
            label = yield from self._label(row[0])
            yield self.line([label, *(row[place] for place in places[1:])], widths)

    def _label(self, label: Piece) -> Generator[Line, None, Piece]:
        """Yields a label that is too long for its column, and returns what is left to stand in the column."""
        if width_of(label.text) <= self.widths[0]:
            return label
        yield from ([Piece(text, label.style)] for text in broken(label.text, self.width))
        return Piece("")


class _Texts(_Grid):
    def lines(self) -> Iterator[Line]:
        while _span(self.widths) > self.width and max(self.widths) > 1:
            self.widths[self.widths.index(max(self.widths))] -= 1
        if self.header:
            yield from self._row(self.header)
            yield self.underline(self.widths)
        for row in self.rows:
            yield from self._row(row)

    def _row(self, cells: Sequence[Piece]) -> Iterator[Line]:
        """If a word is too long for its column, the cells go one below the other, each with the whole width."""
        texts = [wrapped(cell.text, size) for cell, size in zip(cells, self.widths, strict=True)]
        if all(width_of(text) <= size for lines, size in zip(texts, self.widths, strict=True) for text in lines):
            yield from self.stacked(cells, texts, self.widths)
        else:
            yield from (line for cell in cells if cell.text for line in _flowed(cell, self.width))


def _styled(table: Table, number: int) -> list[Piece]:
    row = table.rows[number]
    usual = table.styles.get(row[0], "")
    return [
        Piece(printable(text), MARKED if (number, place) in table.marked else usual if place else LABEL)
        for place, text in enumerate(row)
    ]


def _flowed(piece: Piece, width: int) -> Iterator[Line]:
    return ([Piece(text, piece.style)] for text in wrapped(piece.text, width))


def _span(widths: Sequence[int]) -> int:
    """The width of these columns side by side. An empty one takes no gap."""
    return sum(widths) + len(GAP) * max(sum(map(bool, widths)) - 1, 0)
