"""Runs a simplex kernel in slices, and between them refactors, logs, and looks at the limits."""

from dataclasses import replace

from lpcli.core.answers import Solution
from lpcli.core.problem import Problem
from lpcli.core.records import Pivot
from lpcli.core.status import Failed
from lpcli.methods.simplex.codes import PIVOTED, STALE
from lpcli.methods.simplex.engine import Engine
from lpcli.methods.simplex.form import SimplexForm
from lpcli.methods.simplex.pivot_row import PivotRow
from lpcli.methods.simplex.watch import Watch
from lpcli.methods.task import Task

ENTRY_NANOSECONDS = 1.6  # what the kernels take for each entry that they count
CACHED_ROWS, CACHE_EXPONENT = 5000, 0.2  # beyond so many rows they miss the cache more and more, and slow down thus
FORECAST_PIVOTS = 200  # fewer say little about the cost of the next
PIVOTS_PER_VIOLATION = 3.0  # on the low side: most pivots cause new violations, and grow dearer
MOST_REPAIRS = 100  # a basis that turns singular this often will go on doing so


class Runner:
    def __init__(self, problem: Problem, task: Task) -> None:
        self.task, self.monitor = task, task.monitor
        self.form = SimplexForm(problem, task.options.scale, task.options.seed)
        self.state = self.form.state
        self.row = PivotRow(self.state)
        self._repairs = self._counted = 0
        self._entry_nanoseconds = ENTRY_NANOSECONDS * max(self.state.rows / CACHED_ROWS, 1.0) ** CACHE_EXPONENT
        self._forecast_at = self.monitor.deadline.work, self.monitor.iterations
        self._is_factored = False
        self._latest: tuple[Engine, str] | None = None

    def refactor(self) -> None:
        self._is_factored = False  # in case a limit cuts this short
        self.state.refactor(self.monitor.deadline)
        self._is_factored = True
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
        return replace(point, y=self.form.true_duals()) if self._is_factored else point

    def run(self, engine: Engine, kind: str, patience: int | None = None) -> int:
        """Iterate until the engine reaches a conclusion on fresh factors, and return it.

        Fails if the engine cycles, or after `patience` pivots without progress. The basis is then still a valid one.
        """
        monitor, observer = self.monitor, self.monitor.observer
        watch = Watch(engine, patience)
        engine.refresh()
        self._latest = engine, kind
        self._report_midway(engine)
        while True:
            monitor.deadline.check()
            if monitor.iterations_left() <= 0 and not engine.has_finished():
                monitor.check_limits()
            one_by_one = observer.wants_pivots or monitor.reports_each(monitor.iterations + 1, self.state.size)
            outcome = self._slice(engine, kind, 1 if one_by_one else watch.pivots_until_look())
            watch.count(engine.pivots)
            self._report_midway(engine)
            if outcome == PIVOTED:
                if watch.pivots_until_look() == 0:
                    watch.look()
                continue
            if self.state.factor.updates > 0:
                self.refactor()
                self._forecast()
            elif outcome != STALE:
                return outcome
            engine.refresh()
            self._report_midway(engine)
            watch.look()

    def _slice(self, engine: Engine, kind: str, most_pivots: int) -> int:
        monitor, observer = self.monitor, self.monitor.observer
        before = self.form.basis() if observer.wants_pivots else None
        was_perturbed = engine.perturbed
        outcome = engine.run(int(min(max(monitor.iterations_left(), 1), most_pivots)))
        monitor.iterations += engine.pivots
        self._spend()
        if engine.perturbed and not was_perturbed:
            observer.detail("The bounds were perturbed to end a stall")
        if before is not None and engine.pivots:
            observer.pivot(Pivot(kind, engine.phase, before, engine.entering, engine.leaving))
        return outcome

    def _spend(self) -> None:
        self.monitor.deadline.spend(self._entry_nanoseconds * (self.state.clock() - self._counted))
        self._counted = self.state.clock()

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
        if not self.monitor.should_report(only_if_due, self.state.size):
            return
        if engine.phase == 2 or self.state.primal_infeasibility() > self.state.primal_tolerance:
            self.report()

    def report(self) -> None:
        """Log the basis at hand, unless that has been done."""
        monitor, state = self.monitor, self.state
        if self._latest is None or not monitor.should_report(only_if_due=False):
            return
        engine, kind = self._latest
        if monitor.observer.wants_path:
            self.task.trace(
                self.form.point().x, basis=self.form.basis() if (kind, engine.phase) == ("dual", 1) else None
            )
        objective = self.form.objective()
        residuals = state.primal_infeasibility(), state.dual_infeasibility()
        monitor.report((objective, objective), residuals, {"kind": kind, "phase": engine.phase})
