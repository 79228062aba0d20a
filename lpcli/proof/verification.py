"""Check a result against a model."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from lpcli.core.answers import Farkas, Ray, Ruling, Solution
from lpcli.core.basis import Basis
from lpcli.core.errors import BasisError
from lpcli.core.model import Model
from lpcli.core.result import finite_or_none
from lpcli.core.status import Status
from lpcli.numeric.arrays import Codes, Reals
from lpcli.proof import certificates
from lpcli.proof.check import Check, Measured
from lpcli.proof.claim import Claim, Unfit
from lpcli.proof.finding import Finding, examine
from lpcli.proof.measures import Measure
from lpcli.proof.primal import Primal
from lpcli.proof.stated_point import false_objective, false_values
from lpcli.proof.violations import Violation, beyond, variable_name, violations_of

# From a model, its check, what the result states, and whether more than that may be sought: the true verdict.
SecondOpinion: TypeAlias = Callable[[Model, Check, Finding, bool], Finding | None]

VERDICTS = [str(status) for status in Status if status.is_verdict]
OBJECTIVE_SLACK = 100.0  # times the tolerance: how far the promise lets an objective be from the optimum
EARLIER_LARGEST_UNIT = 1e4  # at the default tolerance, a row may then miss by 0.0001


@dataclass(frozen=True)
class Verification:
    """True if the result `holds`. `status` is what it claims, and `violations` what is wrong, the worst first.

    If there are none, `doubts` are the reasons why floating point cannot tell whether it holds. `warnings` are
    about the model, and have no bearing on `holds`. Nor has `unchecked`, which says what of an integer solve's
    result lies beyond a check. Only a plan of the user's own has an `objective`.
    """

    status: str
    exact: bool
    violations: tuple[Violation, ...]
    doubts: tuple[Violation, ...] = ()
    warnings: tuple[str, ...] = ()
    unchecked: str | None = None
    objective: float | None = None

    def __bool__(self) -> bool:
        return self.holds

    @property
    def holds(self) -> bool:
        return not (self.violations or self.doubts)

    def as_dict(self) -> dict[str, Any]:
        return {
            "holds": self.holds,
            "status": self.status,
            "exact": self.exact,
            "violations": [violation.as_dict() for violation in self.violations],
            "doubts": [doubt.as_dict() for doubt in self.doubts],
            "warnings": list(self.warnings),
            "unchecked": self.unchecked,
            "objective": finite_or_none(self.objective),
        }


def verification(
    model: Model, fields: Mapping[str, Any], exact: bool, tolerance: float, second_opinion: SecondOpinion
) -> Verification:
    """The result's fractions, if it has any, are consulted where its doubles fall short."""
    claim, status = Claim(model, fields), str(fields.get("status"))
    if status not in VERDICTS:
        return Verification(status, exact, (Violation("the result", f"ends as {status}, which proves nothing"),))
    if not exact:
        in_doubles = _InDoubles(claim, tolerance)
        violations = worst_first(in_doubles.violations(), claim)
        if not violations and in_doubles.is_crossed():
            return Verification(status, False, ())
        has_fractions = claim.has("exact")
        truth = None if violations else second_opinion(model, in_doubles.check, in_doubles.stated, not has_fractions)
        if truth:
            violations = tuple(in_doubles.differences_from(truth))
        if truth and not violations:
            return Verification(status, False, ())
        if not has_fractions:
            return Verification(
                status, False, violations, () if violations else worst_first(in_doubles.doubts(), claim)
            )
    from lpcli.proof.exact.verification import exact_violations

    return Verification(status, True, worst_first(exact_violations(claim), claim))


def worst_first(found: Iterable[Violation], claim: Claim) -> tuple[Violation, ...]:
    """The violations in order; or only the reason why the result does not fit the model."""
    try:
        claim.require_same_model()
        with np.errstate(all="ignore"):
            return tuple(sorted(found, key=lambda violation: -(np.inf if violation.size is None else violation.size)))
    except Unfit as unfit:
        return (unfit.violation,)


