"""Two methods at once, on two threads, with the same winner on every run.

Each method counts its work (`Deadline.spend`), and the one that reaches an answer with less wins. So the first to
finish by the clock waits until the other has either finished too or done more work than it did. The second method is
dropped as soon as it expects to need more than the first (`Deadline.expect`), which then gets its core.
"""

import contextvars
import threading
from dataclasses import dataclass, replace
from functools import partial

from lpcli.core.records import IterationRecord, Observer
from lpcli.core.status import Failed
from lpcli.methods.monitor import Monitor
from lpcli.pipeline.attempts import Attempt, NamedAttempt
from lpcli.pipeline.auto.work_limits import Hopeless, Lane, LeadingLane, Outrun, TrialLane
from lpcli.pipeline.outcome import Outcome
from lpcli.system import memory


@dataclass(frozen=True, eq=False)
class Race:
    """The log follows `shown`, which has all threads but one. That of the run `beside` it is told if it wins."""

    shown: NamedAttempt
    beside: NamedAttempt
    threads: int

    @property
    def name(self) -> str:
        return self.shown.name

    def make(self, monitor: Monitor) -> Outcome:
        observer, held_log = monitor.observer, _HeldLog(monitor.observer)
        observer.note(f"{self.beside.name} runs beside {self.shown.name}; the one that needs less work wins")
        leading = LeadingLane(monitor.deadline)
        first = _Runner(self.shown, leading, monitor, observer)
        second = _Runner(self.beside, TrialLane(monitor.deadline, leading), monitor, held_log)
        first.monitor.cores = partial(_free_cores, self.threads, second.lane)
        self._run_both(first, second, observer)
        if finishers := [runner for runner in (first, second) if runner.has_finished]:
            winner = min(finishers, key=lambda runner: runner.lane.work)
            if winner is second:
                observer.note(f"{self.beside.name} has won")
                held_log.tell()
            monitor.adopt(winner.monitor)
            monitor.deadline.spend(winner.lane.work)
            return winner.outcome
        monitor.adopt(first.monitor)
        if second.was_dropped and not first.outcome.ends_the_solve:
            return first.outcome.then(self.beside.make(monitor))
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
            second.lane.call_off()
        if fault := first.fault or second.fault:
            raise fault


def _free_cores(threads: int, rival: Lane) -> int:
    return threads if rival.has_ended else threads - 1


class _Runner:
    """One side of a race, with a monitor of its own."""

    def __init__(self, attempt: Attempt, lane: Lane, monitor: Monitor, observer: Observer) -> None:
        self._attempt, self.lane = attempt, lane
        self.monitor = monitor.fork(lane, observer)
        self.outcome, self.was_dropped = Outcome(), False
        self.fault: Exception | None = None

    @property
    def has_finished(self) -> bool:
        return self.outcome.finding.claims is not None

    def run(self, rival: "_Runner") -> None:
        try:
            self.outcome = self._attempt.make(self.monitor)
            if self.has_finished:
                rival.lane.most_work = self.lane.work
        except Outrun:
            pass
        except Hopeless:
            self.was_dropped = True
        except Exception as fault:  # a callback's, say: the race is off
            self.fault = fault
            rival.lane.call_off()
        finally:
            self.monitor.follow(None)  # which lets go of the method's memory
            self.lane.has_ended = True
        if self.was_dropped and self.monitor.is_large:
            memory.give_back()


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
