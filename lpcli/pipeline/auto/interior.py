"""`auto`'s interior solve: `pc`, with `pdhg` as the way round a factor that is too costly or too large."""

import math
from dataclasses import replace

from lpcli.core.status import Stopped
from lpcli.linalg.saddle.plans import USUAL_ITERATIONS
from lpcli.methods.first_order.form import iteration_nanoseconds
from lpcli.methods.interior.linear_solvers import cheapest_plan
from lpcli.methods.standard_form import StandardForm
from lpcli.methods.task import Analysis
from lpcli.pipeline.attempts import run_method
from lpcli.pipeline.catalogue import METHODS, ends_at_vertex
from lpcli.pipeline.context import Context
from lpcli.pipeline.outcome import Outcome
from lpcli.presolve.preparation import Preparation
from lpcli.system import costs

# Iterations of pdhg that must cost no more than one of pc. Fewer say too little about how fast it converges.
FEWEST_ITERATIONS = 400
BUDGET_SHARE = 0.5  # of pc's predicted work; no more, as the crossover from pdhg's rougher point takes longer
FIXED_WORK = 5e6  # of the interpreter in a solve by pc with its crossover, however small the problem is


class InteriorSolve:
    """Nothing is prepared for it before its `forecast` is asked for, since the simplex method may finish first."""

    def __init__(self, preparation: Preparation) -> None:
        self._preparation = preparation
        self._analysis: Analysis | None = None
        self._forecast: float | None = None
        self._has_trial = False

    def guess(self) -> float:
        """Its work, as far as the size of the problem tells."""
        A = (self._preparation.folded or self._preparation).problem.A
        return FIXED_WORK + costs.UNPLANNED_INTERIOR_SOLVE.of(nonzeros=A.nonzeros, lines=A.rows + A.columns)

    def forecast(self, context: Context) -> float:
        """The work that is left once the factor is planned."""
        if self._forecast is None:
            self._preparation = self._preparation.with_independent_rows(context.monitor.deadline, context.note)
            try:
                self._forecast = self._plan(context)
            except MemoryError:
                self._forecast = math.inf
        return self._forecast

    def run(self, context: Context) -> Outcome:
        """If the factor makes `pc`'s iterations dear, `pdhg` goes first, for as long as that promises less work."""
        try:
            forecast = self.forecast(context)
            context.monitor.deadline.expect(forecast)
            if self._has_trial and self._analysis:
                context.note(
                    f"A factor would take {self._analysis.plan.tree.work:.1e} operations, so pdhg is tried first"
                )
                preparation = self._preparation
                trial = run_method(context, preparation, METHODS["pdhg"], preparation.folded, True, budget=forecast)
                if trial.ends_the_solve or trial.is_unsettled:
                    return trial
            context.monitor.deadline.check()
        except Stopped as stop:
            return Outcome(stop=stop.with_traceback(None))
        return self._by_pc(context)

    def _plan(self, context: Context) -> float:
        """`pdhg` gets a trial only where a crossover will make its rough point exact, and no limit counts its steps."""
        source, options = self._preparation.folded or self._preparation, context.options
        if source.own_answer(with_basis=False) or options.linsolve != "auto":
            return 0.0
        form = StandardForm(source.problem, options.scale)
        self._analysis = Analysis(cheapest_plan(form.A, context.monitor.deadline), form)
        iteration = self._analysis.plan.nanoseconds(form.A)
        is_dear = iteration >= FEWEST_ITERATIONS * iteration_nanoseconds(source.problem.A)
        self._has_trial = is_dear and ends_at_vertex(options) and options.max_iter is None
        if self._has_trial:
            self._analysis.take_form()  # pdhg and its crossover need the room
        return USUAL_ITERATIONS * iteration * (BUDGET_SHARE if self._has_trial else 1.0)

    def _by_pc(self, context: Context) -> Outcome:
        """If `pc` runs out of memory, `pdhg` takes over."""
        preparation, with_crossover = self._preparation, ends_at_vertex(context.options)
        analysis, self._analysis = self._analysis, None
        outcome = run_method(context, preparation, METHODS["pc"], preparation.folded, with_crossover, analysis)
        if not (isinstance(outcome.stop, MemoryError) and context.monitor.stages[-1].name == "pc"):
            return outcome
        context.note(f"pc: {outcome.cause}; pdhg takes over")
        context.monitor.linsolve = None
        context = context._replace(options=replace(context.options, linsolve="auto", set={}))
        return run_method(context, preparation, METHODS["pdhg"], preparation.folded, with_crossover)
