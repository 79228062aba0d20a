"""Show a method's answers to the check, on the user's own model."""

from dataclasses import dataclass

from lpcli.core.answers import Answer, Farkas, Ray, Solution
from lpcli.core.arrays import Reals, reals
from lpcli.core.records import Observer
from lpcli.core.result import Certificate
from lpcli.core.status import Status
from lpcli.pipeline.preparation import Preparation
from lpcli.proof.check import Check, Measured


@dataclass(frozen=True, eq=False)
class Finding:
    """What the check makes of an answer: the `verdict` that it proves, if any, with the evidence."""

    verdict: Status | None = None
    point: Measured | None = None
    certificate: Certificate | None = None


def examine(check: Check, answer: Answer) -> Finding:
    """Of an answer to the model itself."""
    match answer:
        case Solution():
            point = check.measure(answer)
            return Finding(Status.OPTIMAL if check.is_optimal(point) else None, point)
        case Farkas():
            if farkas := check.proof_of_infeasibility(answer):
                return Finding(Status.INFEASIBLE, certificate=Certificate(farkas=farkas.y))
        case Ray():
            if ray := check.proof_of_unboundedness(answer):
                point = check.measure(Solution(ray.x, reals(check.problem.A.rows)))
                return Finding(Status.UNBOUNDED, point, Certificate(ray=ray.direction))
    return Finding()


class Judge:
    """The `Referee` for a prepared problem: it carries each answer back to the model, and has the check examine it."""

    def __init__(self, check: Check, preparation: Preparation, observer: Observer) -> None:
        self._check, self._preparation, self._observer = check, preparation, observer
        self._latest: tuple[Answer, Finding] | None = None

    def finding(self, answer: Answer) -> Finding:
        """The answer that a method returns is the last that it showed, so that one is not examined twice."""
        if self._latest is None or self._latest[0] is not answer:
            finding = examine(self._check, self._preparation.restore(answer))
            if isinstance(answer, Solution) and finding.point:
                self._observer.detail(f"Check: {finding.point.quality}")
            self._latest = answer, finding
        return self._latest[1]

    def passes(self, answer: Answer) -> bool:
        return self.finding(answer).verdict is not None

    def is_ray(self, direction: Reals) -> bool:
        return self._check.improving_direction(self._restored(direction).direction) is not None

    def in_model(self, x: Reals) -> Reals:
        return self._restored(x).x

    def _restored(self, vector: Reals) -> Ray:
        """The vector in the model's own variables, both as a point and as a direction."""
        restored = self._preparation.restore(Ray(vector, vector))
        assert isinstance(restored, Ray)
        return restored
