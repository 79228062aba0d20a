"""A result, with the reasons for it."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Result
from lpcli.core.status import Status, Stopped
from lpcli.explanations.conflict import Conflict, find_conflict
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
    """

    result: Result
    ranging: Ranging | None = None
    conflict: Conflict | None = None
    relaxation: Relaxation | None = None
    runaway: Runaway | None = None
    stopped: Status | None = None
    message: str = ""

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
            "message": self.message or self.result.message,
        }


def explained(result: Result, options: Options, observer: Observer, deadline: Deadline) -> Explanation:
    """Find the reasons for the verdict of a result. An optimal one needs its basis."""
    solve = partial(solve_auxiliary, deadline, threads=options.threads)
    parts: dict[str, Any] = {}
    try:
        with deadline.catching_interrupts(), np.errstate(all="ignore"):
            if result.status == Status.OPTIMAL:
                observer.stage("ranging")
                parts["ranging"] = ranging(result, deadline)
            elif result.status == Status.INFEASIBLE:
                observer.stage("conflict")
                parts["conflict"] = find_conflict(result, solve, deadline)
                observer.stage("relaxation")
                parts["relaxation"] = smallest_relaxation(result.model, solve)
            elif result.certificate and result.certificate.ray is not None:
                direction = result.certificate.ray / np.abs(result.certificate.ray).max()
                parts["runaway"] = Runaway(direction, float(np.sum(result.model.c * direction)))
    except Stopped as stop:
        parts |= {"stopped": stop.status, "message": f"the explanation is incomplete: {stop}"}
    return Explanation(result, **parts)


def solve_auxiliary(deadline: Deadline, model: Model, **settings: Any) -> Result:
    """Solve a model that serves an explanation. The time limit and Ctrl-C raise `Stopped`."""
    found = flow.run(model, resolve(Options(**settings)), Observer(), deadline)
    if not found.status.is_verdict:
        deadline.check()
    return found
