"""The answer of a sweep."""

import csv
import io
import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from numbers import Integral
from typing import Any

from lpcli.core.errors import OptionError
from lpcli.core.layout import text_for
from lpcli.core.model import Model, Sense
from lpcli.core.records import Observer
from lpcli.core.result import SCHEMA, Result, finite_or_none
from lpcli.core.status import Status, Stopped
from lpcli.core.tables import Table
from lpcli.core.version import VERSION
from lpcli.explanations.series import Series
from lpcli.explanations.sweep.path import Quantity, path_between
from lpcli.explanations.sweep.points import CurvePoint
from lpcli.explanations.sweep.tracing import Sample, Tracing, chord_slope
from lpcli.explanations.sweep.wording import curve_tables
from lpcli.explanations.telling.page import Layout

# Unless a number is given, the checks of all points together pass over about so many entries, which takes seconds.
CHECKED_ENTRIES = 2e7
FEWEST_POINTS = 25  # but on any model there are enough to draw a curve
VALUE_DIGITS = 13  # of the number that moves: the further ones come from the rounding of its share
INTEGER_POINTS = 11  # each is a search, and these fall on every tenth


@dataclass(frozen=True, eq=False, repr=False)
class Curve:
    """The optimum at some shares of a change. If that moves only one limit or cost, `quantity` names it.

    Between two optimal points of a linear program, the optimum is within `deviation` of their straight line. That is 0
    if every kink is among the points, and None for an integer program, or if `message` tells of a limit.
    """

    points: tuple[CurvePoint, ...]
    status: Status
    sense: Sense = "min"
    quantity: Quantity | None = None
    deviation: float | None = None
    message: str = ""
    seconds: float = 0.0
    warnings: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<Curve {self.status}: {len(self.points)} points>"

    def __str__(self) -> str:
        return text_for(sys.stdout, self.tables(Layout()))

    def tables(self, layout: Layout) -> list[Table]:
        return list(curve_tables(layout, self.points, self.sense, self.quantity, self.deviation, self.message))

    def as_dict(self, file: str | None = None, read_seconds: float | None = None) -> dict[str, Any]:
        return {
            "schema": SCHEMA,
            "version": VERSION,
            "file": file,
            "status": str(self.status),
            "message": self.message,
            "points": [point.as_dict() for point in self.points],
            "quantity": self.quantity and self.quantity._asdict(),
            "deviation": self.deviation,
            "seconds": {"read": read_seconds, "solve": self.seconds},
            "warnings": list(self.warnings),
        }

    def as_csv(self) -> str:
        text = io.StringIO()
        csv.writer(text).writerows((CurvePoint._fields, *self.points))
        return text.getvalue()


def checked_points(points: object) -> int | None:
    if points is not None and not (isinstance(points, Integral) and int(points) >= 2):
        raise OptionError(f"points must be a whole number, 2 or more, not {points!r}")
    return None if points is None else int(points)


def swept(first: Result, end: Model, points: int | None, series: Series, observer: Observer) -> Curve:
    """Go from the result for the model as it is given, to the changed model `end`."""
    model, began = first.model, series.deadline.elapsed() - first.seconds
    if not (first.status.is_verdict or (series.is_integer and first.status == Status.ITERATION_LIMIT)):
        return Curve((), first.status, model.sense, message=first.message, warnings=first.warnings)
    path = path_between(first, end)
    tracing = Tracing(path, series, observer, points or _usual_points(model, series.is_integer))
    try:
        (tracing.evenly if series.is_integer else tracing.by_kinks)(first)
        status, message = _ending(list(tracing.samples.values()))
    except Stopped as stop:
        status, message = stop.status, f"the sweep is incomplete: {stop}"
    deviation = None if message or series.is_integer else tracing.deviation()
    samples = sorted(tracing.samples.values()) if series.is_integer else tracing.kinks()
    found, seconds = tuple(_points(samples, path.quantity)), series.deadline.elapsed() - began
    return Curve(found, status, model.sense, path.quantity, deviation, message, seconds, first.warnings)


def _usual_points(model: Model, is_integer: bool) -> int:
    entries = model.nonzeros + model.rows + model.columns
    return INTEGER_POINTS if is_integer else max(FEWEST_POINTS, int(CHECKED_ENTRIES / entries))


def _ending(samples: list[Sample]) -> tuple[Status, str]:
    """A sweep is optimal if every point has a verdict, and any an optimum."""
    statuses = [sample.status for sample in samples]
    if undecided := [status for status in statuses if not status.is_verdict]:
        return undecided[0], f"{len(undecided)} of the searches ended without a verdict, at their best points"
    return Status.OPTIMAL if Status.OPTIMAL in statuses else statuses[0], ""


def _points(samples: list[Sample], quantity: Quantity | None) -> Iterator[CurvePoint]:
    """A point has the slope that leads on from it. The last optimum has the one that leads to it."""
    slopes = [math.nan, *(_slope(*pair) for pair in pairwise(samples)), math.nan]
    for sample, (before, after) in zip(samples, pairwise(slopes), strict=False):
        slope = (before if math.isnan(after) else after) + 0.0
        value = price = None
        if quantity:
            distance = quantity.last - quantity.first
            value = quantity.last if sample.share == 1 else quantity.first + sample.share * distance
            value = float(f"{value:.{VALUE_DIGITS}g}") if 0 < sample.share < 1 else value
            price = finite_or_none(slope / distance + 0.0)
        yield CurvePoint(sample.share, sample.status, sample.objective, finite_or_none(slope), value, price)


def _slope(left: Sample, right: Sample) -> float:
    """That of their chord, or 0 if they differ only by noise."""
    slope = chord_slope(left, right)
    return 0.0 if abs(slope) * (right.share - left.share) <= min(left.noise, right.noise) else slope
