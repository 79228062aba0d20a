"""The log on standard error, as plain text. `live` shows the same lines on a terminal, with styles."""

import sys
from collections.abc import Callable
from enum import IntEnum
from typing import Literal, TypeAlias

from lpcli.cli.display import streams
from lpcli.cli.display.iteration_table import IterationTable
from lpcli.cli.display.json_output import IterationLog
from lpcli.core.records import FULL_ITERATIONS, IterationRecord, Observer, Pivot, Waypoint

LineKind: TypeAlias = Literal["title", "note", "detail", "warning", "header", "row"]

GROWTH = 1.1  # of the iteration count between two later rows, which makes some 25 rows for each tenfold
LONGEST_SILENCE = 2.0  # seconds, so that a slow solve is still seen to move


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
        self._shown: IterationRecord | None = None
        self._withheld: str | None = None  # the latest row, in case it proves to be the last
        self._pivot_listener: Callable[[Pivot], None] | None = None
        self._follower = Observer()

    @property
    def listens(self) -> bool:
        return self.wants_every_iteration or self._verbosity > Verbosity.QUIET

    def copy_to(self, follower: Observer) -> None:
        """Pass on the stages, the iterations and the path."""
        self._follower, self.wants_path = follower, follower.wants_path
        self.wants_every_iteration |= follower.wants_every_iteration

    def waypoint(self, waypoint: Waypoint) -> None:
        self._follower.waypoint(waypoint)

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
        self._follower.stage(name)
        self._show_withheld()
        self._table = None

    def note(self, text: str) -> None:
        self._say(Verbosity.NORMAL, "note", text)

    def detail(self, text: str) -> None:
        self._say(Verbosity.VERBOSE, "detail", text)

    def warning(self, text: str) -> None:
        self._say(Verbosity.QUIET, "warning", f"warning: {text}")

    def iteration(self, record: IterationRecord) -> None:
        self._follower.iteration(record)
        if self._iteration_log:
            self._iteration_log.write(record)
        if self._verbosity == Verbosity.QUIET:
            return
        if self._table is None or not self._table.suits(record):
            self._show_withheld()
            self._shown = None
            self._table = IterationTable(record, streams.terminal_width(sys.stderr))
            self.show("note", "")
            self.show("header", self._table.header())
        self._withheld = self._table.row(record)
        if self._is_due(record):
            self._shown = record
            self._show_withheld()

    def close(self) -> None:
        self._show_withheld()
        if self._iteration_log:
            self._iteration_log.close()

    def show(self, kind: LineKind, line: str) -> None:
        streams.log(line)

    def _is_due(self, record: IterationRecord) -> bool:
        return (
            self._shown is None
            or self._verbosity == Verbosity.VERBOSE
            or record.iteration <= FULL_ITERATIONS
            or record.iteration >= GROWTH * self._shown.iteration
            or record.seconds >= self._shown.seconds + LONGEST_SILENCE
        )

    def _show_withheld(self) -> None:
        row, self._withheld = self._withheld, None
        if row is not None:
            self.show("row", row)

    def _say(self, least: Verbosity, kind: LineKind, text: str) -> None:
        if self._verbosity >= least:
            self._show_withheld()
            self.show(kind, streams.printable(text))
