"""The choice between plain text and Rich, for tables and for the log. Rich is imported only for a terminal."""

import sys
from collections.abc import Sequence

from lpcli.cli.display import streams
from lpcli.cli.display.json_output import IterationLog
from lpcli.cli.display.progress import Progress, Verbosity
from lpcli.cli.display.tables import Table, aligned


def print_tables(tables: Sequence[Table]) -> None:
    if streams.is_rich_terminal(sys.stdout):
        from lpcli.cli.display.terminal import drawn

        streams.answer("\n\n".join(map(drawn, tables)))
    else:
        streams.answer("\n\n".join(map(aligned, tables)))


def open_progress(verbosity: Verbosity, iteration_log: IterationLog | None = None) -> Progress:
    if verbosity > Verbosity.QUIET and streams.is_rich_terminal(sys.stderr) and streams.is_rich_terminal(sys.stdout):
        from lpcli.cli.display.live import LiveProgress

        return LiveProgress(verbosity, iteration_log)
    return Progress(verbosity, iteration_log)
