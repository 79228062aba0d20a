"""Two methods at once, on two threads, with the same winner on every run.

Each method counts its work (`Deadline.spend`), and the one that reaches an answer with less wins. So the first to
finish by the clock waits until the other has either finished too or done more work than it did.
"""

import contextvars
import math
import threading
from dataclasses import dataclass, replace

from lpcli.core.deadline import Deadline
from lpcli.core.records import IterationRecord, Observer
from lpcli.core.status import Failed
from lpcli.methods.monitor import Monitor
from lpcli.pipeline.attempts import MethodRun
from lpcli.pipeline.outcome import Outcome


@dataclass(frozen=True, eq=False)
class Race:
    """The log follows `shown`, which has all threads but one. That of the run `beside` it is told if it wins."""

    shown: MethodRun
    beside: MethodRun

    @property
    def name(self) -> str:
        return self.shown.name

    def make(self, monitor: Monitor) -> Outcome:
        observer, held_log = monitor.observer, _HeldLog(monitor.observer)
        observer.note(f"{self.beside.name} runs beside {self.shown.name}; the one that needs less work wins")
        first = _Runner(self.shown, self.shown.options.thread_count - 1, monitor, observer)
        second = _Runner(self.beside, 1, monitor, held_log)
        self._run_both(first, second, observer)
        if finishers := [runner for runner in (first, second) if runner.has_finished]:
            winner = min(finishers, key=lambda runner: runner.lane.work)
            if winner is second:
                observer.note(f"{self.beside.name} has won")
                held_log.tell()
            monitor.adopt(winner.monitor)
            return winner.outcome
        monitor.adopt(first.monitor)
        monitor.adopt(second.monitor)
        limits = [runner.outcome.stop for runner in (first, second) if runner.outcome.ends_the_solve]
        stop = limits[0] if limits else Failed(f"{self.beside.name} failed too: {second.outcome.cause}")
        return replace(first.outcome.then(second.outcome), stop=stop)

    def _run_both(self, first: "_Runner", second: "_Runner", observer: Observer) -> None:
        thread = threading.Thread(target=contextvars.copy_context().run, args=(second.run, first), daemon=True)
        thread.start()
        try:
            first.run(second)
            if first.outcome.cause and not first.outcome.ends_the_solve:
                observer.note(f"{self.shown.name}: {first.outcome.cause}; {self.beside.name} goes on")
            thread.join()
        finally:
            second.lane.most_work = -math.inf
        if fault := first.fault or second.fault:
            raise fault


class _Outrun(Exception):
    pass


class _Lane(Deadline):
    """The solve's own deadline, and a limit on work."""

    def __init__(self, outer: Deadline) -> None:
        super().__init__()
        self.outer, self.started, self.most_work = outer, outer.started, math.inf

    def check(self) -> None:
        self.outer.check()
        if self.work > self.most_work:
            raise _Outrun


class _Runner:
    """One side of a race, with a monitor of its own."""

    def __init__(self, run: MethodRun, threads: int, monitor: Monitor, observer: Observer) -> None:
        self._attempt = replace(run, options=replace(run.options, threads=threads))
        self.lane = _Lane(monitor.deadline)
        self.monitor = monitor.fork(self.lane, observer)
        self.outcome = Outcome()
        self.fault: Exception | None = None

    @property
    def has_finished(self) -> bool:
        return self.outcome.finding.claims is not None

    def run(self, rival: "_Runner") -> None:
        try:
            self.outcome = self._attempt.make(self.monitor)
            if self.has_finished:
                rival.lane.most_work = self.lane.work
        except _Outrun:
            pass
        except Exception as fault:  # a callback's, say: the race is off
            self.fault, rival.lane.most_work = fault, -math.inf


class _HeldLog(Observer):
    """Keeps the stages and iterations that an observer would have been told."""

    def __init__(self, observer: Observer) -> None:
        self._observer, self.wants_every_iteration = observer, observer.wants_every_iteration
        self._events: list[str | IterationRecord] = []

    @property
    def listens(self) -> bool:
        return self._observer.listens

    def stage(self, name: str) -> None:
        self._events.append(name)

    def iteration(self, record: IterationRecord) -> None:
        self._events.append(record)

    def tell(self) -> None:
        for event in self._events:
            if isinstance(event, str):
                self._observer.stage(event)
            else:
                self._observer.iteration(event)