class _InDoubles:
    """The check that awards a verdict. It mends a candidate before it measures it, so here it must mend nothing."""

    def __init__(self, claim: Claim, tolerance: float) -> None:
        self.claim, self.model, self.tolerance, self.status = claim, claim.model, tolerance, claim.fields["status"]
        self.check = Check(self.model.minimisation(), tolerance)

    @cached_property
    def stated(self) -> Finding:
        """What the check makes of the result's own numbers."""
        claim = self.claim
        if self.status == Status.OPTIMAL:
            y = self.model.sign * claim.vector("duals")
            return examine(self.check, Solution(claim.vector("values"), y, self._basis()))
        is_ray, given = self.status == Status.UNBOUNDED, self._given_certificate()
        return examine(self.check, Ray(claim.vector("values"), given) if is_ray else Farkas(given))

    @property
    def point(self) -> Measured | None:
        return None if self.status == Status.INFEASIBLE else self.stated.point

    def is_crossed(self) -> bool:
        return self.status == Status.INFEASIBLE and self.claim.part("certificate").has("crossed_bounds")

    def violations(self) -> Iterator[Violation]:
        if self.point is not None:
            yield from violations_of(self.model, self._measures(self.point), Ruling.NO)
            yield from false_values(self.claim, self.check, self.point.x, self.tolerance)
        if self.point is not None and self.status == Status.OPTIMAL:
            yield from self._multipliers_and_objective(self.point)
        elif self.is_crossed():
            yield from self.claim.part("certificate").false_crossings(self.check.view.crossed_bounds())
        else:
            yield from self._certificate()

    def doubts(self) -> Iterator[Violation]:
        """Yield what the check doubts in a result that has no violations, and no second opinion either."""
        if self.point is not None:
            yield from violations_of(self.model, self._measures(self.point), Ruling.IN_DOUBT)
        if self.stated.unconfirmed is not None:
            yield Violation("the basis" if self.status == Status.OPTIMAL else "the certificate", "is not confirmed")

    def differences_from(self, truth: Finding) -> Iterator[Violation]:
        if truth.verdict != self.status:
            yield Violation("the model", f"is {truth.verdict}")
        elif truth.verdict == Status.OPTIMAL and truth.point is not None:
            optimum = self.model.sign * truth.point.objective
            error = abs(self.claim.number("objective") - optimum) / self._size_of(optimum)
            if not error <= OBJECTIVE_SLACK * self.tolerance:
                yield Violation("the objective", f"is not the optimum, which is {optimum + 0.0!r}", error)

    def _size_of(self, optimum: float) -> float:
        """What an error of the objective is measured against: a tiny one too needs its digits, as in a solve."""
        return abs(optimum) if optimum and self.check.tolerances.is_strict else self.check.units.for_objective(optimum)

    def _measures(self, point: Measured) -> tuple[Measure, ...]:
        """The first is that of the rows' visible violations."""
        primal = self.check.primal(point.x)
        visible, *others = point.measures if self.status == Status.OPTIMAL else (primal.visible,)
        return visible.doubting() if self._has_earlier_allowance(primal) else visible, *others

    def _has_earlier_allowance(self, primal: Primal) -> bool:
        """Release 0.1.0 allowed a row the tolerance times its terms. If nobody would see that, it is only a doubt."""
        allowance = self.tolerance * np.minimum(primal.terms, EARLIER_LARGEST_UNIT)
        is_allowed = ~primal.visible.is_over() | (primal.by_row().violations <= allowance)
        return self.claim.fields.get("version") == "0.1.0" and bool(is_allowed.all())

    def _multipliers_and_objective(self, point: Measured) -> Iterator[Violation]:
        claim, model, sign = self.claim, self.model, self.model.sign
        y = sign * claim.vector("duals")
        yield from self._above(np.abs(y - point.y) / (1 + np.abs(y)), model.columns, "has a dual that it cannot have")
        sizes = 2 * (1 + np.abs(model.c) + model.matrix.magnitudes().transposed_times(np.abs(point.y)))
        yield from claim.differences("reduced_costs", sign * point.z, self.tolerance, sizes)
        yield from false_objective(claim, self.check, point.x, point.objective, self.tolerance)

    def _certificate(self) -> Iterator[Violation]:
        given, is_ray = self._given_certificate(), self.status == Status.UNBOUNDED
        ruling, vector = (certificates.unboundedness if is_ray else certificates.infeasibility)(self.check, given)
        if ruling == Ruling.NO:
            ray_fault = "is no direction in which the objective improves without end"
            yield Violation("the certificate", ray_fault if is_ray else "adds up to no contradiction")
            return
        change = np.abs(given / np.abs(given).max() - vector)
        if is_ray:
            yield from self._above(change, 0, "meets a bound along the ray")
        else:
            yield from self._above(change, self.model.columns, "has a multiplier that spoils the proof")

    def _given_certificate(self) -> Reals:
        return self.claim.part("certificate").vector("ray" if self.status == Status.UNBOUNDED else "farkas")

    def _basis(self) -> Codes | None:
        if not self.claim.has("basis"):
            return None
        basis = self.claim.part("basis")
        try:
            return Basis(basis.part("columns").fields, basis.part("rows").fields).codes_for(self.model)
        except BasisError as fault:
            raise Unfit("the basis", f"does not fit: {fault}") from None

    def _above(self, errors: Reals, first_variable: int, what: str) -> Iterator[Violation]:
        for k in beyond(errors, self.tolerance):
            yield Violation(variable_name(self.model, first_variable + k), what, float(errors[k]))
