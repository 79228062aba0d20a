"""A result, with the reasons for it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Result
from lpcli.core.status import Status, Stopped
from lpcli.explanations.conflict import Conflict, find_conflict
from lpcli.explanations.integrality import Integrality, integrality
from lpcli.explanations.ranging import Ranging, ranging
from lpcli.explanations.relaxation import Relaxation, smallest_relaxation
from lpcli.numeric.arrays import Reals
from lpcli.pipeline import flow
from lpcli.pipeline.catalogue import resolve
from lpcli.system.deadline import Deadline


@dataclass(frozen=True, eq=False)
class Runaway:
    """From the result's point, each step along `direction`, whose largest entry is ±1, adds `gain` to the objective."""

    direction: Reals
    gain: float

    def as_dict(self, model: Model) -> dict[str, Any]:
        moving = {model.column_names[j]: float(self.direction[j]) for j in np.flatnonzero(self.direction)}
        return {"direction": moving, "gain": self.gain}


@dataclass(frozen=True, eq=False)
class Explanation:
    """An optimum has its `ranging`; an infeasible model its `conflict` and `relaxation`; an unbounded one its
    `runaway`. If a limit or a failure left one out, `stopped` is that status, and `message` says so.

    An integer solve has its `integrality` too, and its ranges are those with the integer columns fixed.
    """

    result: Result
    ranging: Ranging | None = None
    conflict: Conflict | None = None
    relaxation: Relaxation | None = None
    runaway: Runaway | None = None
    stopped: Status | None = None
    message: str = ""
    integrality: Integrality | None = None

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


class _Inquiry(NamedTuple):
    """The means by which reasons are sought."""

    solve: Callable[..., Result]
    observer: Observer
    deadline: Deadline


def explained(result: Result, options: Options, observer: Observer, deadline: Deadline) -> Explanation:
    """Find the reasons for the verdict of a result. An optimal one needs its basis."""
    inquiry = _Inquiry(partial(solve_auxiliary, deadline, threads=options.threads), observer, deadline)
    parts: dict[str, Any] = {}
    try:
        with deadline.catching_interrupts(), np.errstate(all="ignore"):
            for name, part in (_of_a_linear_program if result.nodes is None else _of_a_search)(result, inquiry):
                parts[name] = part
    except Stopped as stop:
        parts |= {"stopped": stop.status, "message": f"the explanation is incomplete: {stop}"}
    return Explanation(result, **parts)


def _of_a_linear_program(result: Result, inquiry: _Inquiry) -> Iterator[tuple[str, object]]:
    """Yield each part with its field's name as soon as it is found, so that a limit loses only the later ones."""
    solve, observer, deadline = inquiry
    if result.status == Status.OPTIMAL:
        observer.stage("ranging")
        yield "ranging", ranging(result, deadline)
    elif result.status == Status.INFEASIBLE:
        observer.stage("conflict")
        yield "conflict", find_conflict(result, solve, deadline)
        observer.stage("relaxation")
        yield "relaxation", smallest_relaxation(result.model, solve)
    elif result.certificate and result.certificate.ray is not None:
        direction = result.certificate.ray / np.abs(result.certificate.ray).max()
        yield "runaway", Runaway(direction, float(np.sum(result.model.c * direction)))


def _of_a_search(result: Result, inquiry: _Inquiry) -> Iterator[tuple[str, object]]:
    """A certificate is one of the relaxation, and is explained as such. The time limit and Ctrl-C leave no time."""
    if result.certificate is not None:
        yield from _of_a_linear_program(result, inquiry)
    elif result.status not in (Status.TIME_LIMIT, Status.INTERRUPTED):
        inquiry.observer.stage("integrality")
        relaxed = inquiry.solve(result.model, relax=True)
        yield "integrality", integrality(result, relaxed)
        if relaxed.status == result.status == Status.INFEASIBLE:
            yield from _of_a_linear_program(relaxed, inquiry)
        elif result.x is not None and (result.basis is not None or result.status == Status.OPTIMAL):
            inquiry.observer.stage("ranging")
            ranges = ranging(replace(result, model=result.model.with_integers_fixed(result.x)), inquiry.deadline)
            ranges.costs[result.model.integer] = -np.inf, np.inf  # no cost moves a fixed column
            yield "ranging", ranges


def solve_auxiliary(deadline: Deadline, model: Model, **settings: Any) -> Result:
    """Solve a model that serves an explanation. The time limit and Ctrl-C raise `Stopped`."""
    found = flow.run(model, resolve(Options(**settings)), Observer(), deadline)
    if not found.status.is_verdict:
        deadline.check()
    return found
