"""The exact answer as a `Finding`: for the stage `exact`, and for the last step of precision escalation."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeAlias

from gmpy2 import mpq

from lpcli.core.answers import Ruling, Solution
from lpcli.core.decimals import Decimals
from lpcli.core.exact import Exact
from lpcli.core.model import Model
from lpcli.core.result import Certificate, Quality
from lpcli.core.states import AT_LOWER, AT_UPPER
from lpcli.core.status import Failed, Status
from lpcli.methods.task import Task
from lpcli.numeric.arrays import reals
from lpcli.proof.check import Check, Measured
from lpcli.proof.exact import check as exact_check
from lpcli.proof.exact.numbers import as_fraction
from lpcli.proof.exact.problem import RationalProblem, rounded
from lpcli.proof.exact.vertex import Vertex
from lpcli.proof.finding import Finding
from lpcli.proof.violations import Violation
from lpcli.refine.exact.pivots import ExactAnswer, ExactFarkas, ExactRay
from lpcli.refine.exact.prover import Prover

Search: TypeAlias = Callable[[Prover, RationalProblem], ExactAnswer]


def exact_finding(model: Model, check: Check, task: Task, search: Search) -> Finding:
    """The exact check awards the verdict. The one in floating point only describes the rounded values."""
    decimals = model.decimals or Decimals()
    problem = RationalProblem.of(model, decimals, task.monitor.deadline)
    if crossed := exact_check.crossed_bounds(problem):
        names = tuple((model.column_names + model.row_names)[k] for k in crossed)
        return Finding(
            Status.INFEASIBLE, Ruling.YES, None, Certificate(crossed_bounds=names), Exact(crossed_bounds=names)
        )
    match search(Prover(decimals, task), problem):
        case Vertex() as vertex:
            return _optimal(problem, check, vertex)
        case ExactFarkas(y):
            _require(exact_check.farkas_violations(problem, y))
            exact, margin = Exact(farkas=_fractions(y)), float(rounded([exact_check.farkas_margin(problem, y)])[0])
            return Finding(Status.INFEASIBLE, Ruling.YES, None, Certificate(rounded(y)), exact, margin=margin)
        case ExactRay(x, ray):
            _require(exact_check.ray_violations(problem, x, ray))
            certificate, exact = Certificate(ray=rounded(ray)), Exact(x=_fractions(x), ray=_fractions(ray))
            return Finding(Status.UNBOUNDED, Ruling.YES, _rounded_point(problem, check, x), certificate, exact)


def _optimal(problem: RationalProblem, check: Check, vertex: Vertex) -> Finding:
    columns, sign = problem.model.columns, int(problem.model.sign)
    x, y = vertex.x[:columns], vertex.d[columns:]
    _require(exact_check.optimum_violations(problem, x, y))
    objective, states = problem.constant + problem.dot(problem.cost, vertex.x), vertex.states.copy()
    for k in vertex.nonbasic:
        if vertex.d[k]:  # a fixed variable is said to be at its complementary bound
            states[k] = AT_LOWER if vertex.d[k] > 0 else AT_UPPER
    point = _rounded_point(problem, check, x)
    point = point._replace(
        y=rounded(y),
        z=rounded(vertex.d[:columns]),
        basis=states,
        objective=float(rounded([objective])[0]),
        quality=Quality(0.0, 0.0, 0.0, point.quality.row_violation),
    )
    exact = Exact(as_fraction(sign * objective), _fractions(x), _fractions([sign * dual for dual in y]))
    return Finding(Status.OPTIMAL, Ruling.YES, point, None, exact, remainder=float(objective - mpq(point.objective)))


def _rounded_point(problem: RationalProblem, check: Check, x: Sequence[mpq]) -> Measured:
    values, point = rounded(problem.with_activities(x)), check.measure(Solution(rounded(x), reals(problem.model.rows)))
    return point._replace(x=values[: len(x)], activities=values[len(x) :])


def _require(violations: Iterable[Violation]) -> None:
    for violation in violations:
        raise Failed(f"the exact check found that {violation}")


def _fractions(vector: Sequence[mpq]) -> tuple[Fraction, ...]:
    return tuple(map(as_fraction, vector))
