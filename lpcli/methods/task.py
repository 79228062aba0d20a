"""What a method is given beside its problem."""

import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field

from lpcli.core.answers import Answer, Solution
from lpcli.core.arrays import Codes
from lpcli.core.deadline import Deadline
from lpcli.core.options import Options
from lpcli.core.records import IterationRecord, Observer
from lpcli.core.result import Stage
from lpcli.core.status import Status, Stopped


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
    best: Callable[[], Solution] | None = None
    linsolve: str | None = None  # the linear solver that ran
    stages: list[Stage] = field(default_factory=list)
    iterations: int = 0  # of the stage at hand
    _stage: str = ""

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        self._stage, self.iterations = name, 0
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
            return float("inf")
        return self.options.max_iter - self.iterations - sum(stage.iterations for stage in self.stages)

    def check_limits(self) -> None:
        """Raise `Stopped` unless there is time, and room, for another iteration."""
        self.deadline.check()
        if self.iterations_left() <= 0:
            raise Stopped(Status.ITERATION_LIMIT, "the iteration limit was reached")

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
        self.observer.iteration(
            IterationRecord(*place, self.sign * primal, self.sign * dual, *residuals, gap, quantities)
        )

    def number(self, parameter: str) -> float:
        """The value of one of the method's numeric parameters."""
        return float(self.options.set[parameter])
