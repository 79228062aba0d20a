"""The grading of a solver's answer against the exact one."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol

from benchmarks.awkward.lp import Lp
from benchmarks.awkward.oracle import Exact
from benchmarks.solvers import VERDICTS
from lpcli.numeric.arrays import Reals

OBJECTIVE_ERROR = Fraction("1e-6")  # of the optimum, or of the objective's unit if that is larger
VISIBLE = Fraction("1e-4")  # of the unit of a row or column
ROUNDING = Fraction("1e-14")  # of the terms of a sum


class Claim(Protocol):
    """What is graded of a solver's answer."""

    @property
    def status(self) -> str: ...

    @property
    def objective(self) -> float | None: ...

    @property
    def x(self) -> Reals | None: ...


def fault(lp: Lp, claim: Claim) -> str | None:
    """What is wrong with the claim, in words; or None. Only an optimum must come with a point."""
    status, truth = str(claim.status), (lp.meant or lp).truth
    if status != truth.status and (status, truth.status) != ("optimal", "infeasible"):
        return f"{'wrong verdict' if status in VERDICTS else 'undecided'}: {status}, but it is {truth.status}"
    if status == "infeasible":
        return None
    if status == "unbounded":
        return None if claim.x is None else _violation(lp, [*map(Fraction, claim.x)], ROUNDING)
    if claim.x is None or claim.objective is None:
        return "optimal, but without a point or an objective"
    x = [*map(Fraction, claim.x)]
    if truth.objective is None:  # no allowance for rounding, or any point far enough from the origin would pass
        violation = _violation(lp, x, rounding=0)
        return violation and f"wrong verdict: optimal, but it is infeasible, and {violation}"
    return _violation(lp, x, ROUNDING) or _missed_optimum(lp, claim.objective, x, truth.objective)


def _violation(lp: Lp, x: Sequence[Fraction], rounding: Exact) -> str | None:
    for kind, limits in (("row", lp.rows), ("column", lp.columns)):
        for k, limit in enumerate(limits):
            terms = [a * x[j] for j, a in limit.terms.items()]
            excess = max(limit.lower - sum(terms), sum(terms) - limit.upper)
            if excess > VISIBLE * limit.unit + rounding * sum(map(abs, terms)):
                return f"{kind} {k} is violated by {float(excess / limit.unit):.3g} of its unit"
    return None


def _missed_optimum(lp: Lp, objective: float, x: Sequence[Fraction], optimum: Fraction) -> str | None:
    allowed = OBJECTIVE_ERROR * max(abs(optimum), lp.unit)
    if abs(Fraction(objective) - optimum) > allowed:
        return f"the objective is {float(objective):.12g}, not {float(optimum):.12g}"
    terms = [value * cost for value, cost in zip(x, lp.costs, strict=True)]
    if abs(sum(terms, -optimum)) > allowed + ROUNDING * sum(map(abs, terms)):
        return f"the point is worth {float(sum(terms)):.12g}, not {float(optimum):.12g}"
    return None
