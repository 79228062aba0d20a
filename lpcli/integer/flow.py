"""An integer solve, from the model to its result. Each function is followed by those that it calls."""

import math
import time
from contextlib import ExitStack, suppress
from dataclasses import replace
from typing import Any

import numpy as np

from lpcli.core.answers import Ruling, Solution
from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Certificate, Result, relative_gap
from lpcli.core.status import Failed, Status, Stopped
from lpcli.core.wording import counted
from lpcli.integer import start as first_point
from lpcli.integer.completion import Completion
from lpcli.integer.domain.witness import Witness
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.parts import Parts
from lpcli.integer.program import Program
from lpcli.integer.progress import STAGE, SearchLog
from lpcli.integer.reduced import Reduced
from lpcli.integer.root import linear_options, solve_root
from lpcli.integer.search import BranchAndCut, search_within
from lpcli.integer.setting import Setting
from lpcli.methods.monitor import Monitor
from lpcli.numeric.arrays import Codes, Reals, reals
from lpcli.pipeline import flow as linear
from lpcli.pipeline.outcome import Outcome
from lpcli.proof.finding import Finding
from lpcli.system.deadline import Deadline

ONLY_INTEGRALITY = "the relaxation is feasible, so only integrality is at fault"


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
        resources.callback(monitor.follow, None)
        for warning in model.warnings:
            monitor.warn(warning)
        solve = _IntegerSolve(model, options, monitor)
        fields = solve.fields(basis, start)
    common: dict[str, Any] = {"method": options.method, "linsolve": monitor.linsolve, "stages": tuple(monitor.stages)}
    return Result(model, seconds=time.perf_counter() - started, warnings=tuple(monitor.warnings), **common | fields)


def _bound_of_linear(result: Result) -> float:
    if result.status == Status.OPTIMAL and result.objective is not None:
        return result.objective
    unproved = math.inf if result.status == Status.INFEASIBLE else -math.inf
    return result.model.sign * unproved if result.bound is None else result.bound


def _what_is_left(search: BranchAndCut) -> str:
    if search.is_finished:
        return "Integer presolve has decided the program"
    program = search.program
    integers = np.count_nonzero(program.is_integer & ~program.is_implied)
    sizes = (
        counted(program.rows, "row"),
        counted(program.columns, "column"),
        counted(program.problem.A.nonzeros, "nonzero"),
    )
    return f"Integer presolve left {sizes[0]}, {sizes[1]} ({integers:,} integer), {sizes[2]}"


