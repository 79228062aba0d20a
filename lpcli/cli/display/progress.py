"""The log on standard error, as plain text. `live` shows the same lines on a terminal, with styles."""

import sys
from collections.abc import Callable, Iterable
from enum import IntEnum
from typing import TYPE_CHECKING, Literal, TypeAlias

from lpcli.cli.display import streams
from lpcli.cli.display.json_output import IterationLog
from lpcli.cli.display.summary import describe_model
from lpcli.core.model import Model
from lpcli.core.records import IterationRecord, Observer, Pivot, Waypoint

if TYPE_CHECKING:
    from lpcli.views.iteration_rows import IterationRows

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
        self._rows = None if verbosity == Verbosity.QUIET else self._new_rows()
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

    def begin(self, model: Model, file: str, notes: Iterable[str] = ()) -> None:
        """The model has been read, and the notes say how it was changed."""
        if self._iteration_log:
            self._iteration_log.start()
        if self._verbosity == Verbosity.QUIET:
            return
        from lpcli.views.magnitudes import scaling_remark

        self._say(Verbosity.NORMAL, "title", describe_model(model, file))
        for note in filter(None, (*notes, scaling_remark(model))):
            self.note(note)

    def stage(self, name: str) -> None:
        self._follower.stage(name)
        if self._rows:
            self._rows.end_table()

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
        if self._rows:
            self._rows.add(record)

    def close(self) -> None:
        self._flush()
        if self._iteration_log:
            self._iteration_log.close()

    def show(self, kind: LineKind, line: str) -> None:
        streams.log(line)

    def _new_rows(self) -> "IterationRows":
        from lpcli.views.iteration_rows import IterationRows

        return IterationRows(
            self.show, lambda: streams.terminal_width(sys.stderr), self._verbosity == Verbosity.VERBOSE
        )

    def _flush(self) -> None:
        if self._rows:
            self._rows.flush()

    def _say(self, least: Verbosity, kind: LineKind, text: str) -> None:
        if self._verbosity >= least:
            self._flush()
            self.show(kind, streams.printable(text))
