"""The `exact` stage: prove a result, or put it right."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np
from gmpy2 import mpq

from lpcli.core.basis import Basis
from lpcli.core.deadline import Deadline
from lpcli.core.exact import Exact
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Certificate, Quality, Result
from lpcli.core.states import AT_LOWER, AT_UPPER
from lpcli.core.status import Failed, Status, Stopped
from lpcli.methods.task import Task
from lpcli.pipeline.exact.pivots import NoOptimum
from lpcli.pipeline.exact.prover import Contradiction, Prover, Runaway
from lpcli.proof.exact import check
from lpcli.proof.exact.numbers import as_fraction, exact_numbers
from lpcli.proof.exact.problem import RationalProblem, rounded
from lpcli.proof.exact.vertex import Vertex
from lpcli.proof.violations import Violation

NO_ANSWER = dict.fromkeys(
    ("objective", "x", "reduced_costs", "activities", "duals", "quality", "basis", "certificate"), None
)


def prove(result: Result, options: Options, observer: Observer, deadline: Deadline) -> Result:
    """The exact verdict in place of the floating-point one. Without a proof there is no verdict at all."""
    started, fields = deadline.elapsed(), dict[str, Any]()
    with ExitStack() as resources, deadline.catching_interrupts(), np.errstate(all="ignore"):
        task = Task(options, deadline, observer, result.model.sign, resources)
        task.stages, task.warnings = list(result.stages), list(result.warnings)
        try:
            with task.stage("exact"):
                fields = {**NO_ANSWER, "message": "", **_proved_fields(result, task)}
        except Stopped as stop:
            message = f"{stop} before the exact proof was complete; floating point ended as {result.status}"
            fields = {"status": stop.status, "message": message, "basis": None, "certificate": None}
    if fields["status"].is_verdict and result.status.is_verdict and fields["status"] != result.status:
        task.warn(f"within its tolerance, floating point found the model {result.status}; exactly, it is not")
    seconds = result.seconds + deadline.elapsed() - started
    return replace(result, stages=tuple(task.stages), warnings=tuple(task.warnings), seconds=seconds, **fields)


def _proved_fields(result: Result, task: Task) -> dict[str, Any]:
    model, decimals = exact_numbers(result.model, task.deadline, task.warn)
    problem = RationalProblem.of(model, decimals, task.deadline)
    if crossed := check.crossed_bounds(problem):
        names = tuple((model.column_names + model.row_names)[k] for k in crossed)
        certificate, exact = Certificate(crossed_bounds=names), Exact(crossed_bounds=names)
        return {"status": Status.INFEASIBLE, "certificate": certificate, "exact": exact}
    basis = result.basis.codes_for(model) if result.basis else None
    try:
        answer = Prover(decimals, task).decide(problem, basis, result.status == Status.OPTIMAL)
    except NoOptimum:
        raise Failed("the exact pivots lost their way") from None
    match answer:
        case Vertex():
            return _optimal(problem, answer)
        case Contradiction(y):
            _require(check.farkas_violations(problem, y))
            certificate, exact = Certificate(farkas=rounded(y)), Exact(farkas=_fractions(y))
            return {"status": Status.INFEASIBLE, "certificate": certificate, "exact": exact}
        case Runaway(x, ray):
            _require(check.ray_violations(problem, x, ray))
            point = {"x": rounded(x), "activities": rounded(problem.with_activities(x)[len(x) :])}
            certificate, exact = Certificate(ray=rounded(ray)), Exact(x=_fractions(x), ray=_fractions(ray))
            return {"status": Status.UNBOUNDED, "certificate": certificate, "exact": exact, **point}


def _optimal(problem: RationalProblem, vertex: Vertex) -> dict[str, Any]:
    model, columns, sign = problem.model, problem.model.columns, int(problem.model.sign)
    x, y = vertex.x[:columns], vertex.d[columns:]
    _require(check.optimum_violations(problem, x, y))
    objective = sign * (problem.constant + problem.dot(problem.cost, vertex.x))
    values, multipliers, states = rounded(vertex.x), sign * rounded(vertex.d), vertex.states.copy()
    for k in vertex.nonbasic:
        if vertex.d[k]:  # a fixed variable is said to be at the bound that it leans on
            states[k] = AT_LOWER if vertex.d[k] > 0 else AT_UPPER
    return {
        "status": Status.OPTIMAL,
        "objective": float(rounded([objective])[0]),
        "x": values[:columns],
        "activities": values[columns:],
        "reduced_costs": multipliers[:columns],
        "duals": multipliers[columns:],
        "quality": Quality(0.0, 0.0, 0.0),
        "basis": Basis.from_codes(model, states),
        "exact": Exact(as_fraction(objective), _fractions(x), _fractions([sign * dual for dual in y])),
    }


def _require(violations: Iterable[Violation]) -> None:
    for violation in violations:
        raise Failed(f"the exact check found that {violation}")


def _fractions(vector: Sequence[mpq]) -> tuple[Fraction, ...]:
    return tuple(map(as_fraction, vector))
