"""An integer solve, from the model to its result. Each function is followed by those that it calls."""

import math
import time
from contextlib import ExitStack, suppress
from dataclasses import replace
from typing import Any

import numpy as np

from lpcli.core.answers import Ruling, Solution
from lpcli.core.errors import LostOptimumError
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Certificate, Result, Stage, relative_gap
from lpcli.core.status import Failed, Status, Stopped
from lpcli.integer.completion import Completion
from lpcli.integer.domain.witness import Witness
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.parts import Parts
from lpcli.integer.program import Program
from lpcli.integer.progress import STAGE, SearchLog
from lpcli.integer.reduced import Reduced
from lpcli.integer.relaxation import linear_options, solve_relaxation
from lpcli.integer.search import BranchAndCut
from lpcli.integer.setting import Setting
from lpcli.integer.start import begin_at, witness_at
from lpcli.methods.monitor import Monitor
from lpcli.numeric.arrays import Codes, Reals, reals
from lpcli.pipeline import flow as linear
from lpcli.pipeline.outcome import Outcome
from lpcli.proof.finding import Finding
from lpcli.system.deadline import Deadline

ONLY_INTEGRALITY = "the relaxation is feasible, so only integrality is at fault"

Fields = dict[str, Any]  # of a result


def run(
    model: Model, options: Options, observer: Observer, deadline: Deadline, basis: Codes | None, start: Reals | None
) -> Result:
    """Solve the model with its integer columns whole. `start` has NaN for each value that is not given."""
    if not model.integer_columns:
        result = linear.run(model, linear_options(options), observer, deadline, basis)
        return replace(result, nodes=0, bound=_bound_of_linear(result))
    started = time.perf_counter()
    if options.maximize or options.minimize:
        model = model.variant(sense="max" if options.maximize else "min")
    with ExitStack() as resources, deadline.catching_interrupts(), np.errstate(all="ignore"):
        monitor = Monitor(deadline, observer, resources, model.sign, options.max_iter)
        monitor.shows_iterates = False  # those of the relaxation belong to the presolved program
        resources.callback(monitor.follow, None)
        for warning in model.warnings:
            monitor.warn(warning)
        fields = _IntegerSolve(model, options, monitor).fields(basis, start)
    fields |= {"method": options.method, "linsolve": monitor.linsolve, "warnings": tuple(monitor.warnings)}
    return Result(model, stages=_with_one_presolve(monitor.stages), seconds=time.perf_counter() - started, **fields)


def _bound_of_linear(result: Result) -> float:
    if result.status == Status.OPTIMAL and result.objective is not None:
        return result.objective
    unproved = math.inf if result.status == Status.INFEASIBLE else -math.inf
    return result.model.sign * unproved if result.bound is None else result.bound


def _with_one_presolve(stages: list[Stage]) -> tuple[Stage, ...]:
    """The relaxation has a presolve of its own, after that of the program."""
    seconds = [stage.seconds for stage in stages if stage.name == "presolve"]
    others = (stage for stage in stages if stage.name != "presolve")
    return (Stage("presolve", 0, sum(seconds)), *others) if seconds else tuple(others)


