"""Writing a text in pieces, whole or not at all. Only one piece is in memory at a time."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import IO

from lpcli.formats.packing import pack
from lpcli.system.files import writing_to

LINES_PER_PIECE = 1 << 10  # tens of kilobytes, beside which the cost of a call to write is lost


def in_pieces(lines: Iterable[str]) -> Iterator[str]:
    """The text of the lines, each with its newline, in pieces of whole lines."""
    rest = iter(lines)
    while piece := list(islice(rest, LINES_PER_PIECE)):
        piece.append("")
        yield "\n".join(piece)


def write_text(path: str, pieces: Iterable[str]) -> None:
    """Give `path` this text in UTF-8, or else leave it as it was. An ending such as .gz compresses it."""
    with writing_to(path), _replacing(path) as file:
        pack(map(str.encode, pieces), file, path)


@contextmanager
def _replacing(path: str) -> Iterator[IO[bytes]]:
    """Open a draft, which takes the file's place once it is complete. A link is followed, and permissions are kept.

    A device or a pipe is written to directly.
    """
    if os.path.exists(path) and not os.path.isfile(path):
        with open(path, "wb") as stream:
            yield stream
        return
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".lpcli-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if os.path.exists(target):
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)
