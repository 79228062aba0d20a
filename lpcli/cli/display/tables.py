"""A table, and its form as aligned plain text, which is never cut. `layout` fits the same table to a terminal."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from lpcli.cli.display import streams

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
        return "\n".join(map(streams.printable, table.titles))
    cells = [[streams.printable(cell) for cell in row] for row in rows]
    label_width, *widths = (max(map(len, column)) for column in zip(*cells, strict=True))
    pad = str.rjust if table.numeric else str.ljust
    lines = (GAP.join([label.ljust(label_width), *map(pad, others, widths)]) for label, *others in cells)
    return "\n".join(line.rstrip() for line in (*map(streams.printable, table.titles), *lines))
