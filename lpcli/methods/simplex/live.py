"""The simplex method as a component: it keeps its state from one solve to the next."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answers import Answer, Solution
from lpcli.core.basis import slack_basis
from lpcli.core.problem import Problem
from lpcli.core.states import AT_LOWER, BASIC
from lpcli.core.status import Stopped
from lpcli.linalg.lu.saved import SavedFactor
from lpcli.methods.renumbering import Renumbering
from lpcli.methods.scaling import ScaleFactors
from lpcli.methods.simplex.crash import crash_basis
from lpcli.methods.simplex.driver import Driver
from lpcli.methods.simplex.form import SimplexForm
from lpcli.methods.simplex.rounds import HOT, Reoptimisation
from lpcli.methods.simplex.runner import Runner
from lpcli.methods.simplex.tableau import tableau_column, tableau_row
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes, Indices, Reals
from lpcli.numeric.sparse import SparseMatrix

# Once a problem has grown, room is kept for this many more rows or columns, and for this share of those that it has.
ROOM, ROOM_SHARE = 48, 1 / 16


class SavedBasis(NamedTuple):
    """A basis, with the order of its variables, its factors and the pricing weights of the dual simplex."""

    states: Codes
    basic: Indices
    factor: SavedFactor
    weights: Reals


class LiveSimplex:
    """It owns the scaled matrix, the basis, its factors and the pricing weights.

    The variables are the problem's columns and then its rows' activities, and all numbers are in the problem's own
    units. Rows and columns that come or go are announced first, and take effect when the changed problem is
    loaded. Until its first `load` it holds at most a basis, and so costs nothing.

    `cold_work` is what a solve from nothing has taken, for a client that sets its budgets by that.
    """

    def __init__(self, columns: int, rows: int, basis: Codes | None = None, uncut: ScaleFactors | None = None) -> None:
        """With `uncut`, the first rows and all columns keep these factors, and any further rows are cuts."""
        self._changes, self._basis, self._uncut = Renumbering(columns, rows), basis, uncut
        self.cold_work: float | None = None
        self._driver: Driver | None = None
        self._budget = math.inf  # of the latest hot start
        self._gains_columns = self._gains_rows = self._has_reoptimised = False

    @classmethod
    def of(cls, problem: Problem, task: Task, scale: ScaleFactors | None = None) -> "LiveSimplex":
        """Begin at the slack basis, which is not factored yet. The matrix is scaled only if factors are given."""
        simplex = cls(problem.A.columns, problem.A.rows)
        simplex._driver = Driver(Runner(problem, task, scale))
        return simplex

    @property
    def driver(self) -> Driver:
        assert self._driver is not None, "no problem is loaded"
        return self._driver

    @property
    def runner(self) -> Runner:
        return self.driver.runner

    @property
    def form(self) -> SimplexForm:
        return self.driver.runner.form

    # The problem

    def add_columns(self, count: int) -> None:
        """Announce new last columns, which will rest at a bound."""
        self._changes.columns.added += count

    def add_rows(self, count: int) -> None:
        """Announce new last rows, whose activities will be basic."""
        self._changes.rows.added += count

    def drop_columns(self, is_kept: NDArray[np.bool_]) -> None:
        self._changes.columns.keep(is_kept)

    def drop_rows(self, is_kept: NDArray[np.bool_]) -> None:
        self._changes.rows.keep(is_kept)

    def overwrite_entries(self) -> None:
        self._changes.has_other_entries = True

    def set_costs(self, c: Reals) -> None:
        self.load(replace(self.form.problem, c=c), self.runner.task)

    def set_bounds(self, lower: Reals, upper: Reals) -> None:
        """Give all columns these bounds."""
        self.load(replace(self.form.problem, lower=lower, upper=upper), self.runner.task)

    def load(self, problem: Problem, task: Task) -> None:
        """Take the problem as it is now, at the last basis.

        The factors stay if the matrix has at most grown into its spare room, and the weights while its scale suits it.
        """
        if self._driver and not self.runner.can_take_on(task):
            self.keep_only_basis()
        scale = self._scale_for(problem.A) if task.options.scale else None
        no_changes, self._has_reoptimised = Renumbering(problem.A.columns, problem.A.rows), False
        if self._driver and self._changes.are_only_additions() and self.form.has_room_for(problem):
            self._changes = no_changes
            self.runner.take_on(problem, task, scale)
        else:
            self._driver, self._changes = Driver(self._rebuilt(problem, task, scale)), no_changes

    def _scale_for(self, A: SparseMatrix) -> ScaleFactors | None:
        if self._driver and A is self.form.problem.A:
            return self.form.factors
        if self._uncut:
            return self._uncut.with_cuts(A)
        if self._driver and self.form.factors and (carried := self.form.factors.carried(self._changes, A)):
            return carried
        self.keep_only_basis()
        return ScaleFactors.of(A)

    def _rebuilt(self, problem: Problem, task: Task, scale: ScaleFactors | None) -> Runner:
        self._gains_columns |= self._changes.columns.added > 0
        self._gains_rows |= self._changes.rows.added > 0
        room = self._gains_columns * _room(problem.A.columns), self._gains_rows * _room(problem.A.rows)
        runner, basis = Runner(problem, task, scale, room), self.basis()
        runner.start_from(slack_basis(problem.A.columns, problem.A.rows) if basis is None else basis)
        if self._driver:
            runner.set_dual_weights(self._changes.carry(self.runner.dual_weights(), 1.0, 1.0))
        return runner

    # The basis

    def has_basis_for(self, columns: int, rows: int) -> bool:
        """The sizes are compared, since Ctrl-C may have come between a change and its announcement."""
        is_in_step = (self._changes.columns.count(), self._changes.rows.count()) == (columns, rows)
        return is_in_step and (self._driver is not None or self._basis is not None)

    def basis(self) -> Codes | None:
        """The state of each variable, with the changes that have not been loaded yet."""
        earlier = self.form.basis() if self._driver else self._basis
        return None if earlier is None else self._changes.carry(earlier, AT_LOWER, BASIC)

    def start_from(self, basis: Codes) -> None:
        """Factor this basis. It may have too many basic variables, or too few."""
        self.runner.start_from(basis)

    def crash(self, keep_duals: bool) -> None:
        state = self.form.state
        state.adopt(crash_basis(state, keep_duals), state.x)
        self.runner.refactor()

    def go_to(self, basis: Codes, columns: int) -> None:
        """Have the next `load` start from a basis found elsewhere. The factors stay if they are its own."""
        rows = len(basis) - columns
        is_loaded = self._driver and self._changes.are_only_additions() and self.has_basis_for(columns, rows)
        if is_loaded and np.array_equal(basis == BASIC, self.form.basis() == BASIC):
            self.form.rest_as(basis)
        else:
            self._changes, self._basis, self._driver = Renumbering(columns, rows), basis.copy(), None

    def keep_only_basis(self) -> None:
        """Let go of the matrix, the factors and the weights."""
        if self._driver:
            self._basis, self._driver = self.form.basis(), None

    def save(self) -> SavedBasis:
        state = self.form.state
        factor = SavedFactor(state.factor)
        factor.take()
        return SavedBasis(self.form.basis(), np.array(state.basic), factor, self.runner.dual_weights())

    def restore(self, saved: SavedBasis) -> None:
        """Go back to a saved basis without factoring it. Costs and bounds may have changed, but not the matrix."""
        state = self.form.state
        saved.factor.restore(state.factor)
        self.form.adopt(saved.states)
        state.adopt(saved.basic, state.x)
        self.runner.is_factored = True
        self.runner.set_dual_weights(saved.weights)

    # Solving

    def reoptimise(self, cutoff: float = math.inf, budget: float = math.inf) -> Answer:
        """Hot start from the basis at hand. The answer is checked only as far as the task's acceptance test does that.

        Raises `CutOff` as soon as the duals show that the optimum is above the `cutoff`, and `Abandoned` after the
        `budget` of work, in predicted nanoseconds. The basis stays usable, and `form.dual_bound` says how far it got.
        """
        if self._has_reoptimised:  # which may have left costs and bounds perturbed
            self.load(self.form.problem, self.runner.task)
        self._has_reoptimised, self._budget = True, budget
        self.runner.limit(cutoff, budget)
        return self.driver.hot_start()

    def reprice(self, problem: Problem) -> tuple[Solution | None, int]:
        """One more hot round, for other costs but with the same task and budget. Returns any vertex, and the pivots."""
        runner = self._driver.runner if self._driver else None
        if not (runner and runner.is_factored and problem.A is runner.form.problem.A):
            return None, 0
        runner.begin(runner.task)
        runner.form.load_costs(problem)
        runner.limit(math.inf, self._budget)
        runner.monitor.iterations = 0
        try:
            answer = Reoptimisation(runner, HOT).answer()
        except Stopped:
            answer = None
        return answer if isinstance(answer, Solution) else None, runner.monitor.iterations

    def tableau_row(self, basic: int) -> Reals:
        """The coefficients α of all variables in the equation αᵀx = 0 in which this basic one has a 1."""
        return tableau_row(self.form, basic)

    def tableau_column(self, variable: int) -> Reals:
        """Its coefficient in the tableau row of each basic variable, and zeros for the others."""
        return tableau_column(self.form, variable)


def _room(count: int) -> int:
    return ROOM + int(ROOM_SHARE * count)
