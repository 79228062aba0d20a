"""A ray proves nothing without a feasible point, which a second run with no objective supplies or rules out."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from lpcli.core.answers import Answer, Ray, Ruling, Solution
from lpcli.core.problem import Problem
from lpcli.methods.task import AcceptanceTest, Task
from lpcli.numeric.arrays import Reals, reals


def with_start(ray: Ray, method: Callable[[Problem, Task], Answer], problem: Problem, task: Task) -> Answer:
    """Give the ray a feasible start that the method finds, or return the method's proof that there is none."""
    task.monitor.observer.note("The iterate is a ray; starting again, with no objective, for a feasible point")
    task.monitor.check_limits()
    task.monitor.iterations += 1
    acceptance = _StartOfRay(task.acceptance, ray.direction)
    search = replace(task, acceptance=acceptance, optimum_is_final=True)
    return acceptance.as_ray(method(replace(problem, c=reals(len(ray.direction))), search))


@dataclass(frozen=True, eq=False)
class _StartOfRay:
    """The `AcceptanceTest` of a run with no objective. It takes each solution as the start of a known ray."""

    acceptance: AcceptanceTest
    direction: Reals

    def as_ray(self, answer: Answer) -> Answer:
        return Ray(answer.x, self.direction) if isinstance(answer, Solution) else answer

    def ruling(self, answer: Answer) -> Ruling:
        return self.acceptance.ruling(self.as_ray(answer))

    def ruling_on_direction(self, direction: Reals) -> Ruling:
        return self.acceptance.ruling_on_direction(direction)

    def in_model(self, x: Reals) -> Reals:
        return self.acceptance.in_model(x)
