"""A solve, from the model to its result. Each function is followed by those that it calls."""

import time
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace

import numpy as np

from lpcli.core.answers import Ruling, Solution
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.problem import FAR
from lpcli.core.records import Observer
from lpcli.core.result import Certificate, Result
from lpcli.core.status import Status, Stopped
from lpcli.core.wording import counted
from lpcli.methods.monitor import Monitor
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.numeric.arrays import Codes
from lpcli.pipeline.catalogue import starts_from_basis, with_vertex
from lpcli.pipeline.cold_solve import cold_solve
from lpcli.pipeline.context import Context
from lpcli.pipeline.hot_solve import hot_solve
from lpcli.pipeline.kept import Kept
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.precision import proved
from lpcli.presolve.stand_ins import StandIns
from lpcli.proof.check import Check
from lpcli.proof.finding import Finding
from lpcli.proof.limits import LARGEST_UNIT, ROUNDING
from lpcli.system import memory
from lpcli.system.deadline import Deadline

LARGE = 200_000  # rows and columns, from which a solve takes hundreds of megabytes
MOST_RELAXATIONS = 3  # solves without stand-ins for infinity; if each breaks others, they are probably all meant


def run(
    model: Model,
    asked: Options,
    observer: Observer,
    deadline: Deadline,
    basis: Codes | None = None,
    kept: Kept | None = None,
) -> Result:
    """Solve the model, with options that `catalogue.resolve` has checked."""
    started = time.perf_counter()
    options = with_vertex(asked) if asked.exact else asked
    if options.maximize or options.minimize:
        model = model.variant(sense="max" if options.maximize else "min")

    with ExitStack() as resources, deadline.catching_interrupts(), np.errstate(all="ignore"):
        monitor = Monitor(deadline, observer, resources, model.sign, options.max_iter)
        monitor.is_large = model.rows + model.columns >= LARGE
        for warning in model_warnings(model, options.relax, "solves"):
            monitor.warn(warning)
        context = Context(model, Check(model.minimisation(), options.tol), options, monitor, basis, kept)
        try:
            outcome = in_floating_point(context)
            if options.exact and not outcome.is_at_limit:
                outcome = proved(context, outcome)
        finally:
            monitor.follow(None)
        if not options.exact:
            _note_what_gives_way(context, outcome.finding)
            for warning in visible_miss(model, context.check, outcome.finding):
                monitor.warn(warning)
    if options is not asked:  # a crossover that nobody asked for is the first part of the proof
        monitor.merge_stages("exact", ("crossover", "exact"))

    return Result(
        model,
        method=options.method,
        linsolve=monitor.linsolve,
        stages=tuple(monitor.stages),
        seconds=time.perf_counter() - started,
        warnings=tuple(monitor.warnings),
        **outcome.fields(model),
    )


def in_floating_point(context: Context) -> Outcome:
    """The model as a linear program, to a verdict or a reason to stop."""
    model, view = context.model, context.check.view
    try:
        context.monitor.deadline.check()
        if crossed := view.crossed_bounds():
            names = tuple((model.column_names + model.row_names)[k] for k in crossed)
            return Outcome(Finding(Status.INFEASIBLE, Ruling.YES, certificate=Certificate(crossed_bounds=names)))
        may_relax = context.options.presolve and view.largest_bound() >= FAR
        return (_without_stand_ins(context) if may_relax else None) or _hot_or_cold(context)
    except Stopped as stop:  # before any method has run, as in presolve
        return Outcome(stop=stop)


