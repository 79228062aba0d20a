"""The choice between plain text and Rich, for tables and for the log. Rich is imported only for a terminal."""

import sys
from collections.abc import Sequence

from lpcli.cli.display import streams
from lpcli.cli.display.json_output import IterationLog
from lpcli.cli.display.progress import Progress, Verbosity
from lpcli.core.layout import text_for
from lpcli.core.tables import Table


def print_tables(tables: Sequence[Table]) -> None:
    if streams.is_rich_terminal(sys.stdout):
        from lpcli.cli.display.terminal import drawn

        width = streams.terminal_width(sys.stdout) or streams.USUAL_WIDTH
        streams.answer("\n\n".join(drawn(table, width) for table in tables))
    else:
        streams.answer(text_for(sys.stdout, tables))


def log_tables(tables: Sequence[Table]) -> None:
    """On standard error, for when standard output is meant for a program."""
    streams.log(text_for(sys.stderr, tables))


def open_progress(verbosity: Verbosity, iteration_log: IterationLog | None = None) -> Progress:
    if verbosity > Verbosity.QUIET and streams.is_rich_terminal(sys.stderr) and streams.is_rich_terminal(sys.stdout):
        from lpcli.cli.display.live import LiveProgress

        return LiveProgress(verbosity, iteration_log)
    return Progress(verbosity, iteration_log)
