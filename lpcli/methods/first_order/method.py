"""`pdhg`: iterate until the check accepts an answer, or until more iterations are of no use."""

import math
from collections.abc import Callable

from lpcli.core.answers import Answer, Ray, Ruling, Solution
from lpcli.core.problem import Problem
from lpcli.core.status import Abandoned, Failed
from lpcli.methods.first_order.drift import Drift, dual_drift, primal_drift
from lpcli.methods.first_order.form import FirstOrderForm
from lpcli.methods.first_order.iteration import Iteration
from lpcli.methods.first_order.look import Look
from lpcli.methods.first_order.progress import Progress
from lpcli.methods.ray_start import with_start
from lpcli.methods.task import Task
from lpcli.system import costs
from lpcli.system.thread_pool import ThreadPool

SPACING = 1.1  # of the iteration counts at which a question is asked again: their cost then soon ceases to matter
WIDE_SPACING = 2.0  # of the searches for a certificate while there is no sign of one
FIRST_DRIFT = 400  # iterations before the first of them, which costs as much as 20
DRIFT_ERROR = 1e-2  # of a certificate: iterates on their way to an optimum hardly ever look this much like one
CERTIFICATE_ERROR = 1e-6  # from here on it is shown to the check
CROSSOVER_ERROR = 1e-4  # a crossover can start from here, though each further digit saves it pivots
CROSSOVER_DELAY = 2.0  # so the iterations that it took to get there are multiplied by this, at most
TRIAL_SHARE = 0.03  # of a budget: that much is spent before the error is taken as a sign of what is to come
LONG_RUN = 10_000  # iterations, after which that error is raised in proportion: digits then cost more than pivots

# How long a pause may last (`Progress.has_paused`) before an answer goes on to the ladder, which has to factor a basis.
PATIENCE = {Ruling.IN_DOUBT: 0.25, Ruling.NO: 2.0}
# With no answer in hand, it takes such a pause and this many iterations to give up: long plateaus are common.
LAST_PATIENCE = 10.0
FEWEST_TO_STALL = 1_000_000


def pdhg(problem: Problem, task: Task) -> Answer:
    form = FirstOrderForm(problem, task.monitor.deadline)
    threads = max(min(task.options.thread_count, int(form.nanoseconds / costs.FIRST_ORDER_THREAD.of(threads=1))), 1)
    with ThreadPool(threads, task.monitor.cores) as pool:
        iteration = Iteration(form, pool, task)
        answer = _solve(iteration)
        iteration.report()
    return with_start(answer, pdhg, problem, task) if isinstance(answer, Ray) else answer


def _solve(iteration: Iteration) -> Answer:
    optimum = _Optimum(iteration)
    certificates = _Certificate(iteration, dual_drift), _Certificate(iteration, primal_drift)
    searches = optimum, *certificates
    iteration.monitor.follow(optimum.best_point)
    for look in iteration.looks():
        if not look.is_finite:
            raise Failed("the iterates diverge")
        for search in searches:
            if answer := search.answer(look):
                return answer
        iteration.drifts = min(certificate.error for certificate in certificates) <= DRIFT_ERROR
        is_late = iteration.count > FEWEST_TO_STALL
        if is_late and all(search.progress.has_paused(iteration.count, LAST_PATIENCE) for search in searches):
            break
    raise Failed("the iterates have stalled")


class _Search:
    """For one kind of answer. One that the check does not pass is kept, and given out once its error stops falling."""

    def __init__(self, iteration: Iteration) -> None:
        self.iteration, self.task, self.progress = iteration, iteration.task, Progress()
        self.next_question = 0.0
        self._unsettled: Answer | None = None
        self._ruling = Ruling.NO

    def answer(self, look: Look) -> Answer | None:
        raise NotImplementedError

    def settle(self, candidate: Answer, ruling: Ruling) -> Answer | None:
        """Of a candidate that has converged by the method's own measure."""
        if ruling >= self._ruling:
            self._unsettled, self._ruling = candidate, ruling
        is_done = ruling == Ruling.YES or self.progress.has_paused(self.iteration.count, PATIENCE[self._ruling])
        return self._unsettled if is_done else None


class _Optimum(_Search):
    def __init__(self, iteration: Iteration) -> None:
        super().__init__(iteration)
        self._least_error, self._handover = math.inf, math.inf
        self._best = iteration.point()

    def best_point(self) -> Solution:
        self._keep_if_best(self.iteration.look())
        return self._best

    def answer(self, look: Look) -> Answer | None:
        count = self.iteration.count
        self._keep_if_best(look)
        is_gain = self.progress.gains(look.error, count)
        if not self.task.optimum_is_final:
            return self._for_crossover(look)
        if self._least_error > self.task.options.tol or not (is_gain or count >= self.next_question):
            return None
        self.next_question = SPACING * count
        candidate = self.iteration.point() if look.error <= self.task.options.tol else self.best_point()
        return self.settle(candidate, self.task.ruling(candidate))

    def _for_crossover(self, look: Look) -> Solution | None:
        if look.error <= CROSSOVER_ERROR * max(self.iteration.count / LONG_RUN, 1.0):
            self._handover = min(self._handover, CROSSOVER_DELAY * self.iteration.count)
        self._keep_to_budget()
        is_time = look.error <= self.task.options.tol or self.iteration.count >= self._handover
        return self.best_point() if is_time else None

    def _keep_to_budget(self) -> None:
        """Where the method does well, its error falls about as the square of the iterations rises."""
        spent, budget = self.iteration.count * self.iteration.form.nanoseconds, self.task.budget
        needed = CROSSOVER_DELAY * spent * math.sqrt(self._least_error / CROSSOVER_ERROR)
        if self._handover == math.inf and spent > TRIAL_SHARE * budget and needed > budget:
            raise Abandoned("it expects to need more work than its budget")

    def _keep_if_best(self, look: Look) -> None:
        if look.error < self._least_error:
            self._least_error, self._best = look.error, self.iteration.point()


class _Certificate(_Search):
    def __init__(self, iteration: Iteration, drift: Callable[[Iteration], Drift]) -> None:
        super().__init__(iteration)
        self._drift, self.next_question, self.error = drift, FIRST_DRIFT, math.inf

    def answer(self, look: Look) -> Answer | None:
        count = self.iteration.count
        if count < self.next_question:
            return None
        self.error, proof = self._drift(self.iteration)
        self.next_question = (SPACING if self.error <= DRIFT_ERROR else WIDE_SPACING) * count
        self.progress.gains(self.error, count)
        if self.error > CERTIFICATE_ERROR:
            return None
        acceptance = self.task.acceptance
        ruling = acceptance.ruling_on_direction(proof.direction) if isinstance(proof, Ray) else acceptance.ruling(proof)
        return self.settle(proof, ruling)
