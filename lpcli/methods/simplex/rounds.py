"""A round of reoptimisation: the dual simplex removes the violations, and the primal simplex the wrong reduced costs.

A round proposes an answer, and checks nothing. The driver tries ever more careful rounds until the check accepts one.
"""

from dataclasses import dataclass, replace

import numpy as np

from lpcli.core.answers import Answer
from lpcli.methods.simplex.codes import INFEASIBLE, OPTIMAL, UNBOUNDED
from lpcli.methods.simplex.primal import PrimalSimplex
from lpcli.methods.simplex.rules import PIVOT_RULES
from lpcli.methods.simplex.runner import Runner
from lpcli.methods.simplex.tolerances import PERTURBATION, TINIEST, TOLERANCE, WORKING_TOLERANCE

# Pivots without progress, and one more for each row, after which the dual simplex is only chasing rounding errors.
CLEAN_UP_PATIENCE = 1_000


@dataclass(frozen=True)
class Round:
    """A round that `is_hot` goes on with the factors and weights at hand, and confirms nothing on fresh ones."""

    tolerance: float
    bound_perturbation: float = 0.0
    least_pivot: float = 1e-9
    by_dual: bool = True  # otherwise the primal simplex removes the violations too
    rule: str | None = "devex"  # of the primal simplex; without one, the round ends at the first feasible basis
    is_hot: bool = False
    above_rounding: bool = False  # the primal tolerance gives way to the rounding error of the values
    must_converge: bool = False  # a vertex is proposed only if it meets the tolerances without the perturbations
    refines: bool = True  # otherwise the vertex comes as the pivots have left it, for the caller to refine


HOT = Round(TOLERANCE, PERTURBATION, is_hot=True, must_converge=True, refines=False)
CLEAN_UP = replace(HOT, must_converge=False)  # of what the perturbations of a hot round have left
# One of these two follows the bulk of the dual simplex's pivots, as they have reached a feasible basis or not.
FINISH = replace(HOT, by_dual=False, refines=True)
CONFIRM = Round(WORKING_TOLERANCE, rule=None)
CAREFUL = (
    Round(TOLERANCE, PERTURBATION, above_rounding=True, must_converge=True),
    Round(TOLERANCE, 1e-8, above_rounding=True, must_converge=True),
    Round(TOLERANCE),
    Round(1e-10, least_pivot=1e-11),
    Round(1e-11, least_pivot=1e-11),
    Round(1e-12, least_pivot=TINIEST),
    Round(TINIEST, least_pivot=TINIEST),
)


class Reoptimisation:
    """One round under way, from the basis that the last one left."""

    def __init__(self, runner: Runner, settings: Round) -> None:
        self._runner, self._form, self._state, self._settings = runner, runner.form, runner.state, settings
        self._primal: PrimalSimplex | None = None
        runner.set_tolerance(settings.tolerance)
        if settings.above_rounding:  # no pivot removes a violation that is below the error of the solve which finds it
            self._state.primal_tolerance = min(max(self._form.rounding_error(), settings.tolerance), WORKING_TOLERANCE)

    def answer(self) -> Answer | None:
        """Pivot until there is an answer to propose, or it is clear that this round has none."""
        settings = self._settings
        if settings.by_dual and self._primal is None and not self._make_feasible():
            return self._form.farkas(self._runner.dual().farkas())
        if settings.rule is None:
            return None
        return self._optimise_hot() if settings.is_hot else self._optimise(settings.rule)

    def get_past_conflict(self) -> bool:
        """The check does not accept the proof of infeasibility. Returns whether `answer` may now get further.

        A careful round tries the tiniest pivots first. If the same conflict comes again, it is put down to rounding.
        """
        runner, state = self._runner, self._state
        if self._settings.is_hot:
            return False
        if self._primal is None:
            if runner.dual().least_pivot == TINIEST:
                runner.shift_bounds([runner.dual().position])
            runner.dual().least_pivot = TINIEST
        elif state.dual_tolerance == TINIEST:
            runner.shift_bounds(range(state.rows))
            state.dual_tolerance = self._settings.tolerance
        else:
            state.dual_tolerance = TINIEST
        return True

    def _make_feasible(self) -> bool:
        """Run the dual simplex if a bound is violated. Returns False if it finds a row that cannot be mended."""
        runner, state, settings = self._runner, self._state, self._settings
        if settings.is_hot:
            state.compute_values()
        if state.primal_infeasibility() <= state.primal_tolerance:
            return True
        dual = runner.dual()
        if settings.is_hot:
            dual.catch_up(PERTURBATION)
        else:
            dual.refresh()
        if runner.iterate(dual, "dual", self._patience(), settings.is_hot) != OPTIMAL:
            return False
        dual.reset()
        return True

    def _patience(self) -> int | None:
        """A round that only mends small violations gives up early."""
        return None if self._settings.is_hot or self._settings.rule is None else CLEAN_UP_PATIENCE + self._state.rows

    def _optimise_hot(self) -> Answer | None:
        """Run the primal simplex from a feasible basis, if the true costs leave it anything to do."""
        state = self._state
        state.restore_costs()
        state.compute_duals()
        if state.dual_infeasibility() <= state.dual_tolerance:
            return self._vertex()
        primal = self._runner.hot_primal()
        primal.catch_up()
        outcome = self._runner.iterate(primal, "primal", is_hot=True)
        primal.restart()
        state.compute_values()
        state.compute_duals()
        return None if outcome == INFEASIBLE else self._ray(primal) if outcome == UNBOUNDED else self._vertex()

    def _optimise(self, rule: str) -> Answer | None:
        """Run both phases of the primal simplex, with new pricing weights."""
        if self._primal is None:
            self._primal = self._runner.primal(PIVOT_RULES[rule], self._settings.bound_perturbation)
            self._primal.ratio_test.least_pivot = self._settings.least_pivot
        outcome = self._runner.run(self._primal, "primal")
        if outcome == INFEASIBLE:
            self._state.refine()
            return self._form.farkas(np.array(self._state.y))
        self._primal.restart()
        return self._ray(self._primal) if outcome == UNBOUNDED else self._vertex()

    def _ray(self, primal: PrimalSimplex) -> Answer:
        self._state.compute_values()
        return self._form.ray(primal.ray())

    def _vertex(self) -> Answer | None:
        state, vertex = self._state, self._form.vertex() if self._settings.refines else self._form.point()
        if self._settings.must_converge and (
            state.primal_infeasibility() > state.primal_tolerance or state.dual_infeasibility() > state.dual_tolerance
        ):
            return None
        return vertex
