"""The interior methods: the set-up of their linear solver, with its orderings, and an iteration."""

from collections import defaultdict
from itertools import pairwise
from statistics import median

from benchmarks.weights.fitting import OVERHEAD, Experiment, Sample, Terms, named, rates
from benchmarks.weights.trace import SPENT, traced
from lpcli import Model
from lpcli.linalg.saddle.plans import USUAL_ITERATIONS
from lpcli.methods.interior.linear_solvers import cheapest_plan
from lpcli.methods.standard_form import StandardForm
from lpcli.presolve.preparation import Preparation
from lpcli.system.deadline import Deadline

SET_UP_COSTS = ("NEWTON_SET_UP", "MINIMUM_DEGREE", "NESTED_DISSECTION")
GUESS = "UNPLANNED_INTERIOR_SOLVE"
ITERATIONS = 10


def set_up(model: Model, seconds: float) -> Sample | None:
    """From the analysis of the pattern until the linear solver is built, and asks what an iteration will cost."""
    trace = traced(model, method="pc", max_iter=1, time_limit=seconds)
    starts, ends = trace.of("NEWTON_SET_UP"), trace.of("NEWTON_ITERATION")
    if not starts or not ends:
        return None
    quantities: Terms = defaultdict(float, {OVERHEAD: 1.0})
    for cost in SET_UP_COSTS:
        for event in trace.of(cost):
            for name, count in named(cost, event.counts).items():
                quantities[name] += count
    return Sample(quantities, ends[-1].nanoseconds - starts[0].nanoseconds)


def iteration(model: Model, seconds: float) -> Sample | None:
    """The median time from one factorisation to the next, as each counts the work of an iteration."""
    trace = traced(model, method="pc", max_iter=ITERATIONS, time_limit=seconds)
    if not (asked := trace.of("NEWTON_ITERATION")):
        return None
    quantities = named("NEWTON_ITERATION", asked[-1].counts) | {OVERHEAD: 1.0}
    times = [event.nanoseconds for event in trace.of(SPENT) if event.nanoseconds > asked[-1].nanoseconds]
    return Sample(quantities, median(b - a for a, b in pairwise(times))) if len(times) > 1 else None


def forecast(model: Model, seconds: float) -> Sample | None:
    """What `pc` expects once it has planned its factor, by the size of the presolved problem."""
    preparation, deadline = Preparation(model.minimisation()), Deadline()
    preparation.presolve(Deadline())
    A, form = preparation.problem.A, StandardForm(preparation.problem)
    if A.nonzeros == 0:
        return None
    work = USUAL_ITERATIONS * cheapest_plan(form.A, deadline).nanoseconds(form.A)
    return Sample(named(GUESS, {"nonzeros": A.nonzeros, "lines": A.rows + A.columns}), deadline.work + work)


EXPERIMENTS = (
    Experiment("Guess at the work of `pc`", rates(GUESS), forecast),
    Experiment("Set-up of `pc`", rates(*SET_UP_COSTS) | {OVERHEAD: 0.0}, set_up),
    Experiment("Iteration of `pc`", rates("NEWTON_ITERATION") | {OVERHEAD: 0.0}, iteration),
)
