"""Two methods at once, on two threads, with the same winner on every run.

Each method counts its work (`Deadline.spend`), and the one that reaches a verdict with less wins. So the first to
finish by the clock waits until the other has either finished too or done more work than it did.
"""

import contextvars
import math
import threading

from lpcli.core.deadline import Deadline
from lpcli.core.records import IterationRecord, Observer
from lpcli.core.status import Failed, Stopped
from lpcli.pipeline.strategy import Attempt
from lpcli.pipeline.trial import Trial


def race(trial: Trial, shown: Attempt, beside: Attempt) -> None:
    """As `Trial.run`. The log follows `shown`, which has all threads but one; that of `beside` is told if it wins."""
    task, observer = trial.task, trial.task.observer
    observer.note(f"{beside.method.name} runs beside {shown.method.name}; the one that needs less work wins")
    held_log = _HeldLog(observer)
    first = _Runner(trial, shown, observer, task.options.thread_count - 1)
    second = _Runner(trial, beside, held_log, threads=1)
    thread = threading.Thread(target=contextvars.copy_context().run, args=(second.run, first), daemon=True)
    thread.start()
    try:
        first.run(second)
        if isinstance(first.failure, Failed | MemoryError):
            observer.note(f"{shown.method.name}: {str(first.failure) or 'out of memory'}; {beside.method.name} goes on")
        thread.join()
    finally:
        second.lane.most_work = -math.inf
    for runner in (first, second):
        if runner.failure is not None and not isinstance(runner.failure, Stopped | MemoryError):
            raise runner.failure
    if finishers := [runner for runner in (first, second) if runner.has_finished]:
        winner = min(finishers, key=lambda runner: runner.lane.work)
        if winner is second:
            observer.note(f"{beside.method.name} has won")
            held_log.tell()
        trial.adopt(winner.trial)
        return
    trial.adopt(first.trial)
    trial.adopt(second.trial)
    task.deadline.check()
    raise Failed(f"{beside.method.name} failed too: {str(second.failure) or 'out of memory'}")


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
    def __init__(self, trial: Trial, attempt: Attempt, observer: Observer, threads: int) -> None:
        self.attempt, self.lane = attempt, _Lane(trial.task.deadline)
        self.trial = trial.fork(self.lane, observer, threads)
        self.has_finished = False
        self.failure: Exception | None = None

    def run(self, rival: "_Runner") -> None:
        try:
            self.trial.run(self.attempt)
            self.has_finished, rival.lane.most_work = True, self.lane.work
        except _Outrun:
            pass
        except (Stopped, MemoryError) as failure:
            self.failure = failure
        except Exception as fault:  # a callback's, say: the race is off
            self.failure, rival.lane.most_work = fault, -math.inf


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
