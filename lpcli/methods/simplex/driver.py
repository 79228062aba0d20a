"""The simplex method from start to accepted answer: its phases, and the removal of its perturbations."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from lpcli.core.answers import Answer, Ruling, Solution
from lpcli.core.problem import Problem
from lpcli.core.records import Pivot
from lpcli.core.status import Failed
from lpcli.methods.simplex.codes import INFEASIBLE, OPTIMAL, UNBOUNDED
from lpcli.methods.simplex.completion import completed
from lpcli.methods.simplex.crash import crash_basis
from lpcli.methods.simplex.haste import PERTURBATION, Haste
from lpcli.methods.simplex.rules import PIVOT_RULES
from lpcli.methods.simplex.runner import Runner
from lpcli.methods.simplex.tolerances import TINIEST, TOLERANCE, WORKING_TOLERANCE
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes

COST_PERTURBATION = 5e-5  # so far above that as to leave few ties, yet small enough to change few optimal bases
NEARLY_OPTIMAL = 1e-5  # a given basis with no larger infeasibility is shown to the check before any pivot
MOST_SHIFTS = 200  # violations that keep coming back this often are not rounding
CLEAN_UP_PATIENCE = 1_000  # pivots without progress, beyond one for each row, in mending the last small violations


@dataclass(frozen=True)
class Round:
    tolerance: float
    bound_perturbation: float
    least_pivot: float
    above_rounding: bool = False  # the primal tolerance gives way to the rounding error of the values


# Each round starts from the true problem and the basis that the last one left, until the check accepts an answer.
ROUNDS = (
    Round(TOLERANCE, 1e-6, 1e-9, above_rounding=True),
    Round(TOLERANCE, 1e-8, 1e-9, above_rounding=True),
    Round(TOLERANCE, 0.0, 1e-9),
    Round(1e-10, 0.0, 1e-11),
    Round(1e-11, 0.0, 1e-11),
    Round(1e-12, 0.0, TINIEST),
    Round(TINIEST, 0.0, TINIEST),
)


class Simplex:
    """`by_dual` and `by_primal` go on from the basis at hand: the slack basis, unless one is given or pushed in."""

    def __init__(self, problem: Problem, task: Task, room: tuple[int, int] = (0, 0)) -> None:
        self.runner = Runner(problem, task, room)
        self.form, self.state, self._haste = self.runner.form, self.runner.state, Haste(self.runner)
        self._begin_task(task)

    def take_on(self, problem: Problem, task: Task) -> None:
        """Another task, on a problem with other costs and bounds, and perhaps with more rows and columns in the room.

        The basis, its factors and the pricing weights stay.
        """
        self.runner.take_on(task)
        self._begin_task(task)
        if problem.A is not self.form.problem.A:
            self.runner.is_factored = self.form.extend(problem.A)
            self.runner.row.take_matrix()
        self.form.load(problem)
        if not self.runner.is_factored:
            self.runner.refactor()

    def _begin_task(self, task: Task) -> None:
        self.task, self.monitor = task, task.monitor
        self._set_tolerance(WORKING_TOLERANCE)
        self._shifts = 0
        self._refused: Solution | None = None

    def start_from(self, basis: Codes) -> None:
        """It may have too many basic variables, or too few."""
        self.form.adopt(completed(self.form.problem.A, basis, self.monitor.deadline))
        self.runner.refactor()

    def crash(self, keep_duals: bool) -> None:
        self.state.adopt(crash_basis(self.state, keep_duals), self.state.x)
        self.runner.refactor()

    def vertex_if_optimal(self) -> Answer | None:
        vertex = self.form.vertex()
        is_near = max(self.state.primal_infeasibility(), self.state.dual_infeasibility()) <= NEARLY_OPTIMAL
        return self._accepted(vertex) if is_near else None

    def go_on(self) -> Answer:
        """From a basis that is nearly optimal, by the method that suits what is wrong with it."""
        vertex = self.form.vertex()
        if self.state.primal_infeasibility() <= TOLERANCE:
            is_optimal = self.state.dual_infeasibility() <= TOLERANCE
            return (self._accepted(vertex) if is_optimal else None) or self.by_primal("devex")
        return self.by_dual(with_phase_one=False)

    def resume(self) -> Answer:
        """After `take_on`, by the method that suits the change."""
        if answer := self._haste.resume():
            return self._final(answer)
        self._set_tolerance(WORKING_TOLERANCE)
        self.runner.refactor()
        return self.go_on()

    def by_dual(self, with_phase_one: bool = True) -> Answer:
        """Without phase 1, costs are shifted instead. Either way the primal simplex removes what is left of shifts
        and perturbation; that is also how an unbounded problem gets its ray.
        """
        dual, state = self.runner.dual(), self.state
        state.compute_duals()
        if not self.monitor.observer.wants_pivots:  # a tableau shows the true costs
            if with_phase_one:
                dual.perturb_costs(COST_PERTURBATION)
            else:
                dual.perturb_reduced_costs(PERTURBATION)
        if with_phase_one and dual.needs_phase_one():
            dual.begin_phase_one()
            self.runner.run(dual, "dual", in_haste=True)
            dual.begin_phase_two()
        is_feasible = self.runner.run(dual, "dual", in_haste=True) == OPTIMAL
        if is_feasible and (answer := self._haste.finish()):
            return self._final(answer)
        self._set_tolerance(WORKING_TOLERANCE)
        answer = None if is_feasible else self._make_feasible()
        for settings in ROUNDS:
            if answer := answer or self._clean_up(settings) or self._optimise(settings, "devex"):
                return answer
        return self._last_vertex()

    def by_primal(self, rule: str) -> Answer:
        for settings in ROUNDS:
            self._begin(settings)
            if answer := self._optimise(settings, rule):
                return answer
        return self._last_vertex()

    def _begin(self, settings: Round) -> None:
        """Pivots cannot remove a violation that is smaller than the error of the solve which finds it."""
        self._set_tolerance(settings.tolerance)
        if settings.above_rounding:
            self.state.primal_tolerance = min(max(self.form.rounding_error(), settings.tolerance), WORKING_TOLERANCE)

    def _clean_up(self, settings: Round) -> Answer | None:
        self._begin(settings)
        if self.state.primal_infeasibility() <= self.state.primal_tolerance:
            return None
        return self._make_feasible(CLEAN_UP_PATIENCE + self.state.rows)

    def _make_feasible(self, patience: int | None = None) -> Answer | None:
        """Dual phase 2. Returns a proof if there is no feasible point.

        A row that seems to prove that, but does not convince the check, is tried with the tiniest pivots. If it
        still blocks, its violation is put down to rounding.
        """
        dual = self.runner.dual()
        usual_pivot = dual.least_pivot
        while self.runner.run(dual, "dual", patience) == INFEASIBLE:
            if proof := self._accepted(self.form.farkas(dual.farkas())):
                return proof
            if dual.least_pivot == TINIEST:
                self._shift_bounds([dual.position])
            dual.least_pivot = TINIEST
        dual.least_pivot = usual_pivot
        return None

    def _optimise(self, settings: Round, rule_name: str) -> Answer | None:
        """One round of the primal simplex. It leaves the true bounds in place, and returns an answer if it has one."""
        state, primal = self.state, self.runner.primal(PIVOT_RULES[rule_name], settings.bound_perturbation)
        primal.ratio_test.least_pivot = settings.least_pivot
        while (outcome := self.runner.run(primal, "primal")) == INFEASIBLE:
            state.refine()
            if proof := self._accepted(self.form.farkas(np.array(state.y))):
                return proof
            if state.dual_tolerance == TINIEST:
                self._shift_bounds(range(state.rows))
            state.dual_tolerance = settings.tolerance if state.dual_tolerance == TINIEST else TINIEST
        primal.restart()
        if outcome == UNBOUNDED:
            state.compute_values()
            return self._accepted(self.form.ray(primal.ray()))
        vertex = self.form.vertex()
        was_shifted = state.primal_infeasibility() > state.primal_tolerance and settings.bound_perturbation > 0
        return None if was_shifted else self._accepted(vertex)

    def _shift_bounds(self, positions: Iterable[int]) -> None:
        self._shifts += 1
        if self._shifts > MOST_SHIFTS:
            raise Failed("the model looks infeasible, but no proof of that passes the check")
        for position in positions:
            self.state.shift_true_bound(position)

    def _last_vertex(self) -> Answer:
        """It is optimal by the tightest tolerances, so the method has done what it can."""
        if self._refused is None:
            raise Failed("no vertex that the simplex method finds passes the check")
        return self._refused

    def _accepted(self, answer: Answer) -> Answer | None:
        """Tighter tolerances may cure what the check refuses. What it only doubts needs more precision."""
        self.runner.report()
        if self.task.ruling(answer) == Ruling.NO:
            self._refused = answer if isinstance(answer, Solution) else None
            return None
        return self._final(answer)

    def _final(self, answer: Answer) -> Answer:
        self.runner.report()
        if self.monitor.observer.wants_pivots:
            self.monitor.observer.pivot(Pivot("final", 2, self.form.basis(), None, None))
        return answer

    def _set_tolerance(self, tolerance: float) -> None:
        self.state.primal_tolerance = self.state.dual_tolerance = tolerance
