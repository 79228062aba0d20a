"""The attempt that goes on from an earlier solve of a model that has changed since."""

import math
from typing import NamedTuple

from lpcli.core.options import Options
from lpcli.core.status import Stopped
from lpcli.methods.monitor import Monitor
from lpcli.methods.simplex.methods import resume
from lpcli.methods.task import OverBudget, Task
from lpcli.pipeline.attempts import answered, stopped
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.postsolve_check import PostsolveCheck
from lpcli.pipeline.warm_start import WarmStart
from lpcli.presolve.preparation import Preparation
from lpcli.proof.check import Check
from lpcli.system import costs


class Resumption(NamedTuple):
    """`auto` gives up after the work of a solve from nothing, so it never takes much more than twice that."""

    check: Check
    warm: WarmStart
    options: Options

    def make(self, monitor: Monitor) -> Outcome:
        problem, options, warm = self.check.problem, self.options, self.warm
        preparation = Preparation(problem)
        scaling = preparation.scale(warm.scaling(problem, options))
        judge = PostsolveCheck(self.check, preparation, monitor.observer)
        task = Task(options, monitor, judge, budget=monitor.deadline.work + self._budget())
        monitor.follow(None)
        try:
            with monitor.stage("simplex" if options.method == "auto" else options.method):
                answer = resume(warm.simplex(scaling, task))
        except OverBudget:
            return Outcome()
        except (Stopped, MemoryError) as stop:
            if isinstance(stop, MemoryError):  # which may have left the factors half updated
                warm.keep_only_basis()
            return stopped(stop, judge, monitor)
        return answered(answer, judge, monitor)

    def _budget(self) -> float:
        if self.options.method != "auto" or self.options.pivot or self.warm.cold_work is None:
            return math.inf
        return self.warm.cold_work + costs.UNCOUNTED_IN_COLD_SOLVE.of(solves=1, nonzeros=self.check.problem.A.nonzeros)
