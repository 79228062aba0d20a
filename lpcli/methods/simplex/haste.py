"""The short way to an answer, from a basis that is nearly optimal.

Nothing is confirmed on fresh factors, so only an answer that the check is sure of counts. The rounds of `driver` follow
if there is none.
"""

from contextlib import suppress

from lpcli.core.answers import Answer, Ruling
from lpcli.core.status import Failed
from lpcli.methods.simplex.codes import INFEASIBLE, OPTIMAL, UNBOUNDED
from lpcli.methods.simplex.leeway import Leeway
from lpcli.methods.simplex.primal import PrimalSimplex
from lpcli.methods.simplex.rules import PIVOT_RULES
from lpcli.methods.simplex.runner import Runner
from lpcli.methods.simplex.tolerances import TINIEST, TOLERANCE

PERTURBATION = 1e-6  # of costs or bounds: enough to break ties, and too little to lead far from a nearly optimal basis
TIGHT_PATIENCE = 50  # pivots without progress, after which the violations that they chase are only rounding
MOST_CONFLICTS = 8  # in the last digits, for one answer; more are no accident of printing


class Haste:
    """It lasts as long as its runner, and so do the weights of its primal engine and its leeway."""

    def __init__(self, runner: Runner) -> None:
        self._runner, self._form, self._state = runner, runner.form, runner.state
        self._leeway = Leeway(self._form)
        self._primal: PrimalSimplex | None = None

    def resume(self) -> Answer | None:
        """After a change of the problem. If the check objects to the answer, a tighter tolerance gets one more try."""
        self._leeway.recall()
        with suppress(Failed):
            for tolerance in (TOLERANCE, TINIEST):
                if (answer := self._solve(tolerance)) and self._is_certain(answer):
                    return answer
        self._leeway.revoke()
        return None

    def finish(self) -> Answer | None:
        """After the dual simplex has come to an end on perturbed costs."""
        state = self._state
        if state.primal_infeasibility() > TOLERANCE:
            return None
        state.primal_tolerance = state.dual_tolerance = TOLERANCE
        answer = self._optimise()
        has_converged = max(state.primal_infeasibility(), state.dual_infeasibility()) <= TOLERANCE
        return answer if answer and has_converged and self._is_certain(answer) else None

    def _is_certain(self, answer: Answer) -> bool:
        return self._runner.task.ruling(answer) == Ruling.YES

    def _solve(self, tolerance: float) -> Answer | None:
        """The dual simplex for the bounds that are violated, and then the primal for the reduced costs."""
        self._state.primal_tolerance, self._state.dual_tolerance = tolerance, TOLERANCE
        is_tight = tolerance < TOLERANCE
        for _ in range(MOST_CONFLICTS):
            if self._make_feasible(is_tight):
                self._state.primal_tolerance = TOLERANCE
                return self._optimise()
            dual = self._runner.dual()
            farkas = self._form.farkas(dual.farkas())
            if not is_tight or self._is_certain(farkas) or not self._leeway.absorb(dual.farkas(), dual.position):
                return farkas
        return None

    def _make_feasible(self, is_tight: bool) -> bool:
        state = self._state
        if is_tight:
            state.refine()
        else:
            state.compute_values()
        if state.primal_infeasibility() <= state.primal_tolerance:
            return True
        dual = self._runner.dual()
        dual.catch_up(PERTURBATION)
        return self._runner.iterate(dual, "dual", TIGHT_PATIENCE if is_tight else None, in_haste=True) == OPTIMAL

    def _optimise(self) -> Answer | None:
        """From a feasible basis, with its values."""
        state, runner = self._state, self._runner
        state.restore_costs()
        state.compute_duals()
        if state.dual_infeasibility() <= TOLERANCE:
            return self._form.vertex()
        primal = self._primal = self._primal or runner.primal(PIVOT_RULES["devex"], PERTURBATION)
        primal.catch_up()
        outcome = runner.iterate(primal, "primal", in_haste=True)
        primal.restart()
        if outcome == UNBOUNDED:
            state.compute_values()
            return self._form.ray(primal.ray())
        return None if outcome == INFEASIBLE else self._form.vertex()
