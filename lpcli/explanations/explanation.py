"""A result, with the reasons for it."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lpcli.core.layout import text_for
from lpcli.core.records import Observer
from lpcli.core.result import Result
from lpcli.core.status import Status, Stopped
from lpcli.core.tables import Table
from lpcli.explanations.conflict import Conflict
from lpcli.explanations.conflict_search import ConflictSearch, find_conflict
from lpcli.explanations.integrality import Integrality, integrality
from lpcli.explanations.ranging import Ranging, ranging
from lpcli.explanations.relaxation import Relaxation, smallest_relaxation
from lpcli.explanations.runaway import Runaway
from lpcli.explanations.series import Series
from lpcli.explanations.telling.conflicts import conflict_tables
from lpcli.explanations.telling.optimum import optimum_tables
from lpcli.explanations.telling.page import LINES, Page
from lpcli.explanations.telling.repairs import extent, relaxation_tables
from lpcli.explanations.telling.verdict import integrality_tables, opening, runaway_tables


@dataclass(frozen=True, eq=False, repr=False)
class Explanation:
    """An optimum has its `ranging`; an infeasible model its `conflict` and `relaxation`; an unbounded one its
    `runaway`. If a limit or a failure cut one short or left it out, `stopped` is that status, and `message` says so.

    An integer solve has its `integrality` too, and its ranges are those with the integer columns fixed.
    `print` shows the tables of `lpcli explain`.
    """

    result: Result
    ranging: Ranging | None = None
    conflict: Conflict | None = None
    relaxation: Relaxation | None = None
    runaway: Runaway | None = None
    stopped: Status | None = None
    message: str = ""
    integrality: Integrality | None = None

    def __repr__(self) -> str:
        return f"<Explanation of {self.result!r}>"

    def __str__(self) -> str:
        return self.text()

    def text(self, rows: Any = None, columns: Any = None, top: int | None = LINES) -> str:
        """The tables, with `top` lines of each or else all. `rows` and `columns` are patterns of what to show."""
        return text_for(sys.stdout, self.tables(Page(self.result.model, top, rows=rows, columns=columns)))

    def tables(self, page: Page) -> list[Table]:
        result = self.result
        first_words = [opening(result, self.message)]
        if self.conflict and self.relaxation and len(self.conflict.rows) > LINES:  # which pushes that off the screen
            first_words.append(f"It becomes feasible with a change of {extent(self.relaxation)}, as shown below.")
        found = [page.prose(" ".join(first_words))]
        if self.integrality:
            found += integrality_tables(page, result, self.integrality)
        if self.ranging:
            found += optimum_tables(page, result, self.ranging)
        if self.conflict:
            found += conflict_tables(page, self.conflict)
        if self.relaxation:
            found += relaxation_tables(page, result, self.relaxation)
        if self.runaway:
            found += runaway_tables(page, result, self.runaway)
        return found

    def as_dict(self, file: str | None = None, read_seconds: float | None = None) -> dict[str, Any]:
        return {**self.result.as_dict(file, read_seconds), **self.reasons_as_dict()}

    def reasons_as_dict(self) -> dict[str, Any]:
        """What an explanation adds to the JSON result."""
        model = self.result.model
        return {
            "ranging": self.ranging and self.ranging.as_dict(model),
            "conflict": self.conflict and self.conflict.as_dict(),
            "relaxation": self.relaxation and self.relaxation.as_dict(),
            "runaway": self.runaway and self.runaway.as_dict(model),
            "integrality": self.integrality and self.integrality.as_dict(),
            "message": self.message or self.result.message,
        }


def explained(result: Result, series: Series, observer: Observer) -> Explanation:
    """Find the reasons for the verdict of a result. An optimal one needs its basis."""
    reasons = _of_a_linear_program if result.nodes is None else _of_a_search
    parts: dict[str, Any] = {}
    try:
        for name, part in reasons(result, series.auxiliary(), observer):
            parts[name] = part
    except Stopped as stop:
        parts |= {"stopped": stop.status, "message": f"the explanation is incomplete: {stop}"}
    return Explanation(result, **parts)


def _of_a_linear_program(result: Result, series: Series, observer: Observer) -> Iterator[tuple[str, object]]:
    """Yield each part with its field's name as soon as it is found, so that a limit loses only the later ones."""
    if result.status == Status.OPTIMAL:
        observer.stage("ranging")
        yield "ranging", ranging(result, series.deadline)
    elif result.status == Status.INFEASIBLE:
        yield from _of_infeasibility(result, series, observer)
    elif result.certificate and result.certificate.ray is not None:
        yield "runaway", Runaway.along(result.certificate.ray, result.model)


def _of_infeasibility(result: Result, series: Series, observer: Observer) -> Iterator[tuple[str, object]]:
    """The relaxation has to mend every conflict, and so may show a smaller one than the certificate does."""
    observer.stage("conflict")
    conflict, stop = find_conflict(result, series.deadline, series.options.threads)
    yield "conflict", conflict
    if stop:
        raise stop
    observer.stage("relaxation")
    relaxation, farkas = smallest_relaxation(result.model, series)
    yield "relaxation", relaxation
    if len(conflict.rows) > 1:
        search = ConflictSearch(result.model, series.deadline, series.options.threads)
        yield "conflict", search.smaller_than(conflict, farkas)


def _of_a_search(result: Result, series: Series, observer: Observer) -> Iterator[tuple[str, object]]:
    """A certificate is one of the relaxation, and is explained as such. The time limit and Ctrl-C leave no time."""
    if result.certificate is not None:
        yield from _of_a_linear_program(result, series, observer)
    elif result.status not in (Status.TIME_LIMIT, Status.INTERRUPTED):
        observer.stage("integrality")
        relaxed = series.solve(result.model)
        series.deadline.check()
        yield "integrality", integrality(result, relaxed)
        if relaxed.status == result.status == Status.INFEASIBLE:
            yield from _of_a_linear_program(relaxed, series, observer)
        elif result.x is not None and (result.basis is not None or result.status == Status.OPTIMAL):
            observer.stage("ranging")
            ranges = ranging(replace(result, model=result.model.with_integers_fixed(result.x)), series.deadline)
            ranges.costs[result.model.integer] = -np.inf, np.inf  # no cost moves a fixed column
            yield "ranging", ranges
