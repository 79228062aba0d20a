"""Runs a simplex kernel in slices, and between them refactors, logs, and checks the limits."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.problem import Problem
from lpcli.core.records import Pivot
from lpcli.core.status import Abandoned, Failed
from lpcli.methods.scaling import ScaleFactors
from lpcli.methods.simplex.codes import CUT_OFF, PIVOTED, STALE
from lpcli.methods.simplex.completion import completed
from lpcli.methods.simplex.dual import DualSimplex
from lpcli.methods.simplex.engine import Engine
from lpcli.methods.simplex.form import Room, SimplexForm
from lpcli.methods.simplex.pivot_row import PivotRow
from lpcli.methods.simplex.primal import PrimalSimplex
from lpcli.methods.simplex.rules import PIVOT_RULES, PivotRule
from lpcli.methods.simplex.tolerances import PERTURBATION, WORKING_TOLERANCE
from lpcli.methods.simplex.watch import Watch
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes, Reals, reals
from lpcli.system import costs

# A forecast follows after so many pivots, or after this share of all so far. Fewer say little about the next.
FORECAST_PIVOTS, FORECAST_SHARE = 50, 0.2
PIVOTS_PER_VIOLATION = 10.0  # at today's cost: most pivots cause new violations, and they grow dearer
MOST_REPAIRS = 100  # a basis that turns singular this often will go on doing so
MOST_SHIFTS = 200  # violations that keep coming back this often are not rounding


class CutOff(Abandoned):
    """The duals at hand show that the optimum, if there is one, is above the cutoff."""


class Runner:
    """It holds the form and the engines whose pricing weights last, and counts their work against its task."""

    def __init__(self, problem: Problem, task: Task, scale: ScaleFactors | None = None, room: Room = (0, 0)) -> None:
        self.form = SimplexForm(problem, task.options.scale, task.options.seed, scale, room)
        self.state = self.form.state
        self.row = PivotRow(self.state)
        self.is_factored = False
        self._dual: DualSimplex | None = None
        self._hot_primal: PrimalSimplex | None = None
        self._entry_nanoseconds = costs.SIMPLEX_KERNELS.of(entries=costs.cache_slowdown(self.state.rows))
        self.begin(task)

    def can_take_on(self, task: Task) -> bool:
        built_with, options = self.task.options, task.options
        return self.is_factored and (built_with.scale, built_with.seed) == (options.scale, options.seed)

    def take_on(self, problem: Problem, task: Task, scale: ScaleFactors | None) -> None:
        """Go over to a problem with other costs and bounds, and perhaps with more rows and columns in the room."""
        self.begin(task)
        if problem.A is not self.form.problem.A:
            self.is_factored = self.form.extend(problem.A, scale)
            self.row.take_matrix()
        self.form.load(problem)
        if not self.is_factored:
            self.refactor()

    def begin(self, task: Task) -> None:
        self.task, self.monitor = task, task.monitor
        self._repairs, self._shifts, self._counted, self.most_repairs = 0, 0, self.state.clock(), MOST_REPAIRS
        self._forecast_at = self.monitor.deadline.work, self.monitor.iterations
        self._latest: tuple[Engine, str] | None = None
        self._is_watched = self.monitor.observer.listens or self.monitor.observer.wants_pivots
        self.limit(math.inf, math.inf)
        self.set_tolerance(WORKING_TOLERANCE)
        if self._dual:
            self._dual.reset()

    def limit(self, cutoff: float, budget: float) -> None:
        """For the rest of the task, give up above this objective, or after this much more work."""
        self._cutoff, self._most_work = cutoff, self.monitor.deadline.work + budget

    def set_tolerance(self, tolerance: float) -> None:
        self.state.primal_tolerance = self.state.dual_tolerance = tolerance

    def dual(self) -> DualSimplex:
        self._dual = self._dual or DualSimplex(self.state, self.row)
        return self._dual

    def hot_primal(self) -> PrimalSimplex:
        self._hot_primal = self._hot_primal or self.primal(PIVOT_RULES["devex"], PERTURBATION)
        return self._hot_primal

    def primal(self, rule: PivotRule, perturbation: float) -> PrimalSimplex:
        """A new engine, with new pricing weights."""
        state = self.state
        primal = PrimalSimplex(state, self.row, rule.entering(state, self.monitor.deadline), rule.leaving(state))
        primal.perturbation, primal.patience = perturbation, rule.patience(state.size)
        return primal

    def dual_weights(self) -> Reals:
        """The weights of the problem's columns and rows."""
        weights: Reals = np.asarray(self.dual().pricing.weights())[self.form.variables()]
        return weights

    def set_dual_weights(self, weights: Reals) -> None:
        of_state = reals(self.state.size, 1.0)
        of_state[self.form.variables()] = weights
        self.dual().pricing.inherit(of_state)

    def start_from(self, basis: Codes) -> None:
        self.form.adopt(completed(self.form, basis, self.monitor.deadline))
        self.refactor()

    def refactor(self) -> None:
        self.is_factored = False  # in case a limit cuts this short
        self.state.refactor(self.monitor.deadline)
        self.is_factored = True
        if self.state.factor.repairs:
            self._repairs += 1
            self.state.factor.be_stricter()
            self.monitor.observer.detail(
                f"A singular basis was repaired with {self.state.factor.repairs} slack columns"
            )
            if self._repairs > self.most_repairs:
                raise Failed("the basis keeps turning singular")

    def shift_bounds(self, positions: Iterable[int]) -> None:
        """Put the violations of these basic variables down to rounding."""
        self._shifts += 1
        if self._shifts > MOST_SHIFTS:
            raise Failed("the model looks infeasible, but no proof of that passes the check")
        for position in positions:
            self.state.shift_true_bound(position)

    def best_point(self) -> Solution:
        """The point of a solve that stops here. The true costs' duals prove a better bound than perturbed ones."""
        point = self.form.point()
        return replace(point, y=self.form.true_duals()) if self.is_factored else point

    def run(self, engine: Engine, kind: str, is_hot: bool = False) -> int:
        engine.refresh()
        return self.iterate(engine, kind, is_hot=is_hot)

    def iterate(self, engine: Engine, kind: str, patience: int | None = None, is_hot: bool = False) -> int:
        """Pivot until the engine reaches a conclusion, and return that. Unless `is_hot`, fresh factors confirm it.

        Fails if the engine cycles, or after `patience` pivots without progress. The basis is then still a valid one.
        """
        monitor, watch = self.monitor, Watch(engine, patience)
        self._latest = engine, kind
        self._report_midway(engine)
        while True:
            monitor.deadline.check()
            left = monitor.iterations_left()
            if left <= 0 and not engine.has_finished():
                monitor.check_limits()
            most_pivots = min(max(left, 1), watch.pivots_until_check(), self._forecast())
            outcome = self._slice(engine, kind, int(most_pivots))
            if outcome not in (PIVOTED, STALE) and (is_hot or self.state.factor.updates == 0):
                return outcome
            watch.count(engine.pivots)
            if outcome == PIVOTED:
                if watch.pivots_until_check() == 0:
                    watch.check()
                continue
            if self.state.factor.updates > 0:
                self.refactor()
            engine.refresh()
            self._report_midway(engine)
            watch.check()

    def _slice(self, engine: Engine, kind: str, most_pivots: int) -> int:
        monitor, observer = self.monitor, self.monitor.observer
        is_logged = self._is_watched and monitor.reports_each(monitor.iterations + 1, self.state.size)
        if is_logged or observer.wants_pivots:
            most_pivots = 1
        before = self.form.basis() if observer.wants_pivots else None
        was_perturbed = engine.perturbed
        engine.headroom = self._headroom()
        work_left = (self._most_work - monitor.deadline.work) / self._entry_nanoseconds
        outcome: int = engine.run(most_pivots, max(work_left, 1.0))
        monitor.iterations += engine.pivots
        self._spend()
        if engine.perturbed and not was_perturbed:
            observer.detail("The bounds were perturbed to end a stall")
        if before is not None and engine.pivots:
            observer.pivot(Pivot(kind, engine.phase, before, engine.entering, engine.leaving))
        self._report_midway(engine)
        return self._confirm_cutoff() if outcome == CUT_OFF else outcome

    def _headroom(self) -> float:
        if self._cutoff == math.inf:
            return math.inf
        return (self._cutoff - self.form.objective()) / (self.form.primal_scale * self.form.dual_scale)

    def _confirm_cutoff(self) -> int:
        """The dual simplex works on perturbed costs. If the true ones prove too little, it goes on to the optimum."""
        if self.form.dual_bound() > self._cutoff:
            raise CutOff("the optimum is above the cutoff")
        self._cutoff = math.inf
        return PIVOTED

    def _spend(self) -> None:
        self.monitor.deadline.spend(self._entry_nanoseconds * (self.state.clock() - self._counted))
        self._counted = self.state.clock()
        if self.monitor.deadline.work > self._most_work:
            raise Abandoned("the simplex method has used up its budget of work")

    def _forecast(self) -> float:
        """Expect some pivots for each violated bound, at the cost of the latest. Returns those until the next time."""
        deadline, pivots, (earlier_work, earlier) = self.monitor.deadline, self.monitor.iterations, self._forecast_at
        if not deadline.wants_forecasts:
            return math.inf
        due = earlier + max(FORECAST_PIVOTS, int(FORECAST_SHARE * earlier))
        if pivots < due:
            return due - pivots
        self._forecast_at = deadline.work, pivots
        deadline.expect(
            PIVOTS_PER_VIOLATION * self.state.violations() * (deadline.work - earlier_work) / (pivots - earlier)
        )
        return FORECAST_PIVOTS

    def _report_midway(self, engine: Engine) -> None:
        """The basis that ends phase 1 is left for phase 2 to report, which has its true objective and residuals."""
        only_if_due = not self.monitor.observer.wants_pivots
        if not (self._is_watched and self.monitor.should_report(only_if_due, self.state.size)):
            return
        if engine.phase == 2 or self.state.primal_infeasibility() > self.state.primal_tolerance:
            self.report()

    def report(self) -> None:
        """Log the basis at hand, unless that has been done."""
        monitor, state = self.monitor, self.state
        if not (self._is_watched and self._latest and monitor.should_report(only_if_due=False)):
            return
        engine, kind = self._latest
        if monitor.observer.wants_path:
            self.task.trace(
                self.form.point().x, basis=self.form.basis() if (kind, engine.phase) == ("dual", 1) else None
            )
        objective = self.form.objective()
        residuals = state.primal_infeasibility(), state.dual_infeasibility()
        iterate = self.task.iterate(lambda: self.form.point().x)
        monitor.report((objective, objective), residuals, {"kind": kind, "phase": engine.phase}, iterate)
