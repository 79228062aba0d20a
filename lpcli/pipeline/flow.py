"""The one entry to a solve: prepare, make the plan's attempts in turn, settle the answer, report."""

import time
from contextlib import ExitStack

import numpy as np

from lpcli.core.answers import Ruling
from lpcli.core.basis import Basis
from lpcli.core.deadline import Deadline
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Certificate, Result
from lpcli.core.status import Status, Stopped
from lpcli.methods.monitor import Monitor
from lpcli.pipeline.catalogue import resolve, with_vertex
from lpcli.pipeline.judge import Finding
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.plan import Plan
from lpcli.proof.certificates import crossed_bounds

LARGE = 200_000  # rows and columns, from which a solve takes hundreds of megabytes


def run(model: Model, options: Options, observer: Observer, deadline: Deadline, basis: Basis | None = None) -> Result:
    started = time.perf_counter()
    asked = resolve(options, from_basis=basis is not None)
    options = with_vertex(asked) if asked.exact else asked
    if options.maximize or options.minimize:
        model = model.replace(sense="max" if options.maximize else "min")
    start = basis.codes_for(model) if basis else None

    with ExitStack() as resources, deadline.catching_interrupts(), np.errstate(all="ignore"):
        monitor = Monitor(deadline, observer, resources, model.sign, options.max_iter)
        monitor.is_large = model.rows + model.columns >= LARGE
        for warning in model_warnings(model, options.relax, "solves"):
            monitor.warn(warning)
        outcome = _follow(Plan(model, options, start, monitor), model, monitor)
        if options.exact and not outcome.is_at_limit:
            from lpcli.pipeline.exact.stage import proved

            outcome = proved(outcome, model, options, monitor)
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


def _follow(plan: Plan, model: Model, monitor: Monitor) -> Outcome:
    try:
        monitor.deadline.check()
        if crossed := crossed_bounds(model.minimisation()):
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
