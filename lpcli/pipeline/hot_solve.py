"""A solve that goes on from a `Solver`'s last one. The factors at hand serve the confirmation too."""

import math

from lpcli.core.status import Stopped
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.simplex.methods import resume
from lpcli.methods.task import Task
from lpcli.pipeline.attempts import answered, stopped
from lpcli.pipeline.context import Context
from lpcli.pipeline.kept import Kept
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.postsolve_check import PostsolveCheck
from lpcli.pipeline.precision import may_give_way, objection_to, refined
from lpcli.presolve.preparation import Preparation
from lpcli.proof.check import Check
from lpcli.refine.confirming import confirmed, confirmed_when_eased
from lpcli.system import costs


def hot_solve(context: Context, kept: Kept) -> Outcome:
    """Limits that gave way stay so while the constraints are the same, or each solve would meet their conflict anew."""
    monitor, simplex, eased = context.monitor, kept.simplex, kept.eased(context.model)
    check = Check(eased.minimisation(), context.options.tol) if eased else context.check
    unprepared, stage = Preparation(check.problem), "simplex" if context.family == "auto" else context.options.method
    postsolve = PostsolveCheck(context._replace(check=check) if eased else context, unprepared)
    monitor.follow(None)
    try:
        with monitor.stage(stage):
            task = Task(context.options, monitor, postsolve)
            answer = resume(simplex, check.problem, task, _budget(context, simplex))
        if eased:
            verdict = confirmed_when_eased(context.check, check, answer, monitor.deadline, simplex)
        else:
            verdict = confirmed(check, answer, monitor.deadline, simplex)
    except (Stopped, MemoryError) as stop:
        if isinstance(stop, MemoryError):  # which may have left the factors half updated
            simplex.keep_only_basis()
        return stopped(context, postsolve, stop)
    if verdict and not may_give_way(check, verdict):
        if verdict.basis is not None and not eased:
            kept.leave_optimum(context.model, context.options)
        return Outcome(verdict)
    unsettled = answered(context, PostsolveCheck(context, unprepared), answer)
    return refined(context, unsettled, objection_to(unsettled), simplex, eased=eased)


def _budget(context: Context, simplex: LiveSimplex) -> float:
    """`auto` gives up after the work of a cold solve, so it takes at most about twice that."""
    if context.options.method != "auto" or context.options.pivot or simplex.cold_work is None:
        return math.inf
    return simplex.cold_work + costs.UNCOUNTED_IN_COLD_SOLVE.of(solves=1, nonzeros=context.model.nonzeros)
