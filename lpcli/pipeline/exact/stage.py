"""The `exact` stage: prove a result, or put it right."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from lpcli.core.basis import Basis
from lpcli.core.exact import Exact
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.result import Certificate, Quality
from lpcli.core.states import AT_LOWER, AT_UPPER
from lpcli.core.status import Failed, Status, Stopped
from lpcli.methods.monitor import Monitor
from lpcli.methods.task import NoReferee, Task
from lpcli.pipeline.exact.pivots import NoOptimum
from lpcli.pipeline.exact.prover import Contradiction, Prover, Solve, UnboundedDirection
from lpcli.proof.exact import check
from lpcli.proof.exact.numbers import as_fraction, exact_numbers
from lpcli.proof.exact.problem import RationalProblem, rounded
from lpcli.proof.exact.vertex import Vertex
from lpcli.proof.violations import Violation


def proved_fields(
    model: Model, found: dict[str, Any], options: Options, monitor: Monitor, solve: Solve, hides_crossover: bool
) -> dict[str, Any]:
    """The result's fields with the exact verdict in place of the one `found` in floating point. Without a proof there
    is no verdict at all. A crossover that nobody asked for counts as the first part of the proof.
    """
    status, fields = found["status"], found
    if status.is_verdict or status == Status.NUMERICAL_FAILURE:
        try:
            with monitor.stage("exact"):
                task = Task(options, monitor, NoReferee())
                fields = _proved_fields(model, found.get("basis"), status == Status.OPTIMAL, task, solve)
        except Stopped as stop:
            message = f"{stop} before the exact proof was complete; floating point ended as {status}"
            fields = found | {"status": stop.status, "message": message, "basis": None, "certificate": None}
    if fields["status"].is_verdict and status.is_verdict and fields["status"] != status:
        monitor.warn(f"within its tolerance, floating point found the model {status}; exactly, it is not")
    if hides_crossover:
        monitor.merge_stages("exact", ("crossover", "exact"))
    return fields


def _proved_fields(model: Model, start: Basis | None, seems_optimal: bool, task: Task, solve: Solve) -> dict[str, Any]:
    model, decimals = exact_numbers(model, task.monitor.deadline, task.monitor.warn)
    problem = RationalProblem.of(model, decimals, task.monitor.deadline)
    if crossed := check.crossed_bounds(problem):
        names = tuple((model.column_names + model.row_names)[k] for k in crossed)
        certificate, exact = Certificate(crossed_bounds=names), Exact(crossed_bounds=names)
        return {"status": Status.INFEASIBLE, "certificate": certificate, "exact": exact}
    basis = start.codes_for(model) if start else None
    try:
        answer = Prover(decimals, task, solve).decide(problem, basis, seems_optimal)
    except NoOptimum:
        raise Failed("the exact pivots lost their way") from None
    match answer:
        case Vertex():
            return _optimal(problem, answer)
        case Contradiction(y):
            _require(check.farkas_violations(problem, y))
            certificate, exact = Certificate(farkas=rounded(y)), Exact(farkas=_fractions(y))
            return {"status": Status.INFEASIBLE, "certificate": certificate, "exact": exact}
        case UnboundedDirection(x, ray):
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
