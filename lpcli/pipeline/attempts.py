"""One run of a method, with the postsolve and check of its answer. However it ends, it returns an `Outcome`."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from lpcli.core.answers import Answer, Ray, Ruling, Solution
from lpcli.core.status import Abandoned, Failed, Stopped
from lpcli.methods.crossover.method import crossover
from lpcli.methods.simplex.methods import dual_simplex
from lpcli.methods.task import Analysis, Task
from lpcli.numeric.arrays import Reals
from lpcli.pipeline.catalogue import MethodEntry, with_parameters
from lpcli.pipeline.context import Context
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.postsolve_check import PostsolveCheck
from lpcli.presolve.preparation import Preparation
from lpcli.proof.check import Measured
from lpcli.proof.finding import Finding, examine
from lpcli.system import memory
from lpcli.system.deadline import Deadline

if TYPE_CHECKING:
    from lpcli.proof.twofold.point import Solve
    from lpcli.proof.twofold.polyhedra import Polyhedron

SECONDS_FOR_BOUND = 0.5  # for the factors that confirm it: the solve is past its limit, and must end soon
# What the bound takes for each row and column, and what the factors that may confirm it take for each entry.
BOUND_BYTES_PER_VARIABLE = 120
FACTOR_BYTES_PER_ENTRY = 80


class Attempt(NamedTuple):
    name: str
    make: Callable[[Context], Outcome]


def run_method(
    context: Context,
    preparation: Preparation,
    method: MethodEntry,
    folded: Preparation | None = None,
    with_crossover: bool = False,
    analysis: Analysis | None = None,
    budget: float = math.inf,
) -> Outcome:
    """Run the method on the `folded` problem if one is given, and else on the prepared one."""
    assert method.run is not None
    monitor, postsolve = context.monitor, PostsolveCheck(context, folded or preparation)
    options = with_parameters(method, context.options)
    task = Task(options, monitor, postsolve, context.basis, not with_crossover, analysis, budget)
    monitor.follow(None)
    try:
        try:
            with monitor.stage(method.name):
                found = folded.own_answer(with_basis=False) if folded else preparation.farkas
                answer = found or method.run((folded or preparation).problem, task)
        except Failed:  # a method that fails near the optimum has done enough for a crossover to finish
            best = monitor.best_point() if with_crossover else None
            if not (best and (point := postsolve.finding(best).point) and point.is_near_optimal):
                raise
            answer = best
        if with_crossover and isinstance(answer, Solution):
            return _cross_over(context, preparation, folded, answer, "crossover")
        if isinstance(answer, Solution) and answer.basis is None and postsolve.ruling(answer) != Ruling.YES:
            with suppress(Failed):
                return _cross_over(context, preparation, folded, answer, "refine")
    except (Stopped, MemoryError) as stop:
        return stopped(context, postsolve, stop)
    return answered(context, postsolve, answer)


def _cross_over(
    context: Context, preparation: Preparation, folded: Preparation | None, optimum: Solution, stage: str
) -> Outcome:
    """This is also how the refinement of a point begins. It must come before the postsolve, in which a chain of
    reductions can magnify the duals of an interior point until they say nothing of a basis.
    """
    monitor, postsolve = context.monitor, PostsolveCheck(context, preparation)
    monitor.follow(lambda: optimum)  # and no longer the method, whose memory is now free
    monitor.deadline.wants_forecasts = False  # a method that has come this far gives way to no other
    start = folded.undo(optimum) if folded else optimum
    assert isinstance(start, Solution)
    with monitor.stage(stage):
        answer = crossover(preparation.problem, start, Task(context.options, monitor, postsolve))
    monitor.follow(lambda: start)  # in the terms of this postsolve
    return answered(context, postsolve, answer)


def search_certificate(context: Context, preparation: Preparation, best: Measured | None) -> Outcome:
    """Have the dual simplex seek a proof that there is no optimum. If it finds one after all, it says nothing.

    If the `best` point so far is feasible, only a ray is sought.
    """
    from lpcli.forms.recession import recession_cone

    options, monitor, postsolve = context.options, context.monitor, PostsolveCheck(context, preparation)
    try:
        with monitor.stage("certificate"):
            if best and best.is_feasible:
                ray = dual_simplex(recession_cone(preparation.problem), Task(options, monitor))
                if not isinstance(ray, Ray):
                    return Outcome()
                return Outcome(examine(context.check, Ray(best.x, postsolve.direction_in_model(ray.direction))))
            answer = dual_simplex(preparation.problem, Task(options, monitor, postsolve, optimum_is_final=False))
    except Failed:
        return Outcome()
    except (Stopped, MemoryError) as stop:
        return Outcome(stop=stop)
    return Outcome() if isinstance(answer, Solution) else answered(context, postsolve, answer)


def answered(context: Context, postsolve: PostsolveCheck, answer: Answer) -> Outcome:
    """A certificate keeps the basis at which it was found, for refinement or the next solve to start from."""
    finding = postsolve.finding(answer)
    if isinstance(answer, Solution):
        return Outcome(finding, basis=finding.basis)
    last = context.monitor.best_point()
    return Outcome(finding, basis=None if last is None else postsolve.solution_in_model(last).basis)


def stopped(context: Context, postsolve: PostsolveCheck, stop: Stopped | MemoryError) -> Outcome:
    """The outcome has the method's best point, and after a limit the bound that its duals prove.

    If there is no memory for the bound, or even for the point, it goes without them.
    """
    stop.__traceback__ = None  # which would hold on to the method's memory
    outcome = Outcome(stop=stop)
    with memory.if_it_fits():
        if not isinstance(stop, Abandoned) and (best := _last_point(context)) is not None:
            best = postsolve.solution_in_model(best)
            outcome.basis = best.basis
            point = context.check.measure(replace(best, basis=None))
            outcome.finding = Finding(point=point)
            outcome.bound = _bound(context, point.y) if outcome.is_at_limit else None
    return outcome


def _last_point(context: Context) -> Solution | None:
    """Take the method's best point and let go of the method, whose memory then serves the postsolve and the bound."""
    try:
        return context.monitor.best_point()
    finally:
        context.monitor.follow(None)


def _bound(context: Context, y: Reals) -> float | None:
    """The room is asked for first: a container that is short of it ends the process, and raises no `MemoryError`."""
    from lpcli.proof.dual_bound import proved_bound

    model = context.model
    memory.require(BOUND_BYTES_PER_VARIABLE * (model.rows + model.columns), "the bound")
    return proved_bound(context.check, y, partial(_pin_if_it_fits, Deadline(SECONDS_FOR_BOUND)))


def _pin_if_it_fits(deadline: Deadline, polyhedron: "Polyhedron", start: Reals, levels: Reals | None) -> "Solve":
    from lpcli.refine.support import pinning

    memory.require(FACTOR_BYTES_PER_ENTRY * polyhedron.forms.nonzeros, "the factors of the bound")
    return pinning(deadline)(polyhedron, start, levels)
