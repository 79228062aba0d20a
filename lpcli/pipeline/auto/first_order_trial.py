"""`auto`'s way round a dense factor: a short trial of `pdhg`, which needs none."""

from contextlib import suppress
from dataclasses import dataclass, replace

from lpcli.core.status import Stopped
from lpcli.methods.first_order.form import iteration_nanoseconds
from lpcli.methods.interior.linear_solvers import USUAL_ITERATIONS, cheapest_plan
from lpcli.methods.monitor import Monitor
from lpcli.methods.standard_form import StandardForm
from lpcli.methods.task import OverBudget
from lpcli.pipeline.attempts import MethodRun
from lpcli.pipeline.catalogue import METHODS
from lpcli.pipeline.outcome import Outcome

# Iterations of pdhg that must cost no more than one of pc. Fewer say too little about how fast it converges.
FEWEST_ITERATIONS = 400
BUDGET_SHARE = 0.5  # of pc's predicted work; no more, as the crossover from pdhg's rougher point takes longer


@dataclass(frozen=True, eq=False)
class Shortcut:
    """The `interior` run; but where its iterations are dear, `pdhg` first, for as long as that promises less work."""

    interior: MethodRun

    @property
    def name(self) -> str:
        return self.interior.name

    def make(self, monitor: Monitor) -> Outcome:
        problem = self.interior.problem
        try:
            A = StandardForm(problem).A
            plan = cheapest_plan(A, monitor.deadline)
        except Stopped as stop:
            return Outcome(stop=stop)
        except MemoryError:
            return self.interior.make(monitor)  # which knows what to do about that
        iteration = plan.nanoseconds(A)
        del A
        if iteration >= FEWEST_ITERATIONS * iteration_nanoseconds(problem.A):
            monitor.deadline.expect(USUAL_ITERATIONS * iteration)
            monitor.observer.note(f"A factor would take {plan.tree.work:.1e} operations, so pdhg is tried first")
            trial = replace(self.interior, method=METHODS["pdhg"], budget=BUDGET_SHARE * USUAL_ITERATIONS * iteration)
            with suppress(OverBudget):
                outcome = trial.make(monitor)
                if outcome.ends_the_solve or outcome.is_unsettled:
                    return outcome
        return replace(self.interior, plan=plan).make(monitor)
