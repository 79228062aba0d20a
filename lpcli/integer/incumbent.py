"""The best integer point so far."""

import math
from typing import NamedTuple

from lpcli.core.status import Status
from lpcli.integer.completion import Completion
from lpcli.numeric.arrays import Reals
from lpcli.proof.finding import Finding


class Improvement(NamedTuple):
    """A point that has passed the check on the user's model, its objective as a minimum, and what has found it."""

    finding: Finding
    objective: float
    source: str

    @property
    def x(self) -> Reals:
        assert self.finding.point is not None
        return self.finding.point.x


class Incumbent:
    """There is no integrality tolerance: a guess is rounded, its integer columns are fixed, and the rest is solved for.

    `news` holds the improvements that have not been logged yet.
    """

    def __init__(self, completion: Completion) -> None:
        self.completion = completion
        self.best: Improvement | None = None
        self.news: list[Improvement] = []
        self._tried: set[int] = set()

    def twin(self) -> "Incumbent":
        """For another thread."""
        twin = Incumbent(self.completion.twin())
        twin.best = self.best
        return twin

    @property
    def objective(self) -> float:
        return math.inf if self.best is None else self.best.objective

    def offer(self, values: Reals, source: str) -> bool:
        """Whether these whole values of the user's integer columns lead to a better point."""
        fingerprint = hash((values[self.completion.whole.is_integer] + 0.0).tobytes())
        if fingerprint in self._tried:
            return False
        self._tried.add(fingerprint)
        return self.consider(self.completion.solve(values, values).finding, source)

    def consider(self, finding: Finding, source: str) -> bool:
        """For the finding on the model with all its integer columns fixed."""
        if finding.verdict != Status.OPTIMAL or finding.point is None:
            return False
        return self.adopt(Improvement(finding, finding.point.objective, source))

    def adopt(self, improvement: Improvement) -> bool:
        if not improvement.objective < self.objective:
            return False
        self.best = improvement
        self.news.append(improvement)
        return True
