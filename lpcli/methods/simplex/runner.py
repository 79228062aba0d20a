"""Runs a simplex kernel in slices, and between them refactors, logs, and looks at the limits."""

from dataclasses import replace

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.problem import Problem
from lpcli.core.records import Pivot
from lpcli.core.status import Abandoned, Failed
from lpcli.methods.simplex.codes import PIVOTED, STALE
from lpcli.methods.simplex.dual import DualSimplex
from lpcli.methods.simplex.engine import Engine
from lpcli.methods.simplex.form import SimplexForm
from lpcli.methods.simplex.pivot_row import PivotRow
from lpcli.methods.simplex.primal import PrimalSimplex
from lpcli.methods.simplex.rules import PivotRule
from lpcli.methods.simplex.watch import Watch
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Reals, reals
from lpcli.system import costs

FORECAST_PIVOTS = 200  # fewer say little about the cost of the next
PIVOTS_PER_VIOLATION = 3.0  # on the low side: most pivots cause new violations, and grow dearer
MOST_REPAIRS = 100  # a basis that turns singular this often will go on doing so


class Runner:
    def __init__(self, problem: Problem, task: Task, room: tuple[int, int] = (0, 0)) -> None:
        self.form = SimplexForm(problem, task.options.scale, task.options.seed, room)
        self.state = self.form.state
        self.row = PivotRow(self.state)
        self.is_factored = False
        self._dual: DualSimplex | None = None
        self._entry_nanoseconds = costs.SIMPLEX_KERNELS.of(entries=costs.cache_slowdown(self.state.rows))
        self.take_on(task)

    def take_on(self, task: Task) -> None:
        self.task, self.monitor = task, task.monitor
        self._repairs, self._counted = 0, self.state.clock()
        self._forecast_at = self.monitor.deadline.work, self.monitor.iterations
        self._latest: tuple[Engine, str] | None = None
        self._is_watched = self.monitor.observer.listens or self.monitor.observer.wants_pivots
        if self._dual:
            self._dual.reset()

    def dual(self) -> DualSimplex:
        """The one engine of this kind, whose pricing weights last from run to run."""
        self._dual = self._dual or DualSimplex(self.state, self.row)
        return self._dual

    def primal(self, rule: PivotRule, perturbation: float) -> PrimalSimplex:
        """A new engine."""
        state = self.state
        primal = PrimalSimplex(state, self.row, rule.entering(state, self.monitor.deadline), rule.leaving(state))
        primal.perturbation, primal.patience = perturbation, rule.patience(state.size)
        return primal

    def dual_weights(self) -> Reals:
        """For the problem's columns and rows."""
        weights: Reals = np.asarray(self.dual().pricing.weights())[self.form.variables()]
        return weights

    def set_dual_weights(self, weights: Reals) -> None:
        of_state = reals(self.state.size, 1.0)
        of_state[self.form.variables()] = weights
        self.dual().pricing.inherit(of_state)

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
            if self._repairs > MOST_REPAIRS:
                raise Failed("the basis keeps turning singular")

    def best_point(self) -> Solution:
        """For a solve that stops here. The duals of the true costs prove a better bound than perturbed ones."""
        point = self.form.point()
        return replace(point, y=self.form.true_duals()) if self.is_factored else point

    def run(self, engine: Engine, kind: str, patience: int | None = None, in_haste: bool = False) -> int:
        engine.refresh()
        return self.iterate(engine, kind, patience, in_haste)

    def iterate(self, engine: Engine, kind: str, patience: int | None = None, in_haste: bool = False) -> int:
        """Until the engine reaches a conclusion, which is returned. Unless `in_haste`, fresh factors confirm it.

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
            outcome = self._slice(engine, kind, int(min(max(left, 1), watch.pivots_until_look())))
            if outcome not in (PIVOTED, STALE) and (in_haste or self.state.factor.updates == 0):
                return outcome
            watch.count(engine.pivots)
            if outcome == PIVOTED:
                if watch.pivots_until_look() == 0:
                    watch.look()
                continue
            if self.state.factor.updates > 0:
                self.refactor()
                self._forecast()
            engine.refresh()
            self._report_midway(engine)
            watch.look()

    def _slice(self, engine: Engine, kind: str, most_pivots: int) -> int:
        monitor, observer = self.monitor, self.monitor.observer
        is_logged = self._is_watched and monitor.reports_each(monitor.iterations + 1, self.state.size)
        if is_logged or observer.wants_pivots:
            most_pivots = 1
        before = self.form.basis() if observer.wants_pivots else None
        was_perturbed = engine.perturbed
        outcome: int = engine.run(most_pivots)
        monitor.iterations += engine.pivots
        self._spend()
        if engine.perturbed and not was_perturbed:
            observer.detail("The bounds were perturbed to end a stall")
        if before is not None and engine.pivots:
            observer.pivot(Pivot(kind, engine.phase, before, engine.entering, engine.leaving))
        self._report_midway(engine)
        return outcome

    def _spend(self) -> None:
        self.monitor.deadline.spend(self._entry_nanoseconds * (self.state.clock() - self._counted))
        self._counted = self.state.clock()
        if self.monitor.deadline.work > self.task.budget:
            raise Abandoned("the change is a large one")

    def _forecast(self) -> None:
        """A few pivots for each violated bound, each at the cost of the latest ones."""
        work, pivots = self.monitor.deadline.work, self.monitor.iterations
        if pivots >= self._forecast_at[1] + FORECAST_PIVOTS:
            cost = (work - self._forecast_at[0]) / (pivots - self._forecast_at[1])
            self._forecast_at = work, pivots
            self.monitor.deadline.expect(PIVOTS_PER_VIOLATION * self.state.violations() * cost)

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
        monitor.report((objective, objective), residuals, {"kind": kind, "phase": engine.phase})
