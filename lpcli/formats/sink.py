"""Writing a text in pieces, whole or not at all. Only one piece is in memory at a time."""

from collections.abc import Iterable, Iterator
from itertools import islice

from lpcli.formats.packing import pack
from lpcli.system.files import replacing

LINES_PER_PIECE = 1 << 10  # tens of kilobytes, beside which the cost of a call to write is lost


def in_pieces(lines: Iterable[str]) -> Iterator[str]:
    """The text of the lines, each with its newline, in pieces of whole lines."""
    rest = iter(lines)
    while piece := list(islice(rest, LINES_PER_PIECE)):
        piece.append("")
        yield "\n".join(piece)


def write_text(path: str, pieces: Iterable[str]) -> None:
    """Give `path` this text in UTF-8, or else leave it as it was. An ending such as .gz compresses it."""
    with replacing(path) as file:
        pack(map(str.encode, pieces), file, path)
