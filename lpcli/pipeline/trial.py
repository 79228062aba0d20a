"""Run a method on the prepared problem, and show its answers to the judge."""

from contextlib import suppress
from copy import copy
from dataclasses import replace

from lpcli.core.answers import Answer, Ray, Solution
from lpcli.core.arrays import Reals
from lpcli.core.deadline import Deadline
from lpcli.core.records import Observer
from lpcli.core.status import Failed
from lpcli.methods.crossover import crossover
from lpcli.methods.simplex.methods import dual_simplex
from lpcli.methods.task import Task
from lpcli.pipeline.catalogue import with_parameters
from lpcli.pipeline.judge import Judge
from lpcli.pipeline.preparation import Preparation
from lpcli.pipeline.strategy import Attempt
from lpcli.proof.check import Measured

NEAR_OPTIMAL = 1e-4  # a method that stalls this near to the optimum has done enough for a crossover to finish


class Trial:
    def __init__(self, preparation: Preparation, judge: Judge, task: Task) -> None:
        self.preparation, self.judge, self.task = preparation, judge, task
        task.confirms, task.confirms_direction = self.accepts, self._confirms_direction
        task.unscale = self._unscale

    def run(self, attempt: Attempt) -> None:
        """Returns once the judge has a verdict; or raises `Stopped`."""
        task, problem, method = self.task, self.preparation.problem, attempt.method
        assert method.run is not None
        options, task.options = task.options, with_parameters(method, task.options)
        task.accepts = self._accepts_any_optimum if attempt.crossover else self.accepts
        try:
            with task.stage(method.name):
                answer = method.run(problem, task)
        except Failed:
            if not (attempt.crossover and task.best and self._measure(task.best()).quality.worst <= NEAR_OPTIMAL):
                raise
            answer = task.best()
        finally:
            task.options = options
        if attempt.crossover and isinstance(answer, Solution):
            task.accepts = self.accepts
            self.remember_best()
            with task.stage("crossover"):
                crossover(problem, answer, task)

    def seek_certificate(self) -> None:
        """After a method has failed: give the judge a proof that there is no optimum, if there is one."""
        self.remember_best()
        self.task.accepts = self._accepts_any_optimum
        try:
            with self.task.stage("certificate"), suppress(Failed):
                dual_simplex(self.preparation.problem, self.task)
        finally:
            self.task.best = None

    def fork(self, deadline: Deadline, observer: Observer, threads: int) -> "Trial":
        """A trial of the same problem that changes nothing of this one, until it is adopted."""
        options, judge = replace(self.task.options, threads=threads), copy(self.judge)
        judge.observer = observer
        task = replace(self.task, options=options, deadline=deadline, observer=observer, stages=[], best=None)
        return Trial(self.preparation, judge, task)

    def adopt(self, fork: "Trial") -> None:
        """Take over the stages of a fork, and its verdict or else its best point."""
        self.task.stages += fork.task.stages
        self.task.linsolve = fork.task.linsolve or self.task.linsolve
        if fork.judge.verdict is None:
            fork.remember_best()
        self.judge.adopt(fork.judge)

    def accepts(self, answer: Answer) -> bool:
        return self.judge.accepts(self.preparation.restore(answer))

    def remember_best(self) -> None:
        if self.task.best is not None:
            self.judge.remember(self._measure(self.task.best()))
            self.task.best = None

    def _confirms_direction(self, direction: Reals) -> bool:
        ray = self.preparation.restore(Ray(direction, direction))
        return isinstance(ray, Ray) and self.judge.check.improving_direction(ray.direction) is not None

    def _unscale(self, x: Reals) -> Reals:
        restored = self.preparation.restore(Ray(x, x))
        assert isinstance(restored, Ray)
        return restored.x

    def _accepts_any_optimum(self, answer: Answer) -> bool:
        """For a stage whose optimum is not reported, and only ends it."""
        return isinstance(answer, Solution) or self.accepts(answer)

    def _measure(self, point: Solution) -> Measured:
        restored = self.preparation.restore(point)
        assert isinstance(restored, Solution)
        return self.judge.check.measure(restored)
