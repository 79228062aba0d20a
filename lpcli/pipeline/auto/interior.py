"""`auto`'s interior solve: `pc`, with `pdhg` as the way round a factor that is too costly or too large."""

from dataclasses import replace

from lpcli.core.status import Stopped
from lpcli.methods.first_order.form import iteration_nanoseconds
from lpcli.methods.interior.linear_solvers import USUAL_ITERATIONS, cheapest_plan
from lpcli.methods.standard_form import StandardForm
from lpcli.methods.task import Analysis
from lpcli.pipeline.attempts import run_method
from lpcli.pipeline.catalogue import METHODS, ends_at_vertex
from lpcli.pipeline.context import Context
from lpcli.pipeline.outcome import Outcome
from lpcli.presolve.preparation import Preparation

# Iterations of pdhg that must cost no more than one of pc. Fewer say too little about how fast it converges.
FEWEST_ITERATIONS = 400
BUDGET_SHARE = 0.5  # of pc's predicted work; no more, as the crossover from pdhg's rougher point takes longer


def interior_solve(context: Context, preparation: Preparation, analysis: Analysis | None = None) -> Outcome:
    """Run `pc`. If that runs out of memory, `pdhg` takes over."""
    folded, with_crossover = preparation.folded, ends_at_vertex(context.options)
    outcome = run_method(context, preparation, METHODS["pc"], folded, with_crossover, analysis)
    if not (isinstance(outcome.stop, MemoryError) and context.monitor.stages[-1].name == "pc"):
        return outcome
    context.note(f"pc: {outcome.cause}; pdhg takes over")
    context.monitor.linsolve = None
    context = context._replace(options=replace(context.options, linsolve="auto", set={}))
    return run_method(context, preparation, METHODS["pdhg"], folded, with_crossover)


def with_first_order_trial(context: Context, preparation: Preparation) -> Outcome:
    """Plan the factor. If it makes `pc`'s iterations dear, try `pdhg` first, for as long as that promises less work."""
    problem, deadline = (preparation.folded or preparation).problem, context.monitor.deadline
    try:
        form = StandardForm(problem, context.options.scale)
        analysis = Analysis(cheapest_plan(form.A, deadline), form)
        iteration = analysis.plan.nanoseconds(form.A)
        del form
        if iteration >= FEWEST_ITERATIONS * iteration_nanoseconds(problem.A):
            analysis.take_form()  # pdhg and its crossover need the room
            deadline.expect(USUAL_ITERATIONS * iteration)
            context.note(f"A factor would take {analysis.plan.tree.work:.1e} operations, so pdhg is tried first")
            budget = BUDGET_SHARE * USUAL_ITERATIONS * iteration
            trial = run_method(context, preparation, METHODS["pdhg"], preparation.folded, True, budget=budget)
            if trial.ends_the_solve or trial.is_unsettled:
                return trial
            deadline.check()
    except Stopped as stop:
        return Outcome(stop=stop.with_traceback(None))
    except MemoryError:
        analysis = None
    return interior_solve(context, preparation, analysis)
