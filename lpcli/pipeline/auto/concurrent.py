"""The concurrent solve: two methods on two threads, with the same winner on every run.

Each method counts its work (`Deadline.spend`), and the one that reaches an answer with less wins. So the first to
finish by the clock waits until the other has either finished too or done more work than it did. By their
forecasts (`work_limits.py`), the leader may rest, or the rival be abandoned and give up its core.
"""

import contextvars
import threading

from lpcli.core.records import IterateStore, IterationRecord, Observer
from lpcli.core.status import Abandoned
from lpcli.pipeline.attempts import Attempt
from lpcli.pipeline.auto.work_limits import RivalLimit, WorkLimit
from lpcli.pipeline.context import Context
from lpcli.pipeline.outcome import Outcome
from lpcli.system import memory


def solve_concurrently(context: Context, first: Attempt, second: Attempt, guess: float) -> tuple[Outcome, bool]:
    """Returns the outcome, and whether the second attempt was dropped, and so is still worth making.

    `guess` is at the work of the first. The log follows that one, which has all threads but one. The log of the second
    is told only if it wins.
    """
    monitor, threads, held_log = context.monitor, context.options.thread_count, _HeldLog(context.monitor.observer)
    context.note(f"{second.name} runs beside {first.name}; the one that needs less work wins")
    rival_limit = RivalLimit(monitor.deadline, guess)
    leader = _Competitor(context, first, rival_limit.leader, monitor.observer)
    rival = _Competitor(context, second, rival_limit, held_log)
    leader.monitor.cores = lambda: threads if rival_limit.has_ended else threads - 1
    _run_both(context, leader, rival)

    if finishers := [competitor for competitor in (leader, rival) if competitor.has_finished]:
        winner = min(finishers, key=lambda competitor: competitor.limit.score)
        if winner is rival:
            context.note(f"{second.name} has won")
            held_log.tell()
        monitor.adopt(winner.monitor)
        monitor.deadline.spend(winner.limit.work)
        return winner.outcome, False
    monitor.adopt(leader.monitor)
    if isinstance(rival.outcome.stop, Abandoned) and not leader.outcome.is_at_limit:
        return leader.outcome, True
    monitor.adopt(rival.monitor)
    if leader.outcome.is_at_limit:
        return rival.outcome.then(leader.outcome), False
    return leader.outcome.then(rival.outcome), False


def _run_both(context: Context, leader: "_Competitor", rival: "_Competitor") -> None:
    thread = threading.Thread(target=contextvars.copy_context().run, args=(rival.run, leader), daemon=True)
    thread.start()
    try:
        leader.run(rival)
        if leader.outcome.has_failed or isinstance(leader.outcome.stop, MemoryError):
            context.note(f"{leader.attempt.name}: {leader.outcome.cause}; {rival.attempt.name} goes on")
        thread.join()
    finally:
        rival.limit.call_off()
    if fault := leader.fault or rival.fault:
        raise fault


class _Competitor:
    """One of the two attempts, with a monitor of its own."""

    def __init__(self, context: Context, attempt: Attempt, limit: WorkLimit, observer: Observer) -> None:
        self.attempt, self.limit, self.monitor = attempt, limit, context.monitor.fork(limit, observer)
        self._context, self.outcome = context._replace(monitor=self.monitor), Outcome()
        self.fault: Exception | None = None

    @property
    def has_finished(self) -> bool:
        return self.outcome.finding.claims is not None

    def run(self, other: "_Competitor") -> None:
        try:
            self.outcome = self.attempt.make(self._context)
            if self.has_finished:
                other.limit.most_work = self.limit.score
        except Exception as fault:  # a callback's, say, which ends both
            self.fault = fault
            other.limit.call_off()
        finally:
            self.monitor.follow(None)  # which lets go of the method's memory
            self.limit.has_ended = True
        if isinstance(self.outcome.stop, Abandoned) and self.monitor.is_large and not other.has_finished:
            memory.give_back()


class _HeldLog(Observer):
    """Keeps the stages and iterations that an observer would have been told."""

    def __init__(self, observer: Observer) -> None:
        self._observer, self.wants_every_iteration = observer, observer.wants_every_iteration
        self.wants_iterates, self._store = observer.wants_iterates, IterateStore()
        self._events: list[str | IterationRecord] = []

    @property
    def listens(self) -> bool:
        return self._observer.listens

    def stage(self, name: str) -> None:
        self._events.append(name)

    def iteration(self, record: IterationRecord) -> None:
        self._store.keep(record)
        self._events.append(record)

    def tell(self) -> None:
        for event in self._events:
            if isinstance(event, str):
                self._observer.stage(event)
            else:
                self._observer.iteration(event)
