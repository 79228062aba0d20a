"""A solve that goes on from a `Solver`'s last one. The factors at hand serve the confirmation too."""

import math

from lpcli.core.answers import Ruling, Solution
from lpcli.core.status import Stopped
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.simplex.methods import resume
from lpcli.methods.task import Task
from lpcli.pipeline.attempts import answered, stopped
from lpcli.pipeline.context import Context
from lpcli.pipeline.kept import Kept
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.postsolve_check import PostsolveCheck
from lpcli.pipeline.precision import may_give_way, refined
from lpcli.presolve.preparation import Preparation
from lpcli.refine.confirming import confirmed, on_true_limits
from lpcli.system import costs


def hot_solve(context: Context, kept: Kept) -> Outcome:
    """Limits that have given way stay so while the constraints are the same, or each solve would meet their conflict."""
    monitor, simplex, eased = context.monitor, kept.simplex, kept.eased(context.model)
    check = context.check.of_variant(eased.minimisation()) if eased else context.check
    postsolve = PostsolveCheck(context._replace(check=check), Preparation(check.problem))
    monitor.follow(None)
    try:
        with monitor.stage("simplex" if context.options.method == "auto" else context.options.method):
            answer = resume(
                simplex, check.problem, Task(context.options, monitor, postsolve), _budget(context, simplex)
            )
        candidate = answer if isinstance(answer, Solution) else postsolve.finding(answer).unconfirmed
        verdict = candidate and confirmed(check, candidate, monitor.deadline, simplex)
    except (Stopped, MemoryError) as stop:
        if isinstance(stop, MemoryError):  # which may have left the factors half updated
            simplex.keep_only_basis()
        return stopped(context, postsolve, stop)
    if verdict and eased and verdict.point:
        verdict = on_true_limits(context.check, verdict)
    if verdict and not may_give_way(check, verdict):
        return Outcome(verdict)
    unsettled = answered(context, PostsolveCheck(context, Preparation(check.problem)), answer)
    objection = "refuses" if unsettled.finding.ruling == Ruling.NO else "is in doubt about"
    return refined(context, unsettled, f"The check {objection} the answer", simplex, eased=eased)


def _budget(context: Context, simplex: LiveSimplex) -> float:
    """`auto` gives up after the work of a cold solve, so it takes at most about twice that."""
    if context.options.method != "auto" or context.options.pivot or simplex.cold_work is None:
        return math.inf
    return simplex.cold_work + costs.UNCOUNTED_IN_COLD_SOLVE.of(solves=1, nonzeros=context.model.nonzeros)
