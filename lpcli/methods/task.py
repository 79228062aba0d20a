"""What a method is given beside its problem. None of it is replaced while the method runs."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from lpcli.core.answers import Answer, Solution
from lpcli.core.arrays import Codes, Reals
from lpcli.core.options import Options
from lpcli.core.records import Waypoint
from lpcli.methods.monitor import Monitor


class Referee(Protocol):
    """Knows the user's model. It answers questions about candidates for the method's problem, and records nothing."""

    def passes(self, answer: Answer) -> bool:
        """Whether the answer passes the check."""

    def is_ray(self, direction: Reals) -> bool:
        """Whether the objective falls without end in this direction, should there be a point to start from."""

    def in_model(self, x: Reals) -> Reals:
        """The values of the model's own variables."""


class NoReferee:
    """For a problem that is only a step on the way: whatever its method ends with will do."""

    def passes(self, answer: Answer) -> bool:
        return True

    def is_ray(self, direction: Reals) -> bool:
        return True

    def in_model(self, x: Reals) -> Reals:
        return x


@dataclass(frozen=True, eq=False)
class Task:
    """`basis` is where the simplex method starts. Unless the `optimum_is_final`, it is not reported and needs no check:
    a crossover follows, or only a proof that there is no optimum is wanted.
    """

    options: Options
    monitor: Monitor
    referee: Referee
    basis: Codes | None = None
    optimum_is_final: bool = True

    def may_end_with(self, answer: Answer) -> bool:
        return (isinstance(answer, Solution) and not self.optimum_is_final) or self.referee.passes(answer)

    def trace(self, x: Reals, axes: Reals | None = None, basis: Codes | None = None) -> None:
        """Tell an observer that `wants_path` where the method is."""
        if axes is not None:
            axes = self.referee.in_model(np.ones(len(x)))[:, None] * axes
        self.monitor.observer.waypoint(Waypoint(self.referee.in_model(x), axes, basis))

    def number(self, parameter: str) -> float:
        """The value of one of the method's numeric parameters."""
        return float(self.options.set[parameter])
