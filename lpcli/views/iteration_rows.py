"""Which iterations get a row in a log that people read."""

from collections.abc import Callable
from typing import Literal

from lpcli.core.records import FULL_ITERATIONS, IterationRecord
from lpcli.views.iteration_table import IterationTable
from lpcli.views.search_table import SEARCH, SearchTable, has_new_point

GROWTH = 1.1  # of the iteration count between two later rows, which makes some 25 rows for each tenfold
LONGEST_SILENCE = 2.0  # seconds, so that a slow solve is still seen to move


class IterationRows:
    """The first iterations of each stage, then fewer and fewer, and the last; also each new point of a search.

    `width` gives the room for a table.
    """

    def __init__(
        self,
        show: Callable[[Literal["note", "header", "row"], str], object],
        width: Callable[[], int | None] = lambda: None,
        shows_all: bool = False,
    ) -> None:
        self._show, self._width, self._shows_all = show, width, shows_all
        self._table: IterationTable | SearchTable | None = None
        self._shown: IterationRecord | None = None
        self._withheld: str | None = None  # the latest row, in case it proves to be the last

    def add(self, record: IterationRecord) -> None:
        if self._table is None or not self._table.suits(record):
            self.flush()
            width, self._shown = self._width(), None
            self._table = SearchTable(width) if record.stage == SEARCH else IterationTable(record, width)
            self._show("note", "")
            self._show("header", self._table.header())
        self._withheld = self._table.row(record)
        if self._is_due(record):
            self._shown = record
            self.flush()

    def flush(self) -> None:
        """Show the latest row, if it was held back."""
        row, self._withheld = self._withheld, None
        if row is not None:
            self._show("row", row)

    def end_table(self) -> None:
        self.flush()
        self._table = None

    def _is_due(self, record: IterationRecord) -> bool:
        return (
            self._shown is None
            or self._shows_all
            or has_new_point(record)
            or record.iteration <= FULL_ITERATIONS
            or record.iteration >= GROWTH * self._shown.iteration
            or record.seconds >= self._shown.seconds + LONGEST_SILENCE
        )
