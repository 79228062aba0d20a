"""model → presolve → scale → method → crossover → unscale, postsolve → check → result"""

import time
from contextlib import ExitStack

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.arrays import codes, reals
from lpcli.core.basis import Basis
from lpcli.core.deadline import Deadline
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Result
from lpcli.core.states import BASIC
from lpcli.core.status import Failed, Status, Stopped
from lpcli.methods.task import Task
from lpcli.pipeline.catalogue import METHODS, ends_at_vertex, resolve
from lpcli.pipeline.judge import Judge
from lpcli.pipeline.preparation import Preparation
from lpcli.pipeline.race import race
from lpcli.pipeline.strategy import Attempt, attempts
from lpcli.pipeline.trial import Trial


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
            flow.trial.remember_best()
    seconds = time.perf_counter() - started
    fields = flow.judge.fields(status)
    fields.update(message=message, warnings=tuple(task.warnings))
    return Result(model, status, options.method, task.linsolve, tuple(task.stages), seconds, **fields)


class _Flow:
    def __init__(self, judge: Judge, task: Task) -> None:
        self.judge, self.task, self.options = judge, task, task.options
        self.trial = Trial(Preparation(judge.check.problem), judge, task)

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

    def _solve_prepared(self, presolve: bool) -> None:
        task = self.task
        preparation = self.trial.preparation = Preparation(self.judge.check.problem)
        if presolve:
            with task.stage("presolve"):
                preparation.presolve(task.deadline, self.options.scale)
            for note in preparation.notes():
                task.observer.note(note)
            if self._is_settled_by_presolve(preparation):
                return
            if preparation.farkas is not None or preparation.problem.A.columns == 0:
                task.observer.note("The check does not confirm what presolve found, so the method gets the whole model")
                self._solve_prepared(presolve=False)
                return
        elif self.options.scale:
            preparation.scale()
        *first, last = attempts(self.options, preparation.problem, task.basis is not None)
        for attempt in first:
            try:
                if attempt.beside is None:
                    self.trial.run(attempt)
                else:
                    race(self.trial, attempt, attempt.beside)
            except (Failed, MemoryError) as failure:
                self._note_failure(attempt.method.name, failure)
            else:
                return
        self._run_last(last)

    def _is_settled_by_presolve(self, preparation: Preparation) -> bool:
        A = preparation.problem.A
        if preparation.farkas is not None:
            return self.trial.accepts(preparation.farkas)
        basis = codes(A.rows, BASIC) if ends_at_vertex(self.options) else None
        return A.columns == 0 and self.trial.accepts(Solution(reals(0), reals(A.rows), basis))

    def _run_last(self, attempt: Attempt) -> None:
        """If a named method fails, prove that there is no optimum, or let the failure stand."""
        try:
            self.trial.run(attempt)
        except Failed as failure:
            if self.options.method == "auto":
                raise
            if not attempt.method.has_own_proofs and self.judge.verdict is None:
                self.trial.seek_certificate()
            if self.judge.verdict is None:
                raise Failed(f"{attempt.method.name} failed: {failure}. Try --method auto") from None

    def _note_failure(self, what: str, failure: Exception) -> None:
        self.trial.remember_best()
        self.task.observer.note(f"{what}: {str(failure) or 'out of memory'}; trying another way")


def _warnings(model: Model, options: Options) -> tuple[str, ...]:
    if options.relax or not model.integer_columns:
        return model.warnings
    relaxed = (
        f"the model marks {model.integer_columns:,} of its columns as integer, but lpcli solves only the linear "
        "relaxation: their values may be fractional. Pass --relax to accept that"
    )
    return (*model.warnings, relaxed)
