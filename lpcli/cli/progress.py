"""The log on standard error, as plain text. `live` dresses the same lines for a terminal."""

import sys
from collections.abc import Callable
from enum import IntEnum
from typing import Literal, TypeAlias

from lpcli.cli import streams
from lpcli.cli.iteration_table import IterationTable
from lpcli.cli.outputs import IterationLog
from lpcli.core.records import IterationRecord, Observer, Pivot

LineKind: TypeAlias = Literal["title", "note", "detail", "warning", "header", "row"]


class Verbosity(IntEnum):
    QUIET = 0
    NORMAL = 1
    VERBOSE = 2


class Progress(Observer):
    def __init__(self, verbosity: Verbosity, iteration_log: IterationLog | None) -> None:
        self.wants_every_iteration = iteration_log is not None
        self._verbosity = verbosity
        self._iteration_log = iteration_log
        self._table: IterationTable | None = None
        self._pivot_listener: Callable[[Pivot], None] | None = None

    def send_pivots_to(self, listener: Callable[[Pivot], None]) -> None:
        self.wants_pivots, self._pivot_listener = True, listener

    def pivot(self, pivot: Pivot) -> None:
        if self._pivot_listener:
            self._pivot_listener(pivot)

    def begin(self, title: str) -> None:
        """The model has been read."""
        if self._iteration_log:
            self._iteration_log.start()
        self._say(Verbosity.NORMAL, "title", title)

    def stage(self, name: str) -> None:
        self._table = None

    def note(self, text: str) -> None:
        self._say(Verbosity.NORMAL, "note", text)

    def detail(self, text: str) -> None:
        self._say(Verbosity.VERBOSE, "detail", text)

    def warning(self, text: str) -> None:
        self._say(Verbosity.QUIET, "warning", f"warning: {text}")

    def iteration(self, record: IterationRecord) -> None:
        if self._iteration_log:
            self._iteration_log.write(record)
        if self._verbosity == Verbosity.QUIET:
            return
        if self._table is None or not self._table.suits(record):
            self._table = IterationTable(record, streams.terminal_width(sys.stderr))
            self.show("note", "")
            self.show("header", self._table.header())
        self.show("row", self._table.row(record))

    def close(self) -> None:
        if self._iteration_log:
            self._iteration_log.close()

    def show(self, kind: LineKind, line: str) -> None:
        streams.log(line)

    def _say(self, least: Verbosity, kind: LineKind, text: str) -> None:
        if self._verbosity >= least:
            self.show(kind, streams.printable(text))
