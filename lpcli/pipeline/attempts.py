"""The kinds of entry in a plan. Each one makes its attempt, and returns an `Outcome` however that ends."""

from dataclasses import dataclass
from typing import Protocol

from lpcli.core.answers import Answer, Solution
from lpcli.core.arrays import Codes
from lpcli.core.options import Options
from lpcli.core.status import Failed, Stopped
from lpcli.methods.crossover import crossover
from lpcli.methods.monitor import Monitor
from lpcli.methods.simplex.methods import dual_simplex
from lpcli.methods.task import Task
from lpcli.pipeline.catalogue import MethodEntry, with_parameters
from lpcli.pipeline.judge import Judge
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.preparation import Preparation
from lpcli.proof.check import Check

NEAR_OPTIMAL = 1e-4  # a method that stalls this near to the optimum has done enough for a crossover to finish


class Attempt(Protocol):
    def make(self, check: Check, monitor: Monitor) -> Outcome: ...


@dataclass(frozen=True, eq=False)
class PresolveAnswer:
    """Presolve has left nothing to solve, or has met a contradiction."""

    preparation: Preparation
    answer: Answer

    def make(self, check: Check, monitor: Monitor) -> Outcome:
        return Outcome(Judge(check, self.preparation, monitor.observer).finding(self.answer))


@dataclass(frozen=True, eq=False)
class MethodRun:
    """A method on the prepared problem, from a `basis` if there is one, and then perhaps a crossover."""

    preparation: Preparation
    method: MethodEntry
    options: Options
    basis: Codes | None = None
    with_crossover: bool = False

    @property
    def name(self) -> str:
        return self.method.name

    def make(self, check: Check, monitor: Monitor) -> Outcome:
        judge = Judge(check, self.preparation, monitor.observer)
        try:
            answer = self._iterate(judge, monitor)
            if self.with_crossover and isinstance(answer, Solution):
                with monitor.stage("crossover"):
                    answer = crossover(self.preparation.problem, answer, Task(self.options, monitor, judge))
        except (Stopped, MemoryError) as stop:
            return Outcome.stopped(stop, *(judge.finding(point).point for point in monitor.take_points()))
        return Outcome(judge.finding(answer))

    def _iterate(self, judge: Judge, monitor: Monitor) -> Answer:
        assert self.method.run is not None
        options = with_parameters(self.method, self.options)
        task = Task(options, monitor, judge, self.basis, optimum_is_final=not self.with_crossover)
        try:
            with monitor.stage(self.method.name):
                return self.method.run(self.preparation.problem, task)
        except Failed:
            best = monitor.best_point() if self.with_crossover else None
            if best and (point := judge.finding(best).point) and point.quality.worst <= NEAR_OPTIMAL:
                return best
            raise


@dataclass(frozen=True, eq=False)
class CertificateSearch:
    """The dual simplex, for a proof that there is no optimum. If it finds one after all, or fails, it says nothing."""

    preparation: Preparation
    options: Options

    def make(self, check: Check, monitor: Monitor) -> Outcome:
        judge = Judge(check, self.preparation, monitor.observer)
        try:
            with monitor.stage("certificate"):
                task = Task(self.options, monitor, judge, optimum_is_final=False)
                answer = dual_simplex(self.preparation.problem, task)
        except Failed:
            return Outcome()
        except (Stopped, MemoryError) as stop:
            return Outcome(stop=stop)
        finally:
            monitor.forget_points()
        return Outcome() if isinstance(answer, Solution) else Outcome(judge.finding(answer))
