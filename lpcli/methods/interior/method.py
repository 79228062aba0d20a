"""What the interior methods have in common: the set-up, the log, and when to stop."""

import math
from collections.abc import Callable, Iterator
from typing import ClassVar, TypeAlias

from lpcli.core.answers import Answer, Farkas, Ruling, Solution
from lpcli.core.options import Parameter
from lpcli.core.problem import Problem
from lpcli.core.status import Failed
from lpcli.linalg.saddle.solver import SaddleSolver
from lpcli.methods.interior.linear_solvers import choose_solver
from lpcli.methods.interior.point import Point
from lpcli.methods.interior.residuals import Residuals
from lpcli.methods.restarts import Restarts
from lpcli.methods.standard_form import StandardForm
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Reals
from lpcli.numeric.sparse import SparseMatrix

Quantities: TypeAlias = dict[str, float | str]

NEAR = 100.0  # times the tolerance: from here on the check sees each iterate, as it measures residuals its own way
SUPERLINEAR = 10.0  # an error that falls by this factor in one iteration shows the last phase of convergence
FOR_CROSSOVER = 1e-6  # the error that will do then; from a larger one, a crossover loses more than is saved
PROGRESS = 0.9  # an error must fall below this share of its least value so far to count as progress
LAST_DIGIT = 1e-15  # an error that falls below this gains nothing more
PATIENCE_WHEN_CONVERGED = 8  # divides the patience: from then on, a pause more likely shows the limit of the arithmetic
DIVERGED = 1e25  # an objective this large, in normalised units, is on its way to infinity


