"""A table, and its form as aligned plain text, which is never cut. `layout` fits the same table to a terminal."""

import os
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TextIO

from lpcli.core.wording import printable

USUAL_WIDTH = 80  # for a terminal that does not tell its size
GAP = "  "  # between columns: wider than a space within a name


@dataclass(frozen=True)
class Table:
    """The first cell of a row is its label. `styles` gives, by label, the Rich style of the other cells.

    Without rows, it is just its titles.
    """

    header: Sequence[str] | None
    rows: Sequence[Sequence[str]]
    numeric: bool = False  # whether the other cells are aligned to the right
    styles: Mapping[str, str] = field(default_factory=dict)
    titles: Sequence[str] = ()  # lines above the table
    marked: Collection[tuple[int, int]] = ()  # cells to highlight, by row and column


def aligned(table: Table) -> str:
    rows = [table.header, *table.rows] if table.header else table.rows
    if not rows:
        return "\n".join(map(printable, table.titles))
    cells = [[printable(cell) for cell in row] for row in rows]
    label_width, *widths = (max(map(len, column)) for column in zip(*cells, strict=True))
    pad = str.rjust if table.numeric else str.ljust
    lines = (GAP.join([label.ljust(label_width), *map(pad, others, widths)]) for label, *others in cells)
    return "\n".join(line.rstrip() for line in (*map(printable, table.titles), *lines))


def terminal_width(stream: TextIO | None) -> int | None:
    """The number of columns, or None if the stream is not a terminal."""
    with suppress(OSError, ValueError):  # what has no size only claims to be one, as NUL does on Windows
        if stream is not None and stream.isatty():
            return os.get_terminal_size(stream.fileno()).columns or USUAL_WIDTH
    return None
