"""Runs a simplex kernel in slices, and between them refactors, logs, and looks at the limits."""

import math

from lpcli.core.problem import Problem
from lpcli.core.records import Pivot
from lpcli.core.status import Failed
from lpcli.methods.simplex.codes import PIVOTED, STALE
from lpcli.methods.simplex.engine import Engine
from lpcli.methods.simplex.form import SimplexForm
from lpcli.methods.simplex.pivot_row import PivotRow
from lpcli.methods.task import Task

LONGEST_SLICE = 2**30  # pivots; the kernel's own count of work ends a slice long before
ENTRY_NANOSECONDS = 1.6  # what the kernels take for each entry that they count
MOST_REPAIRS = 100  # a basis that turns singular this often will go on doing so
# The objective may stand still for this many pivots for each variable, and this many more, before it is called a cycle.
PATIENCE_PER_VARIABLE = 200
PATIENCE = 10_000
LOOK_INTERVAL = 5_000  # pivots after which the objective is looked at, as bound flips never ask for a refactoring
NOISE = 1e-13  # of the objective: a smaller change is rounding, not progress


class Runner:
    def __init__(self, problem: Problem, task: Task) -> None:
        self.task, self.monitor = task, task.monitor
        self.form = SimplexForm(problem, task.options.scale, task.options.seed)
        self.state = self.form.state
        self.row = PivotRow(self.state)
        self._repairs = self._counted = 0
        self._latest: tuple[Engine, str] | None = None

    def refactor(self) -> None:
        self.state.refactor(self.monitor.deadline)
        if self.state.factor.repairs:
            self._repairs += 1
            self.state.factor.be_stricter()
            self.monitor.observer.detail(
                f"A singular basis was repaired with {self.state.factor.repairs} slack columns"
            )
            if self._repairs > MOST_REPAIRS:
                raise Failed("the basis keeps turning singular")

    def run(self, engine: Engine, kind: str, patience: int | None = None) -> int:
        """Iterate until the engine reaches a conclusion on fresh factors, and return it.

        Fails after `patience` pivots without progress.
        """
        monitor, observer = self.monitor, self.monitor.observer
        one_by_one = observer.wants_every_iteration or observer.wants_pivots
        watch = _CycleWatch(patience or PATIENCE + PATIENCE_PER_VARIABLE * self.state.size)
        engine.refresh()
        self._latest = engine, kind
        self.report(only_if_due=True)
        while True:
            monitor.deadline.check()
            if monitor.iterations_left() <= 0 and not engine.has_finished():
                monitor.check_limits()
            before = self.form.basis() if observer.wants_pivots else None
            outcome = engine.run(1 if one_by_one else int(min(max(monitor.iterations_left(), 1), LONGEST_SLICE)))
            monitor.iterations += engine.pivots
            self._spend()
            if before is not None and engine.pivots:
                observer.pivot(Pivot(kind, engine.phase, before, engine.entering, engine.leaving))
            self.report(only_if_due=not one_by_one)
            if outcome == PIVOTED:
                if monitor.iterations >= watch.last_look + LOOK_INTERVAL:
                    watch.observe(monitor.iterations, engine)
                continue
            if self.state.factor.updates > 0:
                self.refactor()
            elif outcome != STALE:
                return outcome
            engine.refresh()
            watch.observe(monitor.iterations, engine)

    def _spend(self) -> None:
        self.monitor.deadline.spend(ENTRY_NANOSECONDS * (self.state.clock() - self._counted))
        self._counted = self.state.clock()

    def report(self, only_if_due: bool = False) -> None:
        monitor, state = self.monitor, self.state
        if self._latest is None or not monitor.should_report(only_if_due):
            return
        engine, kind = self._latest
        if monitor.observer.wants_path:
            self.task.trace(
                self.form.point().x, basis=self.form.basis() if (kind, engine.phase) == ("dual", 1) else None
            )
        objective = self.form.objective()
        residuals = state.primal_infeasibility(), state.dual_infeasibility()
        monitor.report((objective, objective), residuals, {"kind": kind, "phase": engine.phase})


class _CycleWatch:
    """Fails once the objective has set no new record, up or down, for too many pivots."""

    def __init__(self, patience: int) -> None:
        self._patience = patience
        self._extremes = {1: (math.inf, -math.inf), 2: (math.inf, -math.inf)}  # by phase
        self._observations, self._last_record, self.last_look = 0, math.inf, 0

    def observe(self, iterations: int, engine: Engine) -> None:
        self._observations += 1  # so that going round without a pivot ends too
        self.last_look = iterations
        now, objective = iterations + self._observations, engine.objective()
        lowest, highest = self._extremes[engine.phase]
        margin = NOISE * abs(objective)
        if objective < lowest - margin or objective > highest + margin or self._observations == 1:
            self._extremes[engine.phase] = min(lowest, objective), max(highest, objective)
            self._last_record = now
        if now - self._last_record > self._patience or math.isnan(objective):
            raise Failed("the simplex method makes no progress")
