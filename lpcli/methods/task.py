"""What a method is given beside its problem."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field

import numpy as np

from lpcli.core.answers import Answer, Solution
from lpcli.core.arrays import Codes, Reals
from lpcli.core.deadline import Deadline
from lpcli.core.options import Options
from lpcli.core.records import IterationRecord, Observer, Waypoint
from lpcli.core.result import Stage
from lpcli.core.status import Status, Stopped

REPORT_SECONDS = 0.25  # between two lines of a throttled log: as fast as anyone reads


@dataclass
class Task:
    """The options, the limits and the log of one solve, and the check that its answer must pass.

    A method keeps `best` up to date, so that a point can be reported whenever the solve is stopped.
    """

    options: Options
    deadline: Deadline
    observer: Observer
    sign: float  # turns the objective into the model's own sense
    resources: ExitStack  # closed when the solve ends
    basis: Codes | None = None  # for the simplex method to start from
    warnings: list[str] = field(default_factory=list)
    accepts: Callable[[Answer], bool] = lambda _answer: False
    confirms: Callable[[Answer], bool] = lambda _answer: False  # as `accepts`, but strict even before a crossover
    confirms_direction: Callable[[Reals], bool] = lambda _direction: False  # of a ray, whose point is still to be found
    unscale: Callable[[Reals], Reals] = lambda x: x  # into the model's own variables, if presolve is off
    best: Callable[[], Solution] | None = None
    linsolve: str | None = None  # the linear solver that ran
    stages: list[Stage] = field(default_factory=list)
    iterations: int = 0  # of the stage at hand
    _stage: str = ""
    _reported: tuple[int, float] = (-1, -math.inf)  # the iteration last logged in this stage, and when

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        self._stage, self.iterations, self._reported = name, 0, (-1, -math.inf)
        self.observer.stage(name)
        started = time.perf_counter()
        try:
            yield
        finally:
            self.stages.append(Stage(name, self.iterations, time.perf_counter() - started))
            self.iterations = 0

    def warn(self, text: str) -> None:
        self.warnings.append(text)
        self.observer.warning(text)

    def iterations_left(self) -> float:
        if self.options.max_iter is None:
            return math.inf
        return self.options.max_iter - self.iterations - sum(stage.iterations for stage in self.stages)

    def check_limits(self) -> None:
        """Raise `Stopped` unless there is time, and room, for another iteration."""
        self.deadline.check()
        if self.iterations_left() <= 0:
            raise Stopped(Status.ITERATION_LIMIT, "the iteration limit was reached")

    def should_report(self, only_if_due: bool) -> bool:
        """For a method whose iterations are too many and too cheap to log each, unless the observer asks for that."""
        iteration, seconds = self._reported
        if iteration == self.iterations or not self.observer.listens:
            return False
        is_due = self.observer.wants_every_iteration or self.deadline.elapsed() >= seconds + REPORT_SECONDS
        return is_due or not only_if_due

    def report(
        self,
        objectives: tuple[float, float],
        residuals: tuple[float, float],
        quantities: dict[str, float | str],
    ) -> None:
        """Log the latest iteration, from its primal and dual objectives and residuals."""
        primal, dual = objectives
        gap = abs(primal - dual) / max(1.0, abs(primal))
        place = self._stage, self.iterations, self.deadline.elapsed()
        self._reported = place[1:]
        self.observer.iteration(
            IterationRecord(*place, self.sign * primal, self.sign * dual, *residuals, gap, quantities)
        )

    def trace(self, x: Reals, axes: Reals | None = None, basis: Codes | None = None) -> None:
        """Tell an observer that `wants_path` where the method is."""
        if axes is not None:
            axes = self.unscale(np.ones(len(x)))[:, None] * axes
        self.observer.waypoint(Waypoint(self.unscale(x), axes, basis))

    def number(self, parameter: str) -> float:
        """The value of one of the method's numeric parameters."""
        return float(self.options.set[parameter])