class _IntegerSolve:
    """`_bound` and `_nodes` hold at any time, for a solve that is stopped."""

    def __init__(self, model: Model, options: Options, monitor: Monitor) -> None:
        self._model, self._options, self._monitor, self._whole = model, options, monitor, Program.of(model)
        self._incumbent = Incumbent(Completion(model, self._whole, options, monitor.deadline))
        self._setting = Setting(
            options, monitor, self._incumbent, Parts(options.set), SearchLog(monitor, self._incumbent)
        )
        self._bound, self._nodes = -math.inf, 0

    def fields(self, basis: Codes | None, start: Reals | None) -> dict[str, Any]:
        """Those of the result."""
        try:
            fields = self._decide(basis, start)
        except Stopped as stop:
            fields = self._best_point(stop)
        except MemoryError:
            if self._nodes == 0:
                raise
            fields = self._best_point(Stopped(Status.ITERATION_LIMIT, "the open nodes fill the memory"))
        return fields | {"nodes": self._nodes, "bound": self._model.sign * self._bound + 0.0}

    def _decide(self, basis: Codes | None, start: Reals | None) -> dict[str, Any]:
        witness = self._witness(start) if self._options.set["debug"] else None
        if start is not None and witness is None:
            self._start_from(start)
        if not self._search(basis, witness):
            return self._unbounded_or_infeasible()
        return self._best_point(None) if self._incumbent.best else self._infeasible()

    def _search(self, basis: Codes | None, witness: Witness | None) -> bool:
        """Returns False if the relaxation is unbounded. A basis belongs to the whole model, and so rules out presolve."""
        setting, monitor = self._setting, self._monitor
        search = BranchAndCut(Reduced.whole(self._whole), setting, witness)
        try:
            if self._options.presolve and basis is None:
                with monitor.stage("presolve"):
                    search.presolve()
                monitor.observer.note(_what_is_left(search))
            vertex = None if search.is_finished else self._root(search, basis)
            if vertex is None and not search.is_finished:
                return False
            with monitor.stage(STAGE):
                try:
                    search.run(vertex)
                finally:
                    assert setting.log is not None
                    setting.log.report(search.bound, search.nodes, search.open_nodes, is_last=True)
        finally:
            self._bound, self._nodes = search.bound, max(search.nodes, int(setting.most_nodes > 0))
            for line in setting.parts.lines():
                monitor.observer.detail(line)
        return True

    def _root(self, search: BranchAndCut, basis: Codes | None) -> Solution | None:
        outcome, bound = solve_root(search.program, self._options, self._monitor, basis)
        search.raise_bound(bound)
        if outcome.is_at_limit:
            assert outcome.stop is not None
            raise outcome.stop
        if outcome.finding.verdict is None:
            raise Failed(f"the relaxation was not solved: {outcome.cause or 'the check refuses its answer'}")
        point = outcome.finding.point if outcome.finding.verdict == Status.OPTIMAL else None
        return point and Solution(point.x, point.y, point.basis)

    def _best_point(self, stop: Stopped | None) -> dict[str, Any]:
        best = self._incumbent.best
        if best is None:
            return Outcome(stop=stop).fields(self._model)
        fields = Outcome(best.finding).fields(self._model)
        if stop is None or relative_gap(best.objective, self._bound) <= self._options.gap:
            return fields
        return fields | {"status": stop.status, "message": str(stop), "optimality": Ruling.NO}

    def _infeasible(self) -> dict[str, Any]:
        """The relaxation's own proof, if there is one and the time to find it."""
        self._bound, fields = math.inf, {"status": Status.INFEASIBLE, "message": "no integer point exists"}
        with suppress(Stopped):
            relaxation = self._incumbent.completion.solve_model(self._model)
            if relaxation.finding.verdict == Status.INFEASIBLE:
                return relaxation.fields(self._model)
            if relaxation.finding.verdict is not None:
                return fields | {"message": ONLY_INTEGRALITY}
        return dict(fields)

    def _unbounded_or_infeasible(self) -> dict[str, Any]:
        """With rational numbers, a program whose relaxation has a ray is unbounded if it has any point (Meyer 1974)."""
        self._monitor.observer.note("The relaxation is unbounded; searching for any integer point")
        best, self._incumbent.best = self._any_point(self._model, self._options), None
        if best is None:
            return self._infeasible()
        relaxation = self._incumbent.completion.solve_model(self._model).finding
        if relaxation.verdict != Status.UNBOUNDED:
            raise Failed("the relaxation looks unbounded, but no ray passes the check")
        unbounded = Finding(Status.UNBOUNDED, Ruling.YES, best.point, Certificate(ray=relaxation.ray))
        return Outcome(unbounded).fields(self._model)

    def _any_point(self, model: Model, options: Options) -> Finding | None:
        with self._monitor.stage(STAGE), self._monitor.unlogged() as monitor:
            idle = _IntegerSolve(model.variant(c=reals(model.columns), constant=0.0), options, monitor)
            try:
                idle._search(None, None)
            finally:
                self._nodes += idle._nodes
                monitor.iterations = sum(stage.iterations for stage in monitor.stages)
        return idle._incumbent.best and idle._incumbent.best.finding

    def _start_from(self, start: Reals) -> None:
        """A start that gives only some integer columns is completed by a short search."""
        whole, incumbent = self._whole, self._incumbent
        fault = first_point.faults_of(self._model, whole, start)
        if fault is None:
            lower, upper = first_point.bounds_of(whole, start)
            finding = incumbent.completion.solve(lower, upper).finding
            if np.array_equal(lower[whole.is_integer], upper[whole.is_integer]):
                incumbent.consider(finding, "start")
            elif finding.verdict == Status.OPTIMAL:
                search_within(Reduced.whole(whole), (lower, upper), self._setting, "start", math.inf)
            if incumbent.best is None and finding.verdict != Status.UNBOUNDED:
                fault = first_point.conflict_in(self._model, finding.certificate)
        if fault:
            self._monitor.warn(f"the start is not used: {fault}")

    def _witness(self, start: Reals | None) -> Witness:
        whole = self._whole
        if start is None or np.isnan(start[whole.is_integer]).any():
            raise OptionError("debug needs an optimal point as the start, with a value for each integer column")
        finding = self._incumbent.completion.solve(*first_point.bounds_of(whole, start)).finding
        if finding.verdict != Status.OPTIMAL or finding.point is None:
            raise OptionError(
                f"debug needs a feasible start: {first_point.conflict_in(self._model, finding.certificate)}"
            )
        return Witness(finding.point.x, finding.point.objective)
