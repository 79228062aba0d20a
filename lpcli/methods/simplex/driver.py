"""The simplex method from the basis at hand to an accepted answer: which rounds are tried, and in which order."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from lpcli.core.answers import Answer, Farkas, Ruling, Solution
from lpcli.core.records import Pivot
from lpcli.core.status import Failed
from lpcli.methods.simplex.codes import OPTIMAL
from lpcli.methods.simplex.rounds import CAREFUL, CLEAN_UP, CONFIRM, FINISH, HOT, Reoptimisation, Round
from lpcli.methods.simplex.runner import Runner
from lpcli.methods.simplex.tolerances import PERTURBATION, TOLERANCE, WORKING_TOLERANCE

COST_PERTURBATION = 5e-5  # so far above the tolerance as to leave few ties, yet too small to change many optimal bases
NEARLY_OPTIMAL = 1e-5  # a given basis with no larger infeasibility is shown to the check before any pivot


class Driver:
    """It shows each answer to the acceptance test of the runner's task, which is all that it knows of the check."""

    def __init__(self, runner: Runner) -> None:
        self.runner, self._form, self._state = runner, runner.form, runner.state
        self._refused: Solution | None = None

    def hot_start(self) -> Answer:
        """Go on after a change of the problem, without factoring the basis again unless that fails.

        A vertex is then not shown to the acceptance test: the caller has the factors, and can confirm it.
        """
        with suppress(Failed):
            answer = Reoptimisation(self.runner, HOT).answer() or Reoptimisation(self.runner, CLEAN_UP).answer()
            if answer and self._accepts(answer, is_exempt=isinstance(answer, Solution)):
                return answer
        self._form.load(self._form.problem)
        self.runner.set_tolerance(WORKING_TOLERANCE)
        self.runner.refactor()
        return self.go_on()

    def go_on(self) -> Answer:
        """Go on from a nearly optimal basis with fresh factors, by the method that suits what is wrong with it."""
        vertex = self._form.vertex()
        if self._state.primal_infeasibility() > TOLERANCE:
            return self.by_dual(with_phase_one=False)
        if self._state.dual_infeasibility() <= TOLERANCE and self._accepts(vertex):
            return vertex
        return self.by_primal("devex")

    def vertex_if_optimal(self) -> Answer | None:
        vertex = self._form.vertex()
        is_near = max(self._state.primal_infeasibility(), self._state.dual_infeasibility()) <= NEARLY_OPTIMAL
        return vertex if is_near and self._accepts(vertex) else None

    def by_dual(self, with_phase_one: bool = True) -> Answer:
        """The dual simplex makes the bulk of the pivots, on perturbed costs. Without phase 1, costs are shifted too.

        The rounds then remove what is left of both. That is also how an unbounded problem gets its ray.
        """
        runner, dual = self.runner, self.runner.dual()
        self._state.compute_duals()
        if not runner.monitor.observer.wants_pivots:  # a tableau shows the true costs
            if with_phase_one:
                dual.perturb_costs(COST_PERTURBATION)
            else:
                dual.perturb_reduced_costs(PERTURBATION)
        if with_phase_one and dual.needs_phase_one():
            dual.begin_phase_one()
            runner.run(dual, "dual", is_hot=True)
            dual.begin_phase_two()
        if runner.run(dual, "dual", is_hot=True) != OPTIMAL:
            return self._by_rounds((CONFIRM, *CAREFUL))
        return self._by_rounds((FINISH, *CAREFUL) if self._state.primal_infeasibility() <= TOLERANCE else CAREFUL)

    def by_primal(self, rule: str) -> Answer:
        return self._by_rounds(replace(settings, by_dual=False, rule=rule) for settings in CAREFUL)

    def _by_rounds(self, rounds: Iterable[Round]) -> Answer:
        """If the check refuses the vertex of the tightest tolerances too, the method has done what it can."""
        if answer := self._first_accepted(rounds) or self._refused:
            return answer
        raise Failed("no vertex that the simplex method finds passes the check")

    def _first_accepted(self, rounds: Iterable[Round]) -> Answer | None:
        for settings in rounds:
            reoptimisation = Reoptimisation(self.runner, settings)
            while answer := reoptimisation.answer():
                if self._accepts(answer):
                    return answer
                if not (isinstance(answer, Farkas) and reoptimisation.get_past_conflict()):
                    break
        return None

    def _accepts(self, answer: Answer, is_exempt: bool = False) -> bool:
        """Tighter tolerances may cure what the check refuses. What it only doubts needs more precision."""
        self.runner.report()
        observer = self.runner.monitor.observer
        if not is_exempt and self.runner.task.ruling(answer) == Ruling.NO:
            self._refused = answer if isinstance(answer, Solution) else None
            return False
        if observer.wants_pivots:
            observer.pivot(Pivot("final", 2, self._form.basis(), None, None))
        return True