class InteriorMethod:
    """A subclass writes `iterates`; `solve` runs it until the check accepts an answer."""

    parameters: ClassVar[tuple[Parameter, ...]] = ()
    form_type: ClassVar[type[StandardForm]] = StandardForm
    patience = 25  # iterations without progress before the method gives up

    def __init__(self, problem: Problem, task: Task) -> None:
        self.problem, self.task, self.monitor = problem, task, task.monitor
        self.form = (task.analysis and task.analysis.take_form()) or self.form_type(problem, task.options.scale)
        self.residuals = Residuals(self.form)
        self._milestones, self._last_progress = [math.inf] * 3, self.monitor.iterations
        self._best, self._least_error, self._last_gain = Point(self.form), math.inf, self.monitor.iterations
        self._unsettled: Answer | None = None
        self._best_ruling = Ruling.NO

    @classmethod
    def run(cls, problem: Problem, task: Task) -> Answer:
        return cls(problem, task).solve()

    def iterates(self) -> Iterator[Quantities]:
        """For the start and after each iteration: `measure` the point, then yield the method's own figures."""
        raise NotImplementedError

    def certificates(self) -> Iterator[tuple[Answer, Ruling]]:
        """For a method with its own proofs that there is no optimum: what the iterate offers, with the rulings."""
        yield from ()

    def analyse(self, A: SparseMatrix) -> SaddleSolver:
        """Set up the linear solver that `--linsolve` names."""
        plan = self.task.analysis.plan if self.task.analysis else None
        self.solver, self.solves_per_factor, self.pool = choose_solver(A, self.task.options, self.monitor, plan)
        self.residuals.pool = self.pool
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

    def has_stopped_gaining(self) -> bool:
        """For a method that has converged."""
        return self.monitor.iterations - self._last_gain > self.patience // PATIENCE_WHEN_CONVERGED

    def solve(self) -> Answer:
        """Once it has an answer that the check does not pass, the method goes on only while that gains digits."""
        try:
            return self._iterate()
        except Failed:
            if answer := self._unsettled or self._last_resort():
                return answer
            raise

    def _iterate(self) -> Answer:
        monitor, residuals, form = self.monitor, self.residuals, self.form
        for iteration, quantities in enumerate(self.iterates(), start=monitor.iterations):
            monitor.iterations = iteration
            objectives = form.objective(residuals.objective), form.objective(residuals.dual_objective)
            errors, iterate = (residuals.primal, residuals.dual), self.task.iterate(self._values)
            monitor.report(objectives, errors, quantities | self.solver.quantities(), iterate)
            if monitor.observer.wants_path:
                self.task.trace(self._values())
            for proof, ruling in self.certificates():
                if self._is_done_with(proof, ruling, has_converged=False):
                    return proof
            if not abs(residuals.objective) + abs(residuals.dual_objective) + residuals.mu < DIVERGED:
                raise Failed("the iterates diverge")

            gap = self._gap(*objectives)
            error = max(residuals.primal, residuals.dual, gap)
            tolerance = self._tolerance(error)
            self._keep_if_best(error)
            has_converged = max(residuals.primal, residuals.dual, self._complementarity(gap)) <= tolerance
            is_near = gap <= tolerance and error <= NEAR * tolerance
            if is_near or has_converged:
                candidate = self._solution(residuals.point)
                ruling = self.task.ruling(candidate) if is_near else Ruling.NO
                if self._is_done_with(candidate, ruling, has_converged):
                    return candidate

            would_do = self._best_ruling == Ruling.IN_DOUBT or not self.task.optimum_is_final
            if self._unsettled and would_do and self.has_stopped_gaining():
                return self._unsettled
            if self._has_stalled(gap):
                raise Failed("the iterates have stalled")
            monitor.check_limits()
        raise Failed("no start that it tried leads to an optimum")

    def _tolerance(self, error: float) -> float:
        """Once the error falls fast, the optimal face is plain to see, and a crossover needs no more digits.

        But if a limit on iterations may cut the crossover short, this point must do as the answer.
        """
        options = self.task.options
        hands_over = not self.task.optimum_is_final and options.max_iter is None
        return max(options.tol, FOR_CROSSOVER if hands_over and SUPERLINEAR * error < self._least_error else 0.0)

    def _keep_if_best(self, error: float) -> None:
        if LAST_DIGIT < error < PROGRESS * self._least_error:
            self._last_gain = self.monitor.iterations
        if error < self._least_error:
            self._least_error = error
            self._best.assign(self.residuals.point)
            self.monitor.follow(lambda: self._solution(self._best))

    def _is_done_with(self, answer: Answer, ruling: Ruling, has_converged: bool) -> bool:
        """If not, the answer is kept in case none better follows, provided that it is worth refining."""
        if ruling >= self._best_ruling and (ruling == Ruling.IN_DOUBT or has_converged):
            if self._unsettled is None:
                self._last_gain = self.monitor.iterations
            self._unsettled, self._best_ruling = answer, ruling
        return ruling == Ruling.YES

    def _has_stalled(self, gap: float) -> bool:
        """Progress is a fall of either residual, or of μ, while its part of the error still matters."""
        residuals = self.residuals
        products = abs(residuals.mu) * residuals.point.pairs
        errors = residuals.primal, residuals.dual, self._complementarity(gap)
        for k, measure in enumerate((residuals.primal, residuals.dual, products)):
            if measure < PROGRESS * self._milestones[k] and errors[k] > self.task.options.tol / NEAR:
                self._milestones[k], self._last_progress = measure, self.monitor.iterations
        return self.monitor.iterations - self._last_progress > self.patience

    def _last_resort(self) -> Answer | None:
        """The best point may do after all, or the duals may have run off along a Farkas vector."""
        if self._least_error == math.inf:
            return None
        if self.task.acceptance.ruling(best := self._solution(self._best)) != Ruling.NO:
            return best
        farkas = Farkas(self._solution(self.residuals.point).y)
        return farkas if self.task.ruling(farkas) == Ruling.YES else None

    def _complementarity(self, gap: float) -> float:
        """The part of the gap that the products xⱼsⱼ make up. The rest comes from the residuals."""
        objective, products = self.residuals.objective, abs(self.residuals.mu) * self.residuals.point.pairs
        return min(gap, self._gap(self.form.objective(objective), self.form.objective(objective - products)))

    def _gap(self, primal: float, dual: float) -> float:
        """Relative to the objective; near zero, to the smaller of 1 and the objective's natural unit."""
        unit = min(1.0, self.form.primal_unit * self.form.dual_unit)
        return abs(primal - dual) / max(unit, abs(primal))

    def _values(self) -> Reals:
        return self._solution(self.residuals.point).x

    def _solution(self, point: Point) -> Solution:
        x, y, _ = point.arrays
        return self.form.solution(x, y)
