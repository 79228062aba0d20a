"""Show a method's answers to the check, on the user's own model."""

from dataclasses import dataclass

from lpcli.core.answers import Answer, Farkas, Ray, Ruling, Solution
from lpcli.core.arrays import Codes, Reals, reals
from lpcli.core.exact import Exact
from lpcli.core.records import Observer
from lpcli.core.result import Certificate
from lpcli.core.status import Status
from lpcli.pipeline.preparation import Preparation
from lpcli.proof import certificates
from lpcli.proof.check import Check, Measured


@dataclass(eq=False)
class Finding:
    """What the check makes of an answer: its `ruling` on the status that the answer `claims`, and the evidence."""

    claims: Status | None = None
    ruling: Ruling = Ruling.NO
    point: Measured | None = None
    certificate: Certificate | None = None
    exact: Exact | None = None

    @property
    def basis(self) -> Codes | None:
        return None if self.point is None else self.point.basis

    @property
    def ray(self) -> Reals | None:
        return None if self.certificate is None else self.certificate.ray

    @property
    def verdict(self) -> Status | None:
        return self.claims if self.ruling == Ruling.YES else None


def examine(check: Check, answer: Answer) -> Finding:
    """Of an answer to the model itself."""
    match answer:
        case Solution():
            point = check.measure(answer)
            return Finding(Status.OPTIMAL, point.ruling, point)
        case Farkas(y):
            proof = certificates.infeasibility(check, y)
            return Finding(Status.INFEASIBLE, proof.ruling, certificate=Certificate(farkas=proof.vector))
        case Ray(x, direction):
            proof = certificates.unboundedness(check, direction)
            point = check.measure(Solution(x, reals(check.problem.A.rows)))
            ruling = min(proof.ruling, *(measure.ruling for measure in point.primal.measures))
            return Finding(Status.UNBOUNDED, ruling, point, Certificate(ray=proof.vector))


class Judge:
    """The `Referee` for a prepared problem: it carries each answer back to the model, and has the check examine it."""

    def __init__(self, check: Check, preparation: Preparation, observer: Observer) -> None:
        self.check, self._preparation, self._observer = check, preparation, observer
        self._latest: tuple[Answer, Finding] | None = None

    def finding(self, answer: Answer) -> Finding:
        """The answer that a method returns is the last that it showed, so that one is not examined twice."""
        if self._latest is None or self._latest[0] is not answer:
            finding = examine(self.check, self._preparation.restore(answer))
            if self._observer.wants_details and isinstance(answer, Solution) and finding.point:
                doubt = "; in doubt" if finding.ruling == Ruling.IN_DOUBT else ""
                self._observer.detail(f"Check: {finding.point.quality}{doubt}")
            self._latest = answer, finding
        return self._latest[1]

    def ruling(self, answer: Answer) -> Ruling:
        return self.finding(answer).ruling

    def ruling_on_direction(self, direction: Reals) -> Ruling:
        return certificates.unboundedness(self.check, self.direction_in_model(direction)).ruling

    def in_model(self, x: Reals) -> Reals:
        return self.solution_in_model(Solution(x, reals(self._preparation.problem.A.rows))).x

    def solution_in_model(self, solution: Solution) -> Solution:
        restored = self._preparation.restore(solution)
        assert isinstance(restored, Solution)
        return restored

    def direction_in_model(self, direction: Reals) -> Reals:
        restored = self._preparation.restore(Ray(direction, direction))
        assert isinstance(restored, Ray)
        return restored.direction