def _without_stand_ins(context: Context) -> Outcome | None:
    """Solve without the huge bounds that may stand for infinity, and bring back those that the answer breaks.

    Returns None if the model has to be solved with all its bounds.
    """
    stand_ins = StandIns.of(context.model, context.basis)
    for _ in range(MOST_RELAXATIONS):
        if stand_ins.count == 0:
            break
        context.note(f"Solving without {counted(stand_ins.count, 'huge bound')} that may stand for infinity")
        relaxed = stand_ins.relaxed_model()
        outcome = _hot_or_cold(
            context._replace(model=relaxed, check=Check(relaxed.minimisation(), context.options.tol))
        )
        finding, point = outcome.finding, outcome.finding.point
        if outcome.is_at_limit and point is not None:
            return replace(outcome, finding=_with_all_bounds(context, Solution(point.x, point.y)))
        if outcome.is_at_limit or finding.verdict == Status.INFEASIBLE:
            return outcome
        if finding.verdict is None or point is None:
            context.note(f"Without them: {outcome.cause}; solving with them")
            break
        unbroken = stand_ins.without_those_broken_by(point.x, finding.ray)
        if unbroken.count == stand_ins.count:
            context.note("The answer keeps those bounds. Where they alone would hold a column, it rests at zero")
            return outcome
        context.note(f"The answer breaks {stand_ins.count - unbroken.count:,} of them; solving again with these")
        stand_ins = unbroken
    return None


def _with_all_bounds(context: Context, best: Solution) -> Finding:
    """Measure a point on the whole model. Without the memory for that, there is no point to report."""
    with memory.if_it_fits():
        return Finding(point=context.check.measure(best))
    return Finding()


def _hot_or_cold(context: Context) -> Outcome:
    """Go on from the last solve if that can be done. Otherwise start afresh, and leave the basis for the next one."""
    if context.kept is None:
        return cold_solve(context)
    model, simplex = context.model, context.kept.simplex
    context.kept.forget_optimum()
    if (
        context.basis is None
        and starts_from_basis(context.options)
        and simplex.has_basis_for(model.columns, model.rows)
    ):
        outcome = hot_solve(context, context.kept)
        if outcome.stop is None:
            _leave_basis(simplex, model, outcome)
        if outcome.ends_the_solve:
            return outcome
        context.note(f"From the last basis: {outcome.cause}; starting afresh")
    outcome = cold_solve(context)
    if context.basis is None:
        simplex.cold_work = context.monitor.deadline.work
    _leave_basis(simplex, model, outcome)
    return outcome


def _leave_basis(simplex: LiveSimplex, model: Model, outcome: Outcome) -> None:
    if outcome.basis is not None:
        simplex.go_to(outcome.basis, model.columns)


def _note_what_gives_way(context: Context, finding: Finding) -> None:
    if finding.verdict and finding.gives_way:
        miss = f"; no row is missed by over {finding.point.quality.row_violation:.1e}" if finding.point else ""
        context.note(f"Long numbers give way in their last digits{miss}")


def visible_miss(model: Model, check: Check, finding: Finding) -> Iterator[str]:
    """A warning, if one is due. The check excuses what the rounding of a row's terms explains, and with huge
    values that can be a lot. A miss in the last digit of the row's own limit does not show in its activity.
    """
    point, visible = finding.point, LARGEST_UNIT * check.tolerances.promised
    if not (finding.verdict and point and point.quality.row_violation > visible):
        return
    rows = check.primal(point.x).by_row()
    misses = np.where(rows.violations > ROUNDING * rows.nearest_bounds, rows.violations, 0.0)
    if misses.max() > visible:
        yield (
            f"the values miss row {model.row_names[misses.argmax()]} by {misses.max():.3g}, since its terms "
            "have more digits than floating point can hold; --exact gives values that keep every row"
        )


def model_warnings(model: Model, relax: bool, verb: str) -> tuple[str, ...]:
    """Say where the model that lpcli solves or checks may not be the one that the user means."""
    if relax or not model.integer_columns:
        return model.warnings
    relaxed = (
        f"the model marks {model.integer_columns:,} of its columns as integer, but lpcli {verb} only the linear "
        "relaxation: their values may be fractional. Pass --integer to require whole numbers, or --relax to accept that"
    )
    return (*model.warnings, relaxed)
