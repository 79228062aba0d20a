"""The kinds of entry in a plan. Each one makes its attempt, and returns an `Outcome` however that ends."""

import math
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from lpcli.core.answers import Answer, Ray, Solution
from lpcli.core.options import Options
from lpcli.core.problem import Problem
from lpcli.core.status import Failed, Stopped
from lpcli.linalg.saddle.plans import Plan
from lpcli.methods.crossover import crossover
from lpcli.methods.monitor import Monitor
from lpcli.methods.simplex.methods import dual_simplex
from lpcli.methods.task import AcceptAll, Task
from lpcli.numeric.arrays import Codes, Reals
from lpcli.pipeline.catalogue import MethodEntry, with_parameters
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.postsolve_check import PostsolveCheck
from lpcli.presolve.preparation import Preparation
from lpcli.proof.check import Check
from lpcli.proof.finding import Finding, examine


class Attempt(Protocol):
    def make(self, monitor: Monitor) -> Outcome: ...


class NamedAttempt(Attempt, Protocol):
    @property
    def name(self) -> str: ...


@dataclass(frozen=True, eq=False)
class PresolveAnswer:
    """Presolve has left nothing to solve, or has met a contradiction."""

    check: Check
    preparation: Preparation
    answer: Answer

    def make(self, monitor: Monitor) -> Outcome:
        finding = PostsolveCheck(self.check, self.preparation, monitor.observer).finding(self.answer)
        return Outcome(finding, basis=finding.basis)


@dataclass(frozen=True, eq=False)
class MethodRun:
    """A method on the prepared problem, from a `basis` if there is one, and then perhaps a crossover.

    It works on the `folded` problem if there is one. If the method runs out of memory, the one named `if_too_large`
    takes its place. `plan` and `budget` go into its `Task`. A run that `keeps_basis` does so beside a certificate too.
    """

    check: Check
    preparation: Preparation
    method: MethodEntry
    options: Options
    basis: Codes | None = None
    with_crossover: bool = False
    if_too_large: MethodEntry | None = None
    folded: Preparation | None = None
    plan: Plan | None = None
    budget: float = math.inf
    keeps_basis: bool = False

    @property
    def name(self) -> str:
        return self.method.name

    @property
    def problem(self) -> Problem:
        return (self.folded or self.preparation).problem

    def make(self, monitor: Monitor) -> Outcome:
        judge = PostsolveCheck(self.check, self.folded or self.preparation, monitor.observer)
        monitor.follow(None)
        try:
            answer = self._iterate_within_memory(judge, monitor)
            if self.with_crossover and isinstance(answer, Solution):
                return self._cross_over(answer, monitor)
        except (Stopped, MemoryError) as stop:
            return stopped(stop, judge, monitor)
        return answered(answer, judge, monitor, self.keeps_basis)

    def _cross_over(self, optimum: Solution, monitor: Monitor) -> Outcome:
        monitor.follow(lambda: optimum)  # and no longer the method, whose memory is now free
        judge = PostsolveCheck(self.check, self.preparation, monitor.observer)
        start = self.folded.undo(optimum) if self.folded else optimum
        assert isinstance(start, Solution)
        with monitor.stage("crossover"):
            answer = crossover(self.preparation.problem, start, Task(self.options, monitor, judge))
        monitor.follow(lambda: start)  # in the terms of this judge
        return answered(answer, judge, monitor)

    def _iterate_within_memory(self, judge: PostsolveCheck, monitor: Monitor) -> Answer:
        try:
            return self._iterate(judge, monitor)
        except MemoryError as lack:
            if self.if_too_large is None:
                raise
            monitor.observer.note(f"{self.name}: {str(lack) or 'out of memory'}; {self.if_too_large.name} takes over")
        monitor.follow(None)
        monitor.linsolve = None
        options = replace(self.options, linsolve="auto", set={})
        return replace(self, method=self.if_too_large, options=options)._iterate(judge, monitor)

    def _iterate(self, judge: PostsolveCheck, monitor: Monitor) -> Answer:
        """A method that fails near the optimum has done enough for a crossover to finish."""
        assert self.method.run is not None
        options = with_parameters(self.method, self.options)
        task = Task(options, monitor, judge, self.basis, not self.with_crossover, self.plan, self.budget)
        try:
            with monitor.stage(self.method.name):
                found = self.folded.own_answer(with_basis=False) if self.folded else None
                return found or self.method.run(self.problem, task)
        except Failed:
            best = monitor.best_point() if self.with_crossover else None
            if best and (point := judge.finding(best).point) and point.is_near_optimal:
                return best
            raise


@dataclass(frozen=True, eq=False)
class CertificateSearch:
    """The dual simplex, for a proof that there is no optimum. If it finds one after all, or fails, it says nothing.

    With a `feasible` point in hand, only a ray is sought.
    """

    check: Check
    preparation: Preparation
    options: Options
    feasible: Reals | None

    def make(self, monitor: Monitor) -> Outcome:
        judge = PostsolveCheck(self.check, self.preparation, monitor.observer)
        try:
            with monitor.stage("certificate"):
                if self.feasible is not None:
                    return self._ray_from(self.feasible, judge, monitor)
                task = Task(self.options, monitor, judge, optimum_is_final=False)
                answer = dual_simplex(self.preparation.problem, task)
        except Failed:
            return Outcome()
        except (Stopped, MemoryError) as stop:
            return Outcome(stop=stop)
        return Outcome() if isinstance(answer, Solution) else answered(answer, judge, monitor)

    def _ray_from(self, x: Reals, judge: PostsolveCheck, monitor: Monitor) -> Outcome:
        """With every finite bound moved to zero, the problem is unbounded if it has a ray, and else optimal at 0."""
        problem = self.preparation.problem
        bounds = problem.row_lower, problem.row_upper, problem.lower, problem.upper
        cone = Problem(problem.c, 0.0, problem.A, *(np.where(np.isinf(side), side, 0.0) for side in bounds))
        answer = dual_simplex(cone, Task(self.options, monitor, AcceptAll()))
        if not isinstance(answer, Ray):
            return Outcome()
        return Outcome(examine(self.check, Ray(x, judge.direction_in_model(answer.direction))))


def answered(answer: Answer, judge: PostsolveCheck, monitor: Monitor, keeps_basis: bool = False) -> Outcome:
    """A certificate without a verdict always keeps the basis at which it was found, for the ladder to start from."""
    finding = judge.finding(answer)
    if (finding.verdict and not keeps_basis) or isinstance(answer, Solution):
        return Outcome(finding, basis=finding.basis)
    last = monitor.best_point()
    return Outcome(finding, basis=None if last is None else judge.solution_in_model(last).basis)


def stopped(stop: Stopped | MemoryError, judge: PostsolveCheck, monitor: Monitor) -> Outcome:
    """With the method's best point, and after a limit the bound that its duals prove."""
    if (best := monitor.best_point()) is None:
        return Outcome(stop=stop)
    restored = judge.solution_in_model(best)
    point = judge.check.measure(replace(restored, basis=None))
    outcome = Outcome(Finding(point=point), stop, restored.basis)
    if outcome.is_at_limit:
        from lpcli.proof.dual_bound import proved_bound

        return replace(outcome, bound=proved_bound(judge.check, point.y))
    return outcome
