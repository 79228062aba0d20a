"""Show a method's answers to the check, on the user's own model."""

from lpcli.core.answers import Answer, Ray, Ruling, Solution
from lpcli.numeric.arrays import Reals, reals
from lpcli.pipeline.context import Context
from lpcli.presolve.preparation import Preparation
from lpcli.proof import certificates
from lpcli.proof.finding import Finding, examine


class PostsolveCheck:
    """The `AcceptanceTest` for a prepared problem: it carries each answer back to the model, and checks it there."""

    def __init__(self, context: Context, preparation: Preparation) -> None:
        self._check, self._preparation, self._observer = context.check, preparation, context.monitor.observer
        self._latest: tuple[Answer, Finding] | None = None

    def finding(self, answer: Answer) -> Finding:
        """The answer that a method returns is the last that it showed, so that one is not examined twice."""
        if self._latest is None or self._latest[0] is not answer:
            finding = examine(self._check, self._preparation.restore(answer))
            if self._observer.wants_details and isinstance(answer, Solution) and finding.point:
                doubt = "; in doubt" if finding.ruling == Ruling.IN_DOUBT else ""
                self._observer.detail(f"Check: {finding.point.quality}{doubt}")
            self._latest = answer, finding
        return self._latest[1]

    def ruling(self, answer: Answer) -> Ruling:
        return self.finding(answer).ruling

    def ruling_on_direction(self, direction: Reals) -> Ruling:
        return certificates.unboundedness(self._check, self.direction_in_model(direction)).ruling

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
