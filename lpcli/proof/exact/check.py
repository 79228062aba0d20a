"""The check in rational arithmetic. It has no tolerance, and sees only the model and the fractions of an answer."""

from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from lpcli.linalg.exact.matrix import ZERO
from lpcli.proof.exact.problem import RationalProblem, rounded
from lpcli.proof.violations import Violation, variable_name


def optimum_violations(problem: RationalProblem, x: Sequence[mpq], y: Sequence[mpq]) -> Iterator[Violation]:
    """Yield what violates optimality: x must be feasible, and at the complementary bound of each multiplier."""
    values = problem.with_activities(x)
    yield from _bound_violations(problem, values)
    for k, multiplier in enumerate(problem.deadline.paced(problem.reduced_costs(problem.cost, y))):
        bound = problem.bound(k, -multiplier)
        if multiplier and bound != values[k]:
            what = "dual" if k >= problem.model.columns else "reduced cost"
            yield _violation(problem, k, f"has a {what}, but is not at its complementary bound", multiplier)


def farkas_violations(problem: RationalProblem, y: Sequence[mpq]) -> Iterator[Violation]:
    """Yield the faults of a Farkas vector: y and −Aᵀy times their bounds must sum to more than zero."""
    multipliers = problem.reduced_costs([ZERO] * len(problem.cost), y)
    for k, multiplier in enumerate(multipliers):
        if multiplier and problem.bound(k, -multiplier) is None:
            yield _violation(problem, k, "has a multiplier whose complementary bound is infinite", multiplier)
    if (total := farkas_margin(problem, y)) <= 0:
        yield Violation("certificate", "adds up to no contradiction", abs(rounded([total])[0]))


def farkas_margin(problem: RationalProblem, y: Sequence[mpq]) -> mpq:
    """y and −Aᵀy, times their finite complementary bounds."""
    multipliers = problem.reduced_costs([ZERO] * len(problem.cost), y)
    return problem.dot([problem.bound(k, -one) or ZERO for k, one in enumerate(multipliers)], multipliers)


def ray_violations(problem: RationalProblem, x: Sequence[mpq], ray: Sequence[mpq]) -> Iterator[Violation]:
    """Yield the faults of a ray: x must be feasible, no bound may stop it, and the objective must fall along it."""
    yield from _bound_violations(problem, problem.with_activities(x))
    changes = problem.with_activities(ray)
    for k, change in enumerate(changes):
        if change and problem.bound(k, change) is not None:
            yield _violation(problem, k, "meets a bound along the ray", change)
    if (slope := problem.dot(problem.cost, changes)) >= 0:
        yield Violation("certificate", "does not improve the objective", rounded([slope])[0])


def crossed_bounds(problem: RationalProblem) -> list[int]:
    bounds = zip(problem.lower, problem.upper, strict=True)
    return [k for k, (lower, upper) in enumerate(bounds) if lower is not None and upper is not None and lower > upper]


def _bound_violations(problem: RationalProblem, values: Sequence[mpq]) -> Iterator[Violation]:
    for k, value in enumerate(problem.deadline.paced(values)):
        if excess := problem.excess(k, value):
            yield _violation(problem, k, f"is {'above its upper' if excess > 0 else 'below its lower'} bound", excess)


def _violation(problem: RationalProblem, k: int, what: str, amount: mpq) -> Violation:
    return Violation(variable_name(problem.model, k), what, abs(rounded([amount])[0]))
