"""The one entry to a solve: prepare, make the plan's attempts in turn, settle the answer, report."""

import time
from contextlib import ExitStack

import numpy as np

from lpcli.core.answers import Ruling
from lpcli.core.basis import Basis
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Certificate, Result
from lpcli.core.status import Status, Stopped
from lpcli.methods.monitor import Monitor
from lpcli.numeric.arrays import Codes
from lpcli.pipeline.catalogue import resolve, with_vertex
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.plan import Plan
from lpcli.pipeline.warm_start import WarmStart
from lpcli.proof.finding import Finding
from lpcli.system.deadline import Deadline

LARGE = 200_000  # rows and columns, from which a solve takes hundreds of megabytes


def run(model: Model, options: Options, observer: Observer, deadline: Deadline, basis: Basis | None = None) -> Result:
    asked = resolve(options, from_basis=basis is not None)
    return run_resolved(model, asked, observer, deadline, basis.start_for(model) if basis else None)


def run_resolved(
    model: Model,
    asked: Options,
    observer: Observer,
    deadline: Deadline,
    start: Codes | None,
    warm: WarmStart | None = None,
) -> Result:
    """The solve goes on from what is in `warm`, and leaves there what the next one can use."""
    started = time.perf_counter()
    options = with_vertex(asked) if asked.exact else asked
    if options.maximize or options.minimize:
        model = model.variant(sense="max" if options.maximize else "min")

    with ExitStack() as resources, deadline.catching_interrupts(), np.errstate(all="ignore"):
        monitor = Monitor(deadline, observer, resources, model.sign, options.max_iter)
        monitor.is_large = model.rows + model.columns >= LARGE
        try:
            outcome = _settle(model, options, start, warm, monitor)
        finally:
            monitor.follow(None)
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


def _settle(model: Model, options: Options, start: Codes | None, warm: WarmStart | None, monitor: Monitor) -> Outcome:
    for warning in model_warnings(model, options.relax, "solves"):
        monitor.warn(warning)
    plan = Plan(model, options, start, monitor, warm)
    outcome = _follow(plan, model, monitor)
    if warm and not plan.has_only_resumed:
        warm.learn(model, outcome.basis, monitor.deadline.work if plan.has_started_afresh else None)
    if options.exact and not outcome.is_at_limit:
        from lpcli.refine.exact.stage import proved

        return proved(outcome, model, options, monitor)
    return outcome


def _follow(plan: Plan, model: Model, monitor: Monitor) -> Outcome:
    try:
        monitor.deadline.check()
        if crossed := plan.check.view.crossed_bounds():
            names = tuple((model.column_names + model.row_names)[k] for k in crossed)
            return Outcome(Finding(Status.INFEASIBLE, Ruling.YES, certificate=Certificate(crossed_bounds=names)))
        for attempt in plan.attempts():
            plan.record(attempt.make(monitor))
    except Stopped as stop:  # between two attempts, as in presolve
        plan.record(Outcome(stop=stop))
    return plan.outcome


def model_warnings(model: Model, relax: bool, verb: str) -> tuple[str, ...]:
    """Where the model that lpcli solves or checks may not be the one that the user means."""
    if relax or not model.integer_columns:
        return model.warnings
    relaxed = (
        f"the model marks {model.integer_columns:,} of its columns as integer, but lpcli {verb} only the linear "
        "relaxation: their values may be fractional. Pass --relax to accept that"
    )
    return (*model.warnings, relaxed)
