"""A table as Rich draws it. Cells are given as `Text`, so that nothing in a user's name is read as markup."""

import rich.box
import rich.table
from rich.console import Console
from rich.text import Text

from lpcli.cli.streams import printable
from lpcli.cli.tables import Table


def drawn(table: Table) -> str:
    drawing = rich.table.Table(
        box=rich.box.SIMPLE_HEAD, show_header=table.header is not None, show_edge=False, pad_edge=False
    )
    label_title, *titles = table.header or [""] * len(table.rows[0])
    drawing.add_column(label_title, style="cyan", overflow="fold")
    for title in titles:
        drawing.add_column(title, justify="right" if table.numeric else "left", overflow="fold")
    for label, *cells in table.rows:
        style = table.styles.get(label, "")
        drawing.add_row(Text(printable(label)), *(Text(printable(cell), style) for cell in cells))
    console = Console()
    with console.capture() as capture:
        console.print(drawing)
    return capture.get().rstrip("\n")
