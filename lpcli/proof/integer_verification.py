"""Check the result of an integer solve. A result holds no record of the search, so its bound cannot be checked."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from lpcli.core.answers import Ruling, Solution
from lpcli.core.model import Model
from lpcli.core.result import relative_gap
from lpcli.core.status import Status
from lpcli.core.wording import percent
from lpcli.proof.check import Check
from lpcli.proof.claim import Claim
from lpcli.proof.plan import fractions
from lpcli.proof.stated_point import false_objective, false_values
from lpcli.proof.verification import SecondOpinion, Verification, verification, worst_first
from lpcli.proof.violations import Violation, violations_of

WITH_BEST_POINT = [status for status in Status if status not in (Status.INFEASIBLE, Status.UNBOUNDED)]
NO_BETTER_POINT = "the search cannot be checked, so it is not shown that no point is better"
ONLY_FEASIBLE = "has a feasible plan. Further objectives were given slack, so it is not meant to be an optimum"
NO_POINT = "has no certificate: it rests on the search, which cannot be checked"
NOT_OF_THE_RELAXATION = "is of an integer solve: add --integer (in Python, integer=True)"


def integer_verification(
    model: Model, fields: Mapping[str, Any], tolerance: float, gap: float | None, second_opinion: SecondOpinion
) -> Verification:
    """A point is checked whatever the status. With `gap`, an optimum must lie that near to its stated bound."""
    fields = {**fields, "exact": None}
    claim, status = Claim(model, fields), str(fields.get("status"))
    if status == Status.INFEASIBLE and not claim.has("certificate"):
        faults = worst_first((), claim)
        return Verification(status, False, faults, () if faults else (Violation("the result", NO_POINT),))
    if status == Status.UNBOUNDED and (faults := worst_first(_fractions(claim), claim)):
        return Verification(status, False, faults)
    if status not in WITH_BEST_POINT or not claim.has("values"):
        return verification(model, fields, False, tolerance, second_opinion)
    outcome = Verification(status, False, worst_first(_faults_of_point(claim, tolerance, gap), claim))
    if outcome.holds and claim.has("duals"):
        fixed = model.with_integers_fixed(claim.vector("values"))
        outcome = verification(fixed, {**fields, "status": Status.OPTIMAL}, False, tolerance, second_opinion)
    return replace(outcome, status=status, unchecked=NO_BETTER_POINT)


def unless_of_a_search(outcome: Verification, fields: Mapping[str, Any]) -> Verification:
    """The outcome of a check on the relaxation, but for the faults that any integer solve's result would have there."""
    if outcome.holds or not isinstance(fields.get("nodes"), int):
        return outcome
    return replace(outcome, violations=(), doubts=(Violation("the result", NOT_OF_THE_RELAXATION),))


def point_verification(model: Model, fields: Mapping[str, Any], tolerance: float) -> Verification:
    """For a linear program whose objectives had slack. A result does not hold them, so only its point is checked."""
    claim = Claim(model, fields)
    faults = worst_first(_faults_of_point(claim, tolerance, None, is_integer=False), claim)
    doubts = () if faults else (Violation("the result", ONLY_FEASIBLE),)
    return Verification(str(fields.get("status")), False, faults, doubts)


def _fractions(claim: Claim) -> Iterator[Violation]:
    yield from fractions(claim.model, claim.vector("values"))


def _faults_of_point(claim: Claim, tolerance: float, gap: float | None, is_integer: bool = True) -> Iterator[Violation]:
    model = claim.model
    check = Check(model.minimisation(), tolerance)
    point = check.measure(Solution(claim.vector("values"), np.zeros(model.rows)))
    yield from _fractions(claim) if is_integer else ()
    yield from violations_of(model, [check.primal(point.x).visible], Ruling.NO)
    yield from false_values(claim, check, point.x, tolerance)
    yield from false_objective(claim, check, point.x, point.objective, tolerance)
    yield from _faults_of_bound(claim, tolerance * check.units.for_objective(point.objective), gap)


def _faults_of_bound(claim: Claim, slack: float, gap: float | None) -> Iterator[Violation]:
    """What the stated numbers alone can show. A difference of `slack` counts as none."""
    sign, objective, is_optimal = claim.model.sign, claim.number("objective"), claim.fields["status"] == Status.OPTIMAL
    bound = claim.number("bound") if claim.has("bound") else -sign * np.inf
    if sign * (bound - objective) > slack:
        yield Violation("the bound", f"is {bound!r}, but the result's own point is better")
    elif gap is not None and is_optimal and abs(objective - bound) > gap * abs(objective) + slack:
        yield Violation("the gap", f"is {percent(relative_gap(objective, bound))}, which is more than {percent(gap)}")
