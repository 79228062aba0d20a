"""The layout of the log of an integer search."""

import math

from lpcli.core.records import IterationRecord, clean_zero
from lpcli.core.wording import percent, printable

SEARCH = "search"  # the name of the stage
NOTHING = "-"
WIDTHS = {"nodes": 7, "open": 6, "best": 13, "bound": 13, "gap": 8, "iter": 8, "time": 6}
FOUND_BY_WIDTH = 12  # the column is the last, so a longer name shifts nothing
DROPPED_FIRST = ("iter", "open", "time")  # by a narrow terminal


class SearchTable:
    """A line has the best point's objective and the bound, and names what found the point if that is new."""

    def __init__(self, width: int | None) -> None:
        self._widths = dict(WIDTHS)
        for title in DROPPED_FIRST:
            if width is not None and len(self._line({})) + FOUND_BY_WIDTH > width:
                del self._widths[title]

    def suits(self, record: IterationRecord) -> bool:
        return record.stage == SEARCH

    def header(self) -> str:
        return self._line({title: title for title in WIDTHS}) + "found by"

    def row(self, record: IterationRecord) -> str:
        cells = {
            "nodes": str(record["nodes"]),
            "open": str(record["open"]),
            "best": _objective(record.objective),
            "bound": _objective(record.dual_objective),
            "gap": percent(record.gap) if math.isfinite(record.gap) else NOTHING,
            "iter": str(record.iteration),
            "time": f"{record.seconds:.2f}",
        }
        return (self._line(cells) + printable(str(record["found"]))).rstrip()

    def _line(self, cells: dict[str, str]) -> str:
        return "".join(cells.get(title, "").rjust(width) + " " for title, width in self._widths.items())


def has_new_point(record: IterationRecord) -> bool:
    return bool(record.quantities.get("found"))


def _objective(number: float) -> str:
    """Nine digits, or fewer where they would not fit."""
    if not math.isfinite(number):
        return NOTHING
    text = format(clean_zero(number), ".9g")
    return text if len(text) <= WIDTHS["best"] else format(number, ".6g")
