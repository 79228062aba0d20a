"""What the attempts of a solve have come to."""

from dataclasses import dataclass, field
from typing import Any

from lpcli.core.answers import Ruling
from lpcli.core.basis import Basis
from lpcli.core.model import Model
from lpcli.core.status import Failed, Status, Stopped
from lpcli.numeric.arrays import Codes
from lpcli.proof.finding import Finding
from lpcli.proof.violations import violations_of


@dataclass(eq=False)
class Outcome:
    """The `finding` on the answer that an attempt ended with; or else its best point, and the reason to `stop`.

    `basis` is the last that the simplex method held, and `bound` the best that any duals have proved after a limit.
    """

    finding: Finding = field(default_factory=Finding)
    stop: Stopped | MemoryError | None = None
    basis: Codes | None = None
    bound: float | None = None

    @property
    def is_at_limit(self) -> bool:
        """Whether a limit or Ctrl-C ended the attempt."""
        return isinstance(self.stop, Stopped) and self.stop.status != Status.NUMERICAL_FAILURE

    @property
    def ends_the_solve(self) -> bool:
        """Whether there is a verdict or a limit. After anything else there may be other ways."""
        return self.finding.verdict is not None or self.is_at_limit

    @property
    def has_failed(self) -> bool:
        return isinstance(self.stop, Failed) and not self.is_unsettled

    @property
    def has_plausible_optimum(self) -> bool:
        """Whether the check does not refuse the best point, as when only the crossover has failed."""
        return self.finding.point is not None and self.finding.point.ruling != Ruling.NO

    @property
    def is_unsettled(self) -> bool:
        """Whether a method has converged by its own measure, to an answer that the check does not pass."""
        return self.finding.claims is not None and self.finding.verdict is None

    @property
    def cause(self) -> str:
        """Why the attempt stopped, in words."""
        return "" if self.stop is None else str(self.stop) or "out of memory"

    def then(self, later: "Outcome") -> "Outcome":
        """The outcome of both: the later answer, or else the better point and the later reason to stop."""
        basis = self.basis if later.basis is None else later.basis
        if later.finding.claims is not None:
            return Outcome(later.finding, None if later.finding.verdict else later.stop or self.stop, basis)
        points = (point for point in (self.finding.point, later.finding.point) if point is not None)
        best = min(points, key=lambda point: point.quality.worst, default=None)
        bound = max((bound for bound in (self.bound, later.bound) if bound is not None), default=None)
        return Outcome(Finding(point=best), later.stop or self.stop, basis, bound)

    def status(self) -> Status:
        """The status to report. It raises the `MemoryError`, if that is how the last attempt ended."""
        if self.finding.verdict is not None:
            return self.finding.verdict
        if isinstance(self.stop, MemoryError):
            raise self.stop
        return Status.NUMERICAL_FAILURE if self.stop is None else self.stop.status

    def fields(self, model: Model) -> dict[str, Any]:
        """The fields of the `Result`. An unbounded model has no objective or duals, and only an optimum has a basis."""
        finding, point, sign, verdict = self.finding, self.finding.point, model.sign, self.finding.verdict
        fields: dict[str, Any] = {"status": verdict or self.status(), "exact": finding.exact}
        if verdict:
            fields["certificate"] = finding.certificate
        else:
            fields["message"] = "; ".join(filter(None, (self.cause, self._remark(model))))
            fields["bound"] = None if self.bound is None else sign * self.bound + 0.0
        if point is None:
            return fields
        fields.update(x=point.x, activities=point.activities, feasible=verdict is not None or point.is_feasible)
        if verdict != Status.UNBOUNDED:
            z, y = (point.z, point.y) if sign > 0 else (-point.z, -point.y)
            fields.update(objective=sign * point.objective + 0.0, quality=point.quality, reduced_costs=z, duals=y)
            fields["optimality"] = (
                Ruling.YES if verdict else min(point.ruling, Ruling.YES if point.basis is None else Ruling.IN_DOUBT)
            )
        if point.basis is not None and verdict == Status.OPTIMAL:
            fields["basis"] = Basis.from_codes(model, point.basis)
        return fields

    def _remark(self, model: Model) -> str:
        """What the check makes of the best point. After a limit it goes without saying that it is no optimum."""
        if (point := self.finding.point) is None:
            return ""
        if point.ruling == Ruling.YES:
            return (
                "the point is optimal, and lacks only its vertex"
                if point.basis is None
                else "the vertex is not confirmed"
            )
        if self.is_at_limit and point.ruling == Ruling.NO:
            return ""
        worst = next(violations_of(model, point.measures, point.ruling))
        objects = "refuses" if point.ruling == Ruling.NO else "doubts"
        return f"the check {objects} the best point: {worst.where} {worst.what}"
