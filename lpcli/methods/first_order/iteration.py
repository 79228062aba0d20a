"""The course of the iteration: steps in slices, termination checks, restarts, and the log."""

from collections.abc import Callable, Iterator

import numpy as np

from lpcli.core.answers import Solution
from lpcli.linalg.sliced import Product
from lpcli.methods.first_order.block_reductions import ColumnBlockReduction, RowBlockReduction
from lpcli.methods.first_order.form import FirstOrderForm
from lpcli.methods.first_order.kkt import KktResiduals
from lpcli.methods.first_order.norm import estimated_norm
from lpcli.methods.first_order.rescaling import FIRST_RESCALING, RESCALING_SPACING, emphasis
from lpcli.methods.first_order.restarting import PrimalWeight, is_restart_due
from lpcli.methods.first_order.steps import DualSide, Halpern, PrimalSide
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Reals, reals
from lpcli.system.deadline import SLICE_OF_WORK
from lpcli.system.thread_pool import ThreadPool

STEP_SHARE = 0.998  # of 1/‖A‖, below which the step takes no two points further apart
FEWEST_BETWEEN_CHECKS = 40  # iterations; a termination check costs about as much as three
CHECK_SHARE = 0.01  # of the iterations so far: a long run checks less often, and overshoots its end by no more


class Iteration:
    """Runs PDHG, and has taken `count` steps. Only `termination_checks` decide anything, so a log changes no bit."""

    def __init__(self, form: FirstOrderForm, pool: ThreadPool, task: Task) -> None:
        self.form, self.task, self.monitor, self._pool = form, task, task.monitor, pool
        self._start_at(np.minimum(np.maximum(0.0, form.lower), form.upper), reals(form.by_rows.lines))
        self.weight = PrimalWeight(form)
        self.restarts = self.count = 0
        self.has_displacement = False  # set from outside, while the iterates resemble a certificate
        self._next_rescaling = float(FIRST_RESCALING)

    def termination_checks(self) -> Iterator[KktResiduals]:
        """Iterate until a limit is reached, and yield the residuals whenever a termination check is due."""
        self.report()
        while True:
            first = previous = self._advance(1)
            while True:
                kkt = self._advance(max(FEWEST_BETWEEN_CHECKS, int(CHECK_SHARE * self.count)))
                if self._is_step_too_long(kkt):
                    self.step = STEP_SHARE
                    self.halpern.restart(self.primal.anchor, self.dual.anchor)
                    break
                yield kkt
                self._pool.start_workers()
                if is_restart_due(first, previous, kkt, self.halpern.age / self.count, self.has_displacement):
                    self._restart(kkt)
                    break
                previous = kkt
            self.restarts += 1

    def residuals(self) -> KktResiduals:
        return KktResiduals(self.form, self._columns.add_up(), self._rows.add_up(), self.step, self.weight.value)

    def snapshot(self) -> Callable[[], Solution]:
        return self.form.snapshot(self.primal.image, self.dual.image)

    def point(self) -> Solution:
        return self.snapshot()()

    def report(self, only_if_due: bool = False) -> None:
        if not self.monitor.should_report(only_if_due, self.form.size):
            return
        kkt = self.residuals()
        own = {"restarts": self.restarts, "primal_weight": self.weight.value}
        objectives, residuals = (kkt.objective, kkt.dual_objective), (kkt.primal_residual, kkt.dual_residual)
        iterate = self.task.iterate(lambda: self.point().x)
        self.monitor.report(objectives, residuals, {**own, "fixed_point_error": kkt.fixed_point_error}, iterate)
        if self.monitor.observer.wants_path:
            self.task.trace(self.point().x)

    def _start_at(self, x: Reals, y: Reals) -> None:
        form, pool = self.form, self._pool
        self.primal = PrimalSide(form.by_columns, pool, form.lower, form.upper, x, form.c)
        self.dual = DualSide(form.by_rows, pool, form.row_lower, form.row_upper, y)
        self.halpern = Halpern(self.primal, self.dual)
        self._columns = ColumnBlockReduction(self.primal, self.dual, form.primal_scale)
        self._rows = RowBlockReduction(self.dual, self.primal)
        self.times, self.transposed_times = Product(form.by_rows, pool).of, Product(form.by_columns, pool).of
        self.step = STEP_SHARE / estimated_norm(self._gram, len(form.c))

    def _restart(self, kkt: KktResiduals) -> None:
        self.weight.balance(kkt)
        if self.count < self._next_rescaling or self.has_displacement:  # a rescaling would unsettle the certificate
            self.halpern.restart(self.primal.image, self.dual.image)
            return
        self._next_rescaling = RESCALING_SPACING * self.count
        point = self.point()
        self.form.rescale(emphasis(self.dual), emphasis(self.primal))
        self._start_at(*self.form.scaled(point))

    def _advance(self, iterations: int) -> KktResiduals:
        monitor, end = self.monitor, self.count + iterations
        most_in_slice = max(SLICE_OF_WORK // self.form.nanoseconds, 1)
        while self.count < end:
            monitor.check_limits()
            self._pool.start_workers()
            is_logged = monitor.reports_each(monitor.iterations + 1, self.form.size)
            steps = 1 if is_logged else int(min(end - self.count, most_in_slice, monitor.iterations_left()))
            self.halpern.advance(steps, self.step / self.weight.value, self.step * self.weight.value)
            self.count += steps
            monitor.iterations += steps
            monitor.deadline.spend(steps * self.form.nanoseconds)
            self.report(only_if_due=True)
        return self.residuals()

    def _is_step_too_long(self, kkt: KktResiduals) -> bool:
        """Whether the iterates show that the power iteration has missed the norm, which is rare."""
        return self.step > STEP_SHARE and not (kkt.is_finite and kkt.stretch * self.step <= 1)

    def _gram(self, x: Reals) -> Reals:
        self.monitor.deadline.check()
        return self.transposed_times(self.times(x))