class _IntegerSolve:
    """`_bound` and `_nodes` hold at any time, for a solve that is stopped."""

    def __init__(self, model: Model, options: Options, monitor: Monitor) -> None:
        self._model, self._options, self._monitor, self._whole = model, options, monitor, Program.of(model)
        self._completion = Completion(model, self._whole, options, monitor.deadline)
        self._incumbent = incumbent = Incumbent(self._completion)
        self._setting = Setting(options, monitor, incumbent, Parts(options.set), SearchLog(monitor, incumbent))
        self._bound, self._nodes = self._whole.least_objective(), 0

    def fields(self, basis: Codes | None, start: Reals | None) -> Fields:
        try:
            fields = self._decide(basis, start)
        except Stopped as stop:
            fields = self._best_point(stop)
        except MemoryError:
            if self._nodes <= 1 and self._incumbent.best is None:
                raise
            fields = self._best_point(Stopped(Status.ITERATION_LIMIT, "the search has run out of memory"))
        for line in self._setting.parts.lines():
            self._monitor.observer.detail(line)
        return fields | {"nodes": self._nodes, "bound": self._model.sign * self._bound + 0.0}

    def _decide(self, basis: Codes | None, start: Reals | None) -> Fields:
        self._monitor.deadline.check()
        witness = witness_at(start, self._completion) if self._options.set["debug"] else None
        if start is not None and witness is None:
            begin_at(start, self._setting)
        if not self._search(basis, witness):
            return self._unbounded_or_infeasible()
        if witness and witness.is_beaten_by(self._bound):
            raise LostOptimumError("the search")
        return self._best_point(None) if self._incumbent.best else self._infeasible()

    def _search(self, basis: Codes | None, witness: Witness | None) -> bool:
        """Returns False if the relaxation is unbounded. A basis belongs to the whole model, and rules out presolve."""
        search = BranchAndCut(Reduced.whole(self._whole), self._setting, witness)
        try:
            if self._options.presolve and basis is None:
                self._presolve(search)
            relaxation = Finding() if search.is_finished else self._relax(search, basis)
            if relaxation.verdict == Status.UNBOUNDED:
                return False
            point = relaxation.point
            with self._monitor.stage(STAGE), ExitStack() as at_the_end:
                at_the_end.callback(search.report, is_last=True)
                at_the_end.callback(search.count_parts)
                search.run(point and Solution(point.x, point.y, point.basis))
        finally:
            self._bound, self._nodes = search.bound, max(search.nodes, int(self._setting.most_nodes > 0))
        return True

    def _presolve(self, search: BranchAndCut) -> None:
        with self._monitor.stage("presolve"):
            search.presolve()
        outcome = "has decided the program" if search.is_finished else f"left {search.program}"
        self._monitor.observer.note(f"Integer presolve {outcome}")

    def _relax(self, search: BranchAndCut, basis: Codes | None) -> Finding:
        """The search needs no verdict from it, since it proves its own bounds. But a named method must not fail."""
        outcome, bound = solve_relaxation(search.program, self._options, self._monitor, basis)
        search.raise_bound(bound)
        if outcome.stop and outcome.finding.verdict is None and (outcome.is_at_limit or self._options.method != "auto"):
            raise outcome.stop
        return outcome.finding

    def _best_point(self, stop: Stopped | None) -> Fields:
        best = self._incumbent.best
        if best is None:
            return Outcome(stop=stop).fields(self._model)
        fields = Outcome(best.finding).fields(self._model)
        if stop is None or relative_gap(best.objective, self._bound) <= self._options.gap:
            return fields
        return fields | {"status": stop.status, "message": str(stop), "optimality": Ruling.NO}

    def _infeasible(self) -> Fields:
        """With the relaxation's own proof, if there is one and the time to find it."""
        self._bound, message = math.inf, "no integer point exists"
        with suppress(Stopped):
            relaxation = self._completion.solve_model(self._model)
            if relaxation.finding.verdict == Status.INFEASIBLE:
                return relaxation.fields(self._model)
            message = ONLY_INTEGRALITY if relaxation.finding.verdict else message
        return {"status": Status.INFEASIBLE, "message": message}

    def _unbounded_or_infeasible(self) -> Fields:
        """With rational numbers, a program whose relaxation has a ray is unbounded if it has any point (Meyer 1974)."""
        self._monitor.observer.note("The relaxation is unbounded; searching for any integer point")
        if (found := self._any_point()) is None:
            return self._infeasible()
        relaxation = self._completion.solve_model(self._model).finding
        if relaxation.verdict != Status.UNBOUNDED:
            raise Failed("the relaxation looks unbounded, but no ray passes the check")
        unbounded = Finding(Status.UNBOUNDED, Ruling.YES, found.point, Certificate(ray=relaxation.ray))
        return Outcome(unbounded).fields(self._model)

    def _any_point(self) -> Finding | None:
        if self._incumbent.best:
            return self._incumbent.best.finding
        without_costs = self._model.variant(c=reals(self._model.columns), constant=0.0)
        with self._monitor.stage(STAGE), self._monitor.unlogged() as monitor:
            solve = _IntegerSolve(without_costs, self._options, monitor)
            try:
                solve._search(None, None)
            finally:
                self._nodes, monitor.iterations = solve._nodes, sum(stage.iterations for stage in monitor.stages)
        return solve._incumbent.best and solve._incumbent.best.finding
