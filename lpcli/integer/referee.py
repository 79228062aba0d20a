"""What a tree cannot decide for itself, since it takes the user's own model."""

import math

import numpy as np

from lpcli.core.status import Status
from lpcli.integer.cutoff import Cutoff
from lpcli.integer.domain.witness import Witness
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.lattice import Lattice
from lpcli.integer.reduced import Reduced
from lpcli.numeric.arrays import Reals


class Referee:
    """It keeps the `cutoff` of a reduced program in step with the incumbent. It has `settled` so many nodes."""

    def __init__(
        self, reduced: Reduced, incumbent: Incumbent, gap: float, witness: Witness | None, source: str | None = None
    ) -> None:
        self.reduced, self.incumbent, self.witness, self._gap, self._source = reduced, incumbent, witness, gap, source
        self.cutoff = Cutoff(Lattice.of(reduced.program), gap)
        self.settled = 0
        self.catch_up()

    def of_reduced(self, reduced: Reduced, witness: Witness | None) -> "Referee":
        """For the program that takes this one's place."""
        return Referee(reduced, self.incumbent, self._gap, witness, self._source)

    def twin(self) -> "Referee":
        """For another thread, which shares nothing that changes."""
        return Referee(self.reduced, self.incumbent.twin(), self._gap, self.witness and self.witness.twin())

    def catch_up(self) -> None:
        best = self.incumbent.objective
        self.cutoff.follow(best)
        if self.witness and best < math.inf and not self.witness.is_beaten_by(best - self._gap * abs(best)):
            self.witness.is_wanted = False

    def offer(self, x: Reals, source: str) -> bool:
        """Whether a guess leads to a better point."""
        is_better = self.incumbent.offer(self.reduced.restore(x), self._source or source)
        self.catch_up()
        return is_better

    def settle(self, lower: Reals, upper: Reals) -> tuple[float, Reals | None]:
        """The confirmed bound of the user's model within a node's bounds, and its optimum if it has one."""
        self.settled += 1
        below, above = self.reduced.restore_bounds(lower, upper)
        completion = self.incumbent.completion
        finding, is_integer = completion.solve(below, above).finding, completion.whole.is_integer
        if finding.verdict != Status.OPTIMAL or finding.point is None:
            return (math.inf if finding.verdict == Status.INFEASIBLE else -math.inf), None
        x = finding.point.x
        if np.array_equal(below[is_integer], above[is_integer]):
            self.incumbent.consider(finding, self._source or "relaxation")
        elif np.array_equal(x[is_integer], np.round(x[is_integer])):
            self.incumbent.offer(x, self._source or "relaxation")
        self.catch_up()
        return finding.point.objective, self.reduced.project(x)
