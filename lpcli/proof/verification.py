"""Check a result against a model, without solving."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from lpcli.core.answers import Farkas, Solution
from lpcli.core.arrays import Codes, Reals, reals
from lpcli.core.basis import Basis
from lpcli.core.errors import BasisError, OptionError
from lpcli.core.model import Model, require_model
from lpcli.core.options import DEFAULT_TOLERANCE, Options
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.proof.check import Check, Measured
from lpcli.proof.claim import Claim, Unfit
from lpcli.proof.violations import Violation, beyond, variable_name

VERDICTS = [str(status) for status in Status if status.is_verdict]


@dataclass(frozen=True)
class Verification:
    """True if the result `holds`. `status` is what it claims, and `violations` what is wrong, the worst first."""

    status: str
    exact: bool
    violations: tuple[Violation, ...]

    def __bool__(self) -> bool:
        return self.holds

    @property
    def holds(self) -> bool:
        return not self.violations

    def as_dict(self) -> dict[str, Any]:
        violations = [violation.as_dict() for violation in self.violations]
        return {"holds": self.holds, "status": self.status, "exact": self.exact, "violations": violations}


def verify(
    model: Model, result: Result | Mapping[str, Any], *, exact: bool = False, tol: float = DEFAULT_TOLERANCE
) -> Verification:
    """Whether a `Result`, or a JSON result as a dictionary, proves its status on this model.

    With `exact` its fractions must do so with no tolerance. They are also consulted where its doubles fall short.
    """
    require_model(model)
    fields = result.as_dict() if isinstance(result, Result) else result
    if not isinstance(fields, Mapping):
        raise OptionError(f"verify takes a Result or its dictionary, not {type(result).__name__}")
    claim, status = Claim(model, fields), str(fields.get("status"))
    if status not in VERDICTS:
        return Verification(status, exact, (Violation("the result", f"ends as {status}, which proves nothing"),))
    if not exact:
        violations = _found_by(_InDoubles(claim, Options(tol=tol).tol).violations, claim)
        if not (violations and claim.has("exact")):
            return Verification(status, False, violations)
    from lpcli.proof.exact.verification import exact_violations

    return Verification(status, True, _found_by(partial(exact_violations, claim), claim))


def _found_by(find: Callable[[], Iterator[Violation]], claim: Claim) -> tuple[Violation, ...]:
    try:
        claim.require_same_model()
        with np.errstate(all="ignore"):
            return tuple(sorted(find(), key=lambda violation: -(np.inf if violation.size is None else violation.size)))
    except Unfit as unfit:
        return (unfit.violation,)


class _InDoubles:
    """The check that awards a verdict. It mends a candidate before it measures it, so here it must mend nothing."""

    def __init__(self, claim: Claim, tolerance: float) -> None:
        self.claim, self.model, self.tolerance = claim, claim.model, tolerance
        self.check = Check(self.model.minimisation(), tolerance)

    def violations(self) -> Iterator[Violation]:
        status = self.claim.fields["status"]
        if status == Status.OPTIMAL:
            yield from self._optimum()
        elif status == Status.UNBOUNDED:
            yield from self._point(self.check.measure(Solution(self.claim.vector("values"), reals(self.model.rows))))
            yield from self._ray(self.claim.part("certificate").vector("ray"))
        elif self.claim.part("certificate").has("crossed_bounds"):
            yield from self.claim.part("certificate").false_crossings(self.check.crossed_bounds())
        else:
            yield from self._farkas(self.claim.part("certificate").vector("farkas"))

    def _optimum(self) -> Iterator[Violation]:
        claim, model, sign = self.claim, self.model, self.model.sign
        x, y = claim.vector("values"), sign * claim.vector("duals")
        point = self.check.measure(Solution(x, y, self._basis()))
        yield from self._point(point)
        yield from self._above(np.abs(y - point.y) / (1 + np.abs(y)), model.columns, "has a dual that it cannot have")
        yield from self._above(point.errors.of_costs, 0, "has a reduced cost of the wrong sign")
        if not point.quality.gap <= self.tolerance:
            yield Violation("the objective", "is not proved by the duals", point.quality.gap)
            yield from self._above(point.errors.of_gap, 0, "is not at the bound that its multiplier leans on")
        terms = 1 + np.abs(model.c) + self.check.magnitudes.transposed_times(np.abs(y))
        yield from claim.differences("reduced_costs", sign * point.z, self.tolerance, 2 * terms)
        error = abs(claim.number("objective") - sign * point.objective) / max(1.0, abs(point.objective))
        if not error <= self.tolerance:
            yield Violation("the objective", f"of these values is {sign * point.objective!r}, not the one given", error)

    def _point(self, point: Measured) -> Iterator[Violation]:
        x = self.claim.vector("values")
        yield from self._above(np.abs(x - point.x) / (1 + np.abs(x)), 0, "is outside its bounds")
        yield from self._above(point.errors.of_rows, self.model.columns, "is outside its bounds")
        yield from self._above(point.errors.of_basis, 0, "is not where the basis has it")
        terms = self.check.row_unit + self.check.magnitudes.times(np.abs(x))
        yield from self.claim.differences("activities", point.activities, self.tolerance, terms)

    def _farkas(self, y: Reals) -> Iterator[Violation]:
        proof = self.check.proof_of_infeasibility(Farkas(y))
        if proof is None:
            yield Violation("the certificate", "adds up to no contradiction")
        else:
            change = np.abs(y / np.abs(y).max() - proof.y)
            yield from self._above(change, self.model.columns, "has a multiplier that spoils the proof")

    def _ray(self, ray: Reals) -> Iterator[Violation]:
        direction = self.check.improving_direction(ray)
        if direction is None:
            yield Violation("the certificate", "is no direction in which the objective improves without end")
        else:
            yield from self._above(np.abs(ray / np.abs(ray).max() - direction), 0, "meets a bound along the ray")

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
