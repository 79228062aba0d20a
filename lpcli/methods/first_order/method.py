"""`pdhg`: iterate until the check accepts an answer, or until more iterations are of no use."""

import math
from collections.abc import Callable
from functools import partial

from lpcli.core.answers import Answer, Ray, Ruling, Solution
from lpcli.core.problem import Problem
from lpcli.core.status import Abandoned, Failed
from lpcli.methods.first_order.displacement import Displacement, dual_displacement, primal_displacement
from lpcli.methods.first_order.form import FirstOrderForm, iteration_nanoseconds
from lpcli.methods.first_order.iteration import Iteration
from lpcli.methods.first_order.kkt import KktResiduals
from lpcli.methods.first_order.progress import ProgressTracker
from lpcli.methods.ray_start import with_start
from lpcli.methods.task import Task
from lpcli.system import costs
from lpcli.system.thread_pool import ThreadPool

SPACING = 1.1  # of the iteration counts at which a question is asked again: their cost then soon ceases to matter
WIDE_SPACING = 2.0  # of the searches for a certificate while there is no sign of one
FIRST_SEARCH = 400  # iterations before the first of them, which costs as much as 20
DISPLACEMENT_ERROR = 1e-2  # of a certificate: iterates on their way to an optimum hardly ever come this close to one
CERTIFICATE_ERROR = 1e-6  # from here on it is shown to the check
CROSSOVER_ERROR = 1e-4  # a crossover can start from here, though each further digit saves it pivots
CROSSOVER_DELAY = 2.0  # so the iterations that it took to get there are multiplied by this, at most
TRIAL_SHARE = 0.015  # of a budget: that much is spent before the error is taken as a sign of what is to come
LONG_RUN = 10_000  # iterations, after which that error is raised in proportion: digits then cost more than pivots

# How long a pause may last (`has_paused`) before an answer goes on to iterative refinement, which factors a basis.
PATIENCE = {Ruling.IN_DOUBT: 0.25, Ruling.NO: 2.0}
# With no answer in hand, it takes such a pause and this many iterations to give up: long plateaus are common.
LAST_PATIENCE = 10.0
FEWEST_TO_STALL = 1_000_000


def pdhg(problem: Problem, task: Task) -> Answer:
    useful_threads = int(iteration_nanoseconds(problem.A) / costs.FIRST_ORDER_THREAD.of(threads=1))
    solve = partial(_solve, task.monitor.pool(max(min(task.options.thread_count, useful_threads), 1)))
    answer = solve(problem, task)
    return with_start(answer, solve, problem, task) if isinstance(answer, Ray) else answer


def _solve(pool: ThreadPool, problem: Problem, task: Task) -> Answer:
    iteration = Iteration(FirstOrderForm(problem, task.monitor.deadline), pool, task)
    optimum = _Optimum(iteration)
    certificates = _Certificate(iteration, dual_displacement), _Certificate(iteration, primal_displacement)
    searches = optimum, *certificates
    iteration.monitor.follow(optimum.best_point)
    for kkt in iteration.termination_checks():
        if not kkt.is_finite:
            raise Failed("the iterates diverge")
        for search in searches:
            if answer := search.answer(kkt):
                iteration.report()
                return answer
        iteration.has_displacement = min(certificate.error for certificate in certificates) <= DISPLACEMENT_ERROR
        is_late = iteration.count > FEWEST_TO_STALL
        if is_late and all(search.progress.has_paused(iteration.count, LAST_PATIENCE) for search in searches):
            break
    raise Failed("the iterates have stalled")


class _Search:
    """Searches for one kind of answer. One that the check does not pass is given out once its error stops falling."""

    def __init__(self, iteration: Iteration) -> None:
        self.iteration, self.task, self.progress = iteration, iteration.task, ProgressTracker()
        self.next_question = 0.0
        self._unsettled: Answer | None = None
        self._ruling = Ruling.NO

    def answer(self, kkt: KktResiduals) -> Answer | None:
        raise NotImplementedError

    def settle(self, candidate: Answer, ruling: Ruling) -> Answer | None:
        """Take a candidate that has converged by the method's own measure, and return the answer if the search ends."""
        if ruling >= self._ruling:
            self._unsettled, self._ruling = candidate, ruling
        is_done = ruling == Ruling.YES or self.progress.has_paused(self.iteration.count, PATIENCE[self._ruling])
        return self._unsettled if is_done else None


class _Optimum(_Search):
    def __init__(self, iteration: Iteration) -> None:
        super().__init__(iteration)
        self._least_error, self._handover = math.inf, math.inf
        self._best = iteration.snapshot()

    def best_point(self) -> Solution:
        self._keep_if_best(self.iteration.residuals())
        return self._best()

    def answer(self, kkt: KktResiduals) -> Answer | None:
        count = self.iteration.count
        self._keep_if_best(kkt)
        is_gain = self.progress.gains(kkt.error, count)
        if not self.task.optimum_is_final:
            return self._for_crossover(kkt)
        if self._least_error > self.task.options.tol or not (is_gain or count >= self.next_question):
            return None
        self.next_question = SPACING * count
        candidate = self.iteration.point() if kkt.error <= self.task.options.tol else self.best_point()
        return self.settle(candidate, self.task.ruling(candidate))

    def _for_crossover(self, kkt: KktResiduals) -> Solution | None:
        if kkt.error <= CROSSOVER_ERROR * max(self.iteration.count / LONG_RUN, 1.0):
            self._handover = min(self._handover, CROSSOVER_DELAY * self.iteration.count)
        self._keep_to_budget()
        is_time = kkt.error <= self.task.options.tol or self.iteration.count >= self._handover
        return self.best_point() if is_time else None

    def _keep_to_budget(self) -> None:
        """Where the method does well, its error falls about as the square of the iterations rises."""
        spent, budget = self.iteration.count * self.iteration.form.nanoseconds, self.task.budget
        needed = CROSSOVER_DELAY * spent * math.sqrt(self._least_error / CROSSOVER_ERROR)
        if self._handover == math.inf and spent > TRIAL_SHARE * budget and needed > budget:
            raise Abandoned("it expects to need more work than its budget")

    def _keep_if_best(self, kkt: KktResiduals) -> None:
        if kkt.error < self._least_error:
            self._least_error, self._best = kkt.error, self.iteration.snapshot()


class _Certificate(_Search):
    def __init__(self, iteration: Iteration, displacement: Callable[[Iteration], Displacement]) -> None:
        super().__init__(iteration)
        self._displacement, self.next_question, self.error = displacement, FIRST_SEARCH, math.inf

    def answer(self, kkt: KktResiduals) -> Answer | None:
        count = self.iteration.count
        if count < self.next_question:
            return None
        self.error, proof = self._displacement(self.iteration)
        self.next_question = (SPACING if self.error <= DISPLACEMENT_ERROR else WIDE_SPACING) * count
        self.progress.gains(self.error, count)
        if self.error > CERTIFICATE_ERROR:
            return None
        acceptance = self.task.acceptance
        ruling = acceptance.ruling_on_direction(proof.direction) if isinstance(proof, Ray) else acceptance.ruling(proof)
        return self.settle(proof, ruling)
