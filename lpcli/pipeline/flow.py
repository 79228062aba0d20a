"""model → presolve → scale → method → crossover → unscale, postsolve → check → result"""

import time
from contextlib import ExitStack, suppress

import numpy as np

from lpcli.core.answers import Answer, Ray, Solution
from lpcli.core.arrays import Reals, codes, reals
from lpcli.core.basis import Basis
from lpcli.core.deadline import Deadline
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Result
from lpcli.core.states import BASIC
from lpcli.core.status import Failed, Status, Stopped
from lpcli.methods.crossover import crossover
from lpcli.methods.simplex.driver import dual_simplex
from lpcli.methods.task import Task
from lpcli.pipeline.catalogue import METHODS, ends_at_vertex, resolve, with_parameters
from lpcli.pipeline.check import Measured
from lpcli.pipeline.judge import Judge
from lpcli.pipeline.preparation import Preparation
from lpcli.pipeline.strategy import Attempt, attempts

NEAR_OPTIMAL = 1e-4  # a method that stalls this near to the optimum has done enough for a crossover to finish


def run(model: Model, options: Options, observer: Observer, deadline: Deadline, basis: Basis | None = None) -> Result:
    started = time.perf_counter()
    options = resolve(options, from_basis=basis is not None)
    if options.maximize or options.minimize:
        model = model.replace(sense="max" if options.maximize else "min")
    with ExitStack() as resources, deadline.catching_interrupts(), np.errstate(all="ignore"):
        task = Task(options, deadline, observer, model.sign, resources, basis.codes_for(model) if basis else None)
        for warning in _warnings(model, options):
            task.warn(warning)
        flow = _Flow(Judge(model, options.tol, observer), task)
        try:
            status, message = flow.solve(), ""
        except Stopped as stop:
            status, message = stop.status, str(stop)
            flow.remember_best()
    seconds = time.perf_counter() - started
    fields = flow.judge.fields(status)
    fields.update(message=message, warnings=tuple(task.warnings))
    return Result(model, status, options.method, task.linsolve, tuple(task.stages), seconds, **fields)


class _Flow:
    def __init__(self, judge: Judge, task: Task) -> None:
        self.judge, self.task, self.options = judge, task, task.options
        self.preparation = Preparation(judge.check.problem)
        task.confirms, task.confirms_direction = self._accepts, self._confirms_direction

    def solve(self) -> Status:
        """The verdict, or else `Stopped`. A basis belongs to the whole model, so it rules out presolve."""
        self.task.deadline.check()
        if not self.judge.finds_crossed_bounds():
            presolve = self.options.presolve and self.task.basis is None
            try:
                self._solve_prepared(presolve)
            except Failed as failure:
                # Postsolve can magnify rounding. The simplex method then goes on, from that basis, on the whole model.
                family, point = METHODS[self.options.method].family, self.judge.point
                self.task.basis = point.basis if point and family in ("auto", "simplex") else None
                if not presolve or (family != "auto" and self.task.basis is None):
                    raise
                self._note_failure("With presolve", failure)
                self._solve_prepared(presolve=False)
        assert self.judge.verdict is not None
        return self.judge.verdict

    def remember_best(self) -> None:
        if self.task.best is not None:
            self.judge.remember(self._measure(self.task.best()))
            self.task.best = None

    def _solve_prepared(self, presolve: bool) -> None:
        task = self.task
        self.preparation = Preparation(self.judge.check.problem)
        if presolve:
            with task.stage("presolve"):
                self.preparation.presolve(task)
            if self._is_settled_by_presolve():
                return
            if self.preparation.farkas is not None or self.preparation.problem.A.columns == 0:
                task.observer.note("The check does not confirm what presolve found, so the method gets the whole model")
                self._solve_prepared(presolve=False)
                return
        elif self.options.scale:
            self.preparation.scale()
        *first, last = attempts(self.options, self.preparation.problem, task.basis is not None)
        for attempt in first:
            try:
                self._attempt(attempt)
            except (Failed, MemoryError) as failure:
                self._note_failure(attempt.method.name, failure)
            else:
                return
        try:
            self._attempt(last)
        except Failed as failure:
            if self.options.method == "auto":
                raise
            self._seek_certificate(last, failure)

    def _is_settled_by_presolve(self) -> bool:
        A = self.preparation.problem.A
        if self.preparation.farkas is not None:
            return self._accepts(self.preparation.farkas)
        basis = codes(A.rows, BASIC) if ends_at_vertex(self.options) else None
        return A.columns == 0 and self._accepts(Solution(reals(0), reals(A.rows), basis))

    def _attempt(self, attempt: Attempt) -> None:
        task, problem, method = self.task, self.preparation.problem, attempt.method
        assert method.run is not None
        task.options = with_parameters(method, self.options)
        task.accepts = self._accepts_any_optimum if attempt.crossover else self._accepts
        try:
            with task.stage(method.name):
                answer = method.run(problem, task)
        except Failed:
            if not (attempt.crossover and task.best and self._measure(task.best()).quality.worst <= NEAR_OPTIMAL):
                raise
            answer = task.best()
        if attempt.crossover and isinstance(answer, Solution):
            task.accepts = self._accepts
            self.remember_best()
            with task.stage("crossover"):
                crossover(problem, answer, task)

    def _seek_certificate(self, attempt: Attempt, failure: Failed) -> None:
        """A named method has failed: prove that there is no optimum, or let the failure stand."""
        name = attempt.method.name
        if not attempt.method.has_own_proofs and self.judge.verdict is None:
            self.remember_best()
            self.task.accepts = self._accepts_any_optimum
            try:
                with self.task.stage("certificate"), suppress(Failed):
                    dual_simplex(self.preparation.problem, self.task)
            finally:
                self.task.best = None
            if self.judge.verdict is not None:
                return
        raise Failed(f"{name} failed: {failure}. Try --method auto")

    def _accepts(self, answer: Answer) -> bool:
        return self.judge.accepts(self.preparation.restore(answer))

    def _confirms_direction(self, direction: Reals) -> bool:
        ray = self.preparation.restore(Ray(direction, direction))
        return isinstance(ray, Ray) and self.judge.check.improving_direction(ray.direction) is not None

    def _accepts_any_optimum(self, answer: Answer) -> bool:
        """For a stage whose optimum is not reported, and only ends it."""
        return isinstance(answer, Solution) or self._accepts(answer)

    def _measure(self, point: Solution) -> Measured:
        restored = self.preparation.restore(point)
        assert isinstance(restored, Solution)
        return self.judge.check.measure(restored)

    def _note_failure(self, what: str, failure: Exception) -> None:
        self.remember_best()
        self.task.observer.note(f"{what}: {str(failure) or 'out of memory'}; trying another way")


def _warnings(model: Model, options: Options) -> tuple[str, ...]:
    if options.relax or not model.integer_columns:
        return model.warnings
    relaxed = (
        f"the model marks {model.integer_columns:,} of its columns as integer, but lpcli solves only the linear "
        "relaxation: their values may be fractional. Pass --relax to accept that"
    )
    return (*model.warnings, relaxed)
