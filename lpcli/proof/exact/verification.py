"""Check the fractions of a result, and that its doubles are their roundings."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from gmpy2 import mpq

from lpcli.core.status import Status
from lpcli.proof.claim import Claim
from lpcli.proof.exact import check
from lpcli.proof.exact.numbers import exact_numbers
from lpcli.proof.exact.problem import RationalProblem, rounded
from lpcli.proof.violations import Violation
from lpcli.system.deadline import Deadline

FRACTION = re.compile(r"-?[0-9]+(/[0-9]+)?")
ROUNDED = 1e-15  # a few units in the last place of a double


def exact_violations(claim: Claim) -> Iterator[Violation]:
    """A result without fractions is taken at its decimals, which seldom hold exactly."""
    doubts: list[str] = []
    problem = RationalProblem.of(*exact_numbers(claim.model, Deadline(), doubts.append), Deadline())
    yield from (Violation("the model", f"cannot be had exactly: {doubt}") for doubt in doubts)
    status = claim.fields["status"]
    if claim.has("exact"):
        yield from _WITH_STATUS[status](problem, claim, claim.part("exact"), claim.part("exact"))
        return
    proof = claim if status == Status.OPTIMAL else claim.part("certificate")
    if violations := list(_WITH_STATUS[status](problem, claim, claim, proof)):
        yield from (
            Violation("the result", "has no fractions, and its decimals do not hold: solve with --exact"),
            *violations,
        )


def _optimum(problem: RationalProblem, claim: Claim, point: Claim, proof: Claim) -> Iterator[Violation]:
    sign, columns = int(problem.model.sign), problem.model.columns
    x, y = point.entries("values", _fraction), [sign * dual for dual in proof.entries("duals", _fraction)]
    yield from check.optimum_violations(problem, x, y)
    objective, given = sign * (problem.constant + problem.dot(problem.cost, x)), proof.scalar("objective", _fraction)
    nearest, error = rounded([objective, objective - given])
    if given != objective or not abs(claim.number("objective") - nearest) <= ROUNDED * abs(nearest):
        size = max(abs(error), abs(claim.number("objective") - nearest))
        yield Violation("the objective", f"of these values is about {nearest:.17g}, and not the one given", size)
    if point is not claim:
        multipliers = [sign * multiplier for multiplier in problem.reduced_costs(problem.cost, y)]
        yield from _roundings_of_point(problem, claim, x)
        yield from _roundings(claim, "reduced_costs", multipliers[:columns])
        yield from _roundings(claim, "duals", multipliers[columns:])


def _infeasible(problem: RationalProblem, claim: Claim, _point: Claim, proof: Claim) -> Iterator[Violation]:
    if proof.has("crossed_bounds"):
        yield from proof.false_crossings(check.crossed_bounds(problem))
        return
    y = proof.entries("farkas", _fraction)
    yield from check.farkas_violations(problem, y)
    yield from _roundings(claim.part("certificate"), "farkas", y)


def _unbounded(problem: RationalProblem, claim: Claim, point: Claim, proof: Claim) -> Iterator[Violation]:
    x, ray = point.entries("values", _fraction), proof.entries("ray", _fraction)
    yield from check.ray_violations(problem, x, ray)
    yield from _roundings(claim.part("certificate"), "ray", ray)
    if point is not claim:
        yield from _roundings_of_point(problem, claim, x)


_WITH_STATUS = {Status.OPTIMAL: _optimum, Status.INFEASIBLE: _infeasible, Status.UNBOUNDED: _unbounded}


def _roundings_of_point(problem: RationalProblem, claim: Claim, x: Sequence[mpq]) -> Iterator[Violation]:
    yield from _roundings(claim, "values", x)
    yield from _roundings(claim, "activities", problem.with_activities(x)[len(x) :])


def _roundings(claim: Claim, key: str, fractions: Sequence[mpq]) -> Iterator[Violation]:
    doubles = rounded(fractions)
    return claim.differences(key, doubles, ROUNDED, np.where(doubles == 0, 1e-300, np.abs(doubles)))


def _fraction(given: Any) -> mpq:
    if isinstance(given, str) and FRACTION.fullmatch(given):
        return mpq(given)
    if isinstance(given, bool) or not isinstance(given, int | float):
        raise ValueError(given)
    return mpq(repr(given))
