"""What a plot needs to know of a solve, gathered while it runs."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import IterationRecord, Observer, Waypoint
from lpcli.core.result import Result
from lpcli.core.states import AT_UPPER, BASIC
from lpcli.numeric.arrays import Codes, Reals

PLANE = 2  # the number of variables for which the region and the path are drawn


@dataclass
class StageTrace:
    name: str
    records: list[IterationRecord] = field(default_factory=list)
    path: list[Waypoint] = field(default_factory=list)
    in_phase_one: list[int] = field(default_factory=list)  # places in `path`

    def phase_one_spans(self) -> list[tuple[int, int]]:
        """For each stay in phase 1, its first iteration and the one that ends it."""
        spans: list[tuple[int, int]] = []
        for record, following in zip(self.records, self.records[1:] + self.records[-1:], strict=True):
            if _is_in_phase_one(record):
                goes_on = spans and spans[-1][1] == record.iteration
                spans.append((spans.pop()[0] if goes_on else record.iteration, following.iteration))
        return spans


class Trace(Observer):
    wants_every_iteration = True

    def __init__(self, model: Model, is_integer: bool = False) -> None:
        self.wants_path = model.columns == PLANE and not is_integer
        self._model = model
        self._stages: list[StageTrace] = []

    def suited(self, options: Options) -> Options:
        """A path needs the user's variables, which presolve removes, and one method at a time."""
        return replace(options, presolve=False, threads=1) if self.wants_path else options

    @property
    def stages(self) -> list[StageTrace]:
        """The stages that have iterated."""
        return [stage for stage in self._stages if stage.records]

    def stage(self, name: str) -> None:
        self._stages.append(StageTrace(name))

    def iteration(self, record: IterationRecord) -> None:
        """A method gives its waypoint first, and then the record of the same iteration."""
        stage = self._stages[-1]
        stage.records.append(record)
        if stage.path and _is_in_phase_one(record):
            stage.in_phase_one.append(len(stage.path) - 1)

    def waypoint(self, waypoint: Waypoint) -> None:
        if waypoint.basis is not None:
            waypoint = Waypoint(_basic_solution(self._model, waypoint.basis))
        if np.isfinite(waypoint.x).all():
            self._stages[-1].path.append(waypoint)


class TracedSolve(NamedTuple):
    label: str
    result: Result
    trace: Trace

    def as_one_stage(self) -> StageTrace:
        """All its stages under its label, with the iterations counted through."""
        whole = StageTrace(self.label)
        for stage in self.trace.stages:
            before = whole.records[-1].iteration if whole.records else 0
            whole.records += [replace(record, iteration=before + record.iteration) for record in stage.records]
            whole.path += stage.path
        return whole


def _is_in_phase_one(record: IterationRecord) -> bool:
    return record.quantities.get("phase") == 1


def _basic_solution(model: Model, basis: Codes) -> Reals:
    """Where the nonbasic variables rest on their true bounds: the one named, or else the other, or else zero."""
    lower, upper = np.append(model.column_lower, model.row_lower), np.append(model.column_upper, model.row_upper)
    resting = np.where(np.isfinite(upper) & ((basis == AT_UPPER) | np.isinf(lower)), upper, lower)
    normals, tight = np.vstack((np.eye(PLANE), model.matrix.to_dense())), basis != BASIC
    x: Reals = np.linalg.lstsq(normals[tight], np.where(np.isfinite(resting), resting, 0.0)[tight])[0]
    return x
