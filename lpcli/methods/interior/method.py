"""What the interior methods have in common: the set-up, the log, and when to stop."""

import math
from collections.abc import Callable, Iterator
from typing import ClassVar, TypeAlias

from lpcli.core.answers import Answer, Farkas, Solution
from lpcli.core.options import Parameter
from lpcli.core.problem import Problem
from lpcli.core.sparse import SparseMatrix
from lpcli.core.status import Failed
from lpcli.linalg.saddle.solver import SaddleSolver
from lpcli.methods.interior.linear_solvers import choose_solver
from lpcli.methods.interior.point import Point
from lpcli.methods.interior.residuals import Residuals
from lpcli.methods.restarts import Restarts
from lpcli.methods.standard_form import StandardForm
from lpcli.methods.task import Task

Quantities: TypeAlias = dict[str, float | str]

NEAR = 100.0  # times the tolerance: from here on the check sees each iterate, as it measures residuals its own way
PROGRESS = 0.9  # an error must fall below this share of its least value so far to count as progress
DIVERGED = 1e25  # an objective this large, in normalised units, is on its way to infinity


class InteriorMethod:
    """A subclass writes `iterates`; `solve` runs it until the check accepts an answer."""

    parameters: ClassVar[tuple[Parameter, ...]] = ()
    form_type: ClassVar[type[StandardForm]] = StandardForm
    patience = 25  # iterations without progress before the method gives up

    def __init__(self, problem: Problem, task: Task) -> None:
        self.problem, self.task, self.monitor = problem, task, task.monitor
        self.form = self.form_type(problem, normalise=task.options.scale)
        self.residuals = Residuals(self.form)
        self._milestones, self._last_progress = [math.inf] * 3, self.monitor.iterations

    @classmethod
    def run(cls, problem: Problem, task: Task) -> Answer:
        return cls(problem, task).solve()

    def iterates(self) -> Iterator[Quantities]:
        """For the start and after each iteration: `measure` the point, then yield the method's own figures."""
        raise NotImplementedError

    def certificate(self) -> Answer | None:
        """A proof that there is no optimum, if the method has its own and the current iterate is one."""
        return None

    def analyse(self, A: SparseMatrix) -> SaddleSolver:
        """Set up the linear solver that `--linsolve` names."""
        self.solver, self.solves_per_factor = choose_solver(A, self.task.options, self.monitor)
        return self.solver

    def measure(self, point: Point) -> float:
        """Make this the current point. Returns its μ."""
        self.residuals.measure(point)
        return self.residuals.mu

    def starts(self, restarts: Restarts, first: float, reason: Callable[[float], str]) -> Iterator[float]:
        """As `Restarts.sizes`. Progress is counted anew from each start."""
        for size in restarts.sizes(first, self.monitor.observer, reason):
            self._milestones = [math.inf] * 3
            yield size

    def solve(self) -> Answer:
        task, monitor, residuals, form = self.task, self.monitor, self.residuals, self.form
        best, least_error = Point(form), math.inf
        for iteration, quantities in enumerate(self.iterates(), start=monitor.iterations):
            monitor.iterations = iteration
            objectives = form.objective(residuals.objective), form.objective(residuals.dual_objective)
            monitor.report(objectives, (residuals.primal, residuals.dual), quantities | self.solver.quantities())
            if monitor.observer.wants_path:
                task.trace(self._solution(residuals.point).x)
            if proof := self.certificate():
                return proof
            if not abs(residuals.objective) + abs(residuals.dual_objective) + residuals.mu < DIVERGED:
                return self._give_up("the iterates diverge")

            gap = self._gap(*objectives)
            errors = residuals.primal, residuals.dual, gap
            if max(errors) < least_error:
                least_error = max(errors)
                best.assign(residuals.point)
                monitor.follow(lambda: self._solution(best))
            if gap <= task.options.tol and max(errors) <= NEAR * task.options.tol:
                candidate = self._solution(residuals.point)
                if task.may_end_with(candidate):
                    return candidate

            if self._has_stalled(gap):
                return self._give_up("the iterates have stalled")
            monitor.check_limits()
        return self._give_up("no start that it tried leads to an optimum")

    def _has_stalled(self, gap: float) -> bool:
        """Progress is a fall of either residual, or of μ, while its part of the error still matters."""
        residuals, objective = self.residuals, self.residuals.objective
        products = abs(residuals.mu) * residuals.point.pairs
        share_of_gap = min(gap, self._gap(self.form.objective(objective), self.form.objective(objective - products)))
        errors = residuals.primal, residuals.dual, share_of_gap
        for k, measure in enumerate((residuals.primal, residuals.dual, products)):
            if measure < PROGRESS * self._milestones[k] and errors[k] > self.task.options.tol / NEAR:
                self._milestones[k], self._last_progress = measure, self.monitor.iterations
        return self.monitor.iterations - self._last_progress > self.patience

    def _give_up(self, reason: str) -> Answer:
        """Unless the best point will do after all, or the duals have run off along a Farkas vector."""
        if (best := self.monitor.best_point()) and self.task.referee.passes(best):
            return best
        if self.task.may_end_with(farkas := Farkas(self._solution(self.residuals.point).y)):
            return farkas
        raise Failed(reason)

    def _gap(self, primal: float, dual: float) -> float:
        """Relative to the objective; near zero, to the smaller of 1 and the objective's natural unit."""
        unit = min(1.0, self.form.primal_unit * self.form.dual_unit)
        return abs(primal - dual) / max(unit, abs(primal))

    def _solution(self, point: Point) -> Solution:
        x, y, _ = point.arrays
        return self.form.solution(x, y)
