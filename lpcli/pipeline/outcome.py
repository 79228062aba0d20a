"""What the attempts of a solve have come to."""

from dataclasses import dataclass, field
from typing import Any

from lpcli.core.basis import Basis
from lpcli.core.model import Model
from lpcli.core.status import Failed, Status, Stopped
from lpcli.pipeline.judge import Finding
from lpcli.proof.check import Measured


@dataclass(frozen=True, eq=False)
class Outcome:
    """A `finding` with a verdict; or else one with the best point, if there is any, and the reason to `stop`."""

    finding: Finding = field(default_factory=Finding)
    stop: Stopped | MemoryError | None = None

    @classmethod
    def stopped(cls, stop: Stopped | MemoryError | None, *points: Measured | None) -> "Outcome":
        measured = (point for point in points if point is not None)
        return cls(Finding(point=min(measured, key=lambda point: point.quality.worst, default=None)), stop)

    @property
    def ends_the_solve(self) -> bool:
        """A verdict does, and so does a limit or Ctrl-C. After a failure there may be other ways."""
        is_limit = isinstance(self.stop, Stopped) and not isinstance(self.stop, Failed)
        return self.finding.verdict is not None or is_limit

    @property
    def cause(self) -> str:
        """Why there is no verdict, in words."""
        return "" if self.stop is None else str(self.stop) or "out of memory"

    def then(self, later: "Outcome") -> "Outcome":
        """The outcome of both: the later verdict, or else the better point and the later reason to stop."""
        if later.finding.verdict is not None:
            return later
        return Outcome.stopped(later.stop or self.stop, self.finding.point, later.finding.point)

    def status(self) -> Status:
        """Raises the `MemoryError`, if that is how the last attempt ended."""
        if self.finding.verdict is not None:
            return self.finding.verdict
        if isinstance(self.stop, MemoryError):
            raise self.stop
        assert self.stop is not None
        return self.stop.status

    def fields(self, model: Model) -> dict[str, Any]:
        """Those of the `Result`. An unbounded model has a point but no objective or duals; only an optimum a basis."""
        verdict, point, sign = self.finding.verdict, self.finding.point, model.sign
        fields: dict[str, Any] = {"certificate": self.finding.certificate, "message": self.cause}
        if point is not None:
            fields |= {"x": point.x, "activities": point.activities}
        if point is not None and verdict != Status.UNBOUNDED:
            fields |= {"objective": sign * point.objective + 0.0, "quality": point.quality}
            fields |= {"reduced_costs": sign * point.z, "duals": sign * point.y}
        if point is not None and point.basis is not None and verdict == Status.OPTIMAL:
            fields["basis"] = Basis.from_codes(model, point.basis)
        return fields
