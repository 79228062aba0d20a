"""A table as Rich draws it. Cells are given as `Text`, so that nothing in a user's name is read as markup."""

import sys

import rich.box
import rich.table
from rich.console import Console
from rich.text import Text

from lpcli.cli.display.streams import printable
from lpcli.cli.display.tables import Table, aligned

MARKED = "bold reverse"


def drawn(table: Table) -> str:
    """Numbers are never folded: a table of them that is too wide becomes tight plain text."""
    console = Console()
    if not table.rows:
        return aligned(table)
    drawing = _drawing(table)
    if (
        table.numeric
        and console.measure(drawing, options=console.options.update_width(sys.maxsize)).maximum > console.width
    ):
        return aligned(table, gap=" ")
    with console.capture() as capture:
        for title in table.titles:
            console.print(Text(printable(title), "bold"))
        console.print(drawing)
    return capture.get().rstrip("\n")


def _drawing(table: Table) -> rich.table.Table:
    drawing = rich.table.Table(
        box=rich.box.SIMPLE_HEAD,
        collapse_padding=bool(table.titles),
        show_header=table.header is not None,
        show_edge=False,
        pad_edge=False,
    )
    label_title, *titles = table.header or [""] * len(table.rows[0])
    drawing.add_column(label_title, style="cyan", overflow="fold")
    for title in titles:
        drawing.add_column(Text(printable(title)), justify="right" if table.numeric else "left", overflow="fold")
    for i, row in enumerate(table.rows):
        usual = ["", *[table.styles.get(row[0], "")] * len(titles)]
        styles = [MARKED if (i, j) in table.marked else style for j, style in enumerate(usual)]
        drawing.add_row(*map(Text, map(printable, row), styles))
    return drawing
