"""model → presolve → scale → method → unscale, postsolve → check → result"""

import time
from contextlib import ExitStack
from dataclasses import replace

import numpy as np

from lpcli.core.answers import Answer, Solution
from lpcli.core.arrays import reals
from lpcli.core.deadline import Deadline
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Result
from lpcli.core.status import Failed, Status, Stopped
from lpcli.methods.task import Task
from lpcli.pipeline.catalogue import METHODS, resolve
from lpcli.pipeline.check import Check, Measured
from lpcli.pipeline.preparation import Preparation


def run(model: Model, options: Options, observer: Observer, deadline: Deadline) -> Result:
    started = time.perf_counter()
    options = resolve(options)
    if options.maximize or options.minimize:
        model = model.replace(sense="max" if options.maximize else "min")
    warnings = _warnings(model, options)
    for warning in warnings:
        observer.warning(warning)

    with ExitStack() as resources, deadline.catching_interrupts(), np.errstate(all="ignore"):
        task = Task(options, deadline, observer, model.sign, resources)
        flow = _Flow(model, task)
        try:
            flow.solve()
            status, message = Status.OPTIMAL, ""
        except Stopped as stop:
            status, message = stop.status, str(stop)
            flow.settle_for_best()
    point, sign = flow.point, model.sign
    seconds = time.perf_counter() - started
    result = Result(
        model, status, options.method, task.linsolve, tuple(task.stages), seconds, message, warnings=warnings
    )
    if point is None:
        return result
    return replace(
        result,
        objective=sign * point.objective,
        x=point.x,
        reduced_costs=sign * point.z,
        activities=point.activities,
        duals=sign * point.y,
        quality=point.quality,
    )


class _Flow:
    def __init__(self, model: Model, task: Task) -> None:
        self.task = task
        self.check = Check(model.minimisation(), task.options.tol)
        self.preparation = Preparation(self.check.problem)
        self.point: Measured | None = None
        task.accepts = self.accepts

    def solve(self) -> None:
        task, preparation = self.task, self.preparation
        task.deadline.check()
        if self.check.crossed_bounds():
            raise Failed("the model looks infeasible: a lower bound lies above its upper bound")
        if task.options.presolve:
            with task.stage("presolve"):
                preparation.presolve(task)
        elif task.options.scale:
            preparation.scale()
        if preparation.farkas:
            raise Failed("the model looks infeasible: presolve found rows that contradict each other")
        A = preparation.problem.A
        if A.columns == 0 and self.accepts(Solution(reals(0), reals(A.rows))):
            return
        try:
            METHODS[task.options.method].run(preparation.problem, task)
        except Failed as failure:
            if not (task.best and self.accepts(task.best())):
                raise Failed(f"{failure}: the model may be infeasible or unbounded") from None

    def accepts(self, answer: Answer) -> bool:
        restored = self.preparation.restore(answer)
        if not isinstance(restored, Solution):
            return False
        self.point = self.check.measure(restored)
        self.task.observer.detail(f"Check: {self.point.quality}")
        return self.check.is_optimal(self.point)

    def settle_for_best(self) -> None:
        if self.task.best:
            self.accepts(self.task.best())


def _warnings(model: Model, options: Options) -> tuple[str, ...]:
    if options.relax or not model.integer_columns:
        return model.warnings
    relaxed = (
        f"the model marks {model.integer_columns:,} of its columns as integer, but lpcli solves only the linear "
        "relaxation: their values may be fractional. Pass --relax to accept that"
    )
    return (*model.warnings, relaxed)
