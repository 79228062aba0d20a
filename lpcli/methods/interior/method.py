"""What the interior methods have in common: the set-up, the log, and when to stop."""

import math
from collections.abc import Iterator
from typing import ClassVar, TypeAlias

from lpcli.core.answers import Answer, Farkas, Solution
from lpcli.core.options import Parameter
from lpcli.core.problem import Problem
from lpcli.core.status import Failed
from lpcli.methods.interior.linear_solvers import choose_solver
from lpcli.methods.interior.newton import NewtonSystem
from lpcli.methods.interior.point import Point
from lpcli.methods.interior.residuals import Residuals
from lpcli.methods.standard_form import StandardForm
from lpcli.methods.task import Task

Quantities: TypeAlias = dict[str, float | str]

NEAR = 100.0  # times the tolerance: from here on the check sees each iterate, as it measures residuals its own way
PROGRESS = 0.9  # an error must fall below this share of its least value so far to count as progress
DIVERGED = 1e25  # an objective this large, in normalised units, is on its way to infinity


class InteriorMethod:
    """A subclass writes `iterates`; `solve` runs it until the check accepts a point."""

    parameters: ClassVar[tuple[Parameter, ...]] = ()
    patience: ClassVar[int] = 25  # iterations without progress before the method gives up

    def __init__(self, problem: Problem, task: Task) -> None:
        self.task = task
        self.form = StandardForm(problem, normalise=task.options.scale)
        solver, self.solves_per_factor = choose_solver(self.form.A, task)
        self.newton = NewtonSystem(self.form, solver)
        self.residuals = Residuals(self.form)

    @classmethod
    def run(cls, problem: Problem, task: Task) -> Answer:
        return cls(problem, task).solve()

    def iterates(self) -> Iterator[Quantities]:
        """For the start and after each iteration: `measure` the point, then yield the method's own figures."""
        raise NotImplementedError

    def measure(self, point: Point) -> float:
        """Make this the current point. Returns its μ."""
        self.residuals.measure(point)
        return self.residuals.mu

    def solve(self) -> Answer:
        task, residuals, form = self.task, self.residuals, self.form
        best, least_error = Point(form), math.inf
        milestones, last_progress = [math.inf] * 3, 0
        for task.iterations, quantities in enumerate(self.iterates()):
            objectives = form.objective(residuals.objective), form.objective(residuals.dual_objective)
            task.report(objectives, (residuals.primal, residuals.dual), quantities | self.newton.solver.quantities())
            if not abs(residuals.objective) + abs(residuals.dual_objective) + residuals.mu < DIVERGED:
                return self._give_up("the iterates diverge")

            gap = self._gap(*objectives)
            errors = residuals.primal, residuals.dual, gap
            if max(errors) < least_error:
                least_error = max(errors)
                best.assign(residuals.point)
                task.best = lambda: self._solution(best)
            if gap <= task.options.tol and max(errors) <= NEAR * task.options.tol:
                candidate = self._solution(residuals.point)
                if task.accepts(candidate):
                    return candidate

            for k, error in enumerate((residuals.primal, residuals.dual, abs(objectives[0] - objectives[1]))):
                if error < PROGRESS * milestones[k] and errors[k] > task.options.tol / NEAR:
                    milestones[k], last_progress = error, task.iterations
            if task.iterations - last_progress > self.patience:
                return self._give_up("the iterates have stalled")
            task.check_limits()
        return self._give_up("the method can take no further step")

    def _give_up(self, reason: str) -> Answer:
        """Unless the best point will do after all, or the duals have run off along a Farkas vector."""
        candidates: list[Answer] = [self.task.best()] if self.task.best else []
        candidates.append(Farkas(self._solution(self.residuals.point).y))
        for candidate in candidates:
            if self.task.accepts(candidate):
                return candidate
        raise Failed(reason)

    def _gap(self, primal: float, dual: float) -> float:
        """Relative to the objective; near zero, to the smaller of 1 and the objective's natural unit."""
        unit = min(1.0, self.form.primal_unit * self.form.dual_unit)
        return abs(primal - dual) / max(unit, abs(primal))

    def _solution(self, point: Point) -> Solution:
        x, y, _ = point.arrays
        return self.form.solution(x, y)
