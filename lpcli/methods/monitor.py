"""The limits and the log of one solve."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Self

from lpcli.core.answers import Solution
from lpcli.core.records import FULL_ITERATIONS, IterationRecord, LazyPoint, Observer, clean_zero
from lpcli.core.result import Stage
from lpcli.core.status import Status, Stopped
from lpcli.system import memory
from lpcli.system.deadline import Deadline
from lpcli.system.thread_pool import ThreadPool

REPORT_SECONDS = 0.25  # between two lines of a throttled log: as fast as anyone reads
# Rows and columns together. A record takes a pass over them all, which beyond this size costs far more than a pivot.
LARGEST_FULLY_LOGGED = 20_000


class Monitor:
    """A method counts its `iterations` here, reports them, and asks whether it may go on.

    `sign` turns an objective into the model's own sense, and `resources` is closed when the solve ends.
    """

    def __init__(
        self, deadline: Deadline, observer: Observer, resources: ExitStack, sign: float, max_iter: int | None
    ) -> None:
        self.deadline, self.observer, self.resources, self.sign = deadline, observer, resources, sign
        self.stages: list[Stage] = []
        self.warnings: list[str] = []
        self.linsolve: str | None = None  # the linear solver that ran
        self.iterations = 0  # of the stage at hand
        self.is_large = False  # whether the model takes so much memory that each stage should begin with a tidy heap
        self.shows_iterates = observer.wants_iterates  # which it must not, if the model at hand is not the user's
        self.cores: Callable[[], int] | None = None  # how many it may use just now, if it shares them with a rival
        self._max_iter, self._stage = max_iter, ""
        self._pools: ExitStack | None = None
        self._reported = (-1, -math.inf)  # the iteration last logged in this stage, and when
        self._best: Callable[[], Solution] | None = None

    def stage(self, name: str) -> Self:
        """Begin a stage, which a `with` statement ends."""
        self._stage, self.iterations, self._reported = name, 0, (-1, -math.inf)
        self.observer.stage(name)
        if self.is_large:
            memory.give_back()
        return self

    def __enter__(self) -> None:
        self._started = time.perf_counter()

    def __exit__(self, *_: object) -> None:
        if self._pools:
            self._pools.close()
        self.stages.append(Stage(self._stage, self.iterations, time.perf_counter() - self._started))
        self.iterations = 0

    def pool(self, size: int) -> ThreadPool:
        """Threads that are at hand until the stage ends."""
        self._pools = self._pools or self.resources.enter_context(ExitStack())
        return self._pools.enter_context(ThreadPool(size, self.cores))

    def merge_stages(self, name: str, parts: tuple[str, ...]) -> None:
        """List the stages of these names as one, at the end."""
        if merged := [stage for stage in self.stages if stage.name in parts]:
            whole = Stage(name, sum(stage.iterations for stage in merged), sum(stage.seconds for stage in merged))
            self.stages = [*(stage for stage in self.stages if stage.name not in parts), whole]

    def warn(self, text: str) -> None:
        self.warnings.append(text)
        self.observer.warning(text)

    def iterations_left(self) -> float:
        if self._max_iter is None:
            return math.inf
        return self._max_iter - self.iterations - sum(stage.iterations for stage in self.stages)

    def check_limits(self) -> None:
        """Raise `Stopped` unless there is time, and room, for another iteration."""
        self.deadline.check()
        if self.iterations_left() <= 0:
            raise Stopped(Status.ITERATION_LIMIT, "the iteration limit was reached")

    def reports_each(self, iteration: int, size: int) -> bool:
        """Whether this iteration, on a problem of `size` variables, is logged however soon it follows the last."""
        is_among_first = iteration <= FULL_ITERATIONS and size <= LARGEST_FULLY_LOGGED
        return self.observer.wants_every_iteration or (is_among_first and self.observer.listens)

    def should_report(self, only_if_due: bool, size: int = 0) -> bool:
        """For a method whose iterations are too many and too cheap to log each, unless the observer asks for that."""
        iteration, seconds = self._reported
        if iteration == self.iterations or not self.observer.listens:
            return False
        is_due = self.reports_each(self.iterations, size) or self.deadline.elapsed() >= seconds + REPORT_SECONDS
        return is_due or not only_if_due

    def report(
        self,
        objectives: tuple[float, float],
        residuals: tuple[float, float],
        quantities: dict[str, float | str],
        iterate: LazyPoint | None = None,
    ) -> None:
        """Log the latest iteration, from its primal and dual objectives and residuals."""
        primal, dual = objectives
        gap = abs(primal - dual) / max(1.0, abs(primal))
        place = self._stage, self.iterations, self.deadline.elapsed()
        self._reported = place[1:]
        objectives = clean_zero(self.sign * primal), clean_zero(self.sign * dual)
        errors = clean_zero(residuals[0]), clean_zero(residuals[1]), clean_zero(gap)
        self.observer.iteration(IterationRecord(*place, *objectives, *errors, quantities).showing(iterate))

    def follow(self, best_point: Callable[[], Solution] | None) -> None:
        """Be told how to get the method's best point, in case it is stopped.

        The method refers to its monitor too. So a solve ends with None here, or that circle would hold its arrays.
        """
        self._best = best_point

    def best_point(self) -> Solution | None:
        return None if self._best is None else self._best()

    @contextmanager
    def unlogged(self) -> Iterator["Monitor"]:
        """A monitor for the solve of another problem, whose iterations count in the stage at hand."""
        fork = self.fork(self.deadline, Observer())
        try:
            yield fork
        finally:
            self.iterations += fork.iterations

    def fork(self, deadline: Deadline, observer: Observer) -> "Monitor":
        """A monitor for work on the side, which may use the iterations that are left."""
        left = None if self._max_iter is None else int(self.iterations_left())
        fork = Monitor(deadline, observer, self.resources, self.sign, left)
        self.resources.callback(fork.follow, None)
        fork.cores, fork.is_large = self.cores, self.is_large
        fork.shows_iterates &= self.shows_iterates
        return fork

    def unlimited(self, deadline: Deadline, observer: Observer) -> "Monitor":
        """A monitor for a heuristic, whose iterations do not count."""
        return Monitor(deadline, observer, self.resources, self.sign, None)

    def adopt(self, fork: "Monitor") -> None:
        """Take over the stages and warnings of a fork."""
        self.stages += fork.stages
        self.warnings += fork.warnings
        self.linsolve = fork.linsolve or self.linsolve
