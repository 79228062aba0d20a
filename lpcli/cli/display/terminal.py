"""A table in colour. Rich gets it in segments, so nothing in a user's name is read as markup, and no line is cut."""

from rich.console import Console
from rich.segment import Segment, Segments
from rich.style import Style

from lpcli.core.layout import Piece, laid_out
from lpcli.core.tables import Table


def drawn(table: Table, width: int) -> str:
    console = Console()
    lines = laid_out(table, width, rule="-" if console.options.ascii_only else "─")
    segments = [Segment(text, Style.parse(style)) for line in lines for text, style in (*line, Piece("\n"))]
    with console.capture() as capture:
        console.print(Segments(segments), crop=False)
    return capture.get().rstrip("\n")
