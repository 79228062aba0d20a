"""Which methods `auto` tries on a problem, and in what order."""

from functools import partial

from lpcli.core.status import Abandoned
from lpcli.methods.simplex.estimate import faults_at_start
from lpcli.pipeline.attempts import Attempt, run_method
from lpcli.pipeline.auto.concurrent import solve_concurrently
from lpcli.pipeline.auto.interior import InteriorSolve
from lpcli.pipeline.auto.probe import probe
from lpcli.pipeline.catalogue import METHODS, ends_at_vertex
from lpcli.pipeline.context import Context
from lpcli.pipeline.outcome import Outcome
from lpcli.presolve.preparation import Preparation

FEW_ROWS = 400  # the simplex method mends so many in less time than pc, or presolve on a full matrix, takes to set up
MANY_NONZEROS = 10_000  # with fewer, two threads spend their time in waiting for the interpreter
SIMPLEX_FOLD = 0.5  # folding must leave no more than this share to repay the simplex method for the crossover after it
FULL = 0.75  # in a matrix with a larger share of nonzeros, presolve finds too little to repay the search


def automatic(context: Context, preparation: Preparation) -> Outcome:
    """Try each method in turn, until one converges. Unless the options settle it, trying shows which goes first."""
    options, problem, interior_solve = context.options, preparation.problem, InteriorSolve(preparation)
    interior, dual = Attempt("pc", interior_solve.run), _dual(context, preparation)
    primal = Attempt("primal-simplex", partial(run_method, preparation=preparation, method=METHODS["primal-simplex"]))
    if options.pivot:
        return _in_turn(context, primal, dual, interior)
    if options.linsolve != "auto":
        return _in_turn(context, interior, dual, primal)
    if context.basis is not None:
        return _in_turn(context, dual, interior, primal)
    if options.max_iter is not None:  # a probe would use up iterations
        is_short = problem.A.rows <= FEW_ROWS or faults_at_start(problem) <= FEW_ROWS
        return _in_turn(context, *((dual, interior) if is_short else (interior, dual)), primal)

    if problem.A.nonzeros >= MANY_NONZEROS and options.thread_count > 1:
        outcome, was_dropped = solve_concurrently(context, interior, dual, interior_solve.guess())
        return _after(context, interior, outcome, *([dual] if was_dropped else []), primal)
    outcome = probe(context, interior_solve, dual)
    if not isinstance(outcome.stop, Abandoned):
        return _after(context, dual, outcome, interior, primal)
    context.note(f"{dual.name} gives way: {outcome.cause}")
    return _in_turn(context, interior, dual, primal)


def is_small_and_full(context: Context) -> bool:
    """Whether `auto` would do better to give the model to the dual simplex without presolve."""
    A = context.check.problem.A
    is_full = A.nonzeros > FULL * A.rows * A.columns
    return 0 < A.rows <= FEW_ROWS and is_full and context.family == "auto" and context.options.linsolve == "auto"


def _in_turn(context: Context, first: Attempt, *others: Attempt) -> Outcome:
    return _after(context, first, first.make(context), *others)


def _after(context: Context, last: Attempt, outcome: Outcome, *others: Attempt) -> Outcome:
    """Make the other attempts, for as long as the last has not converged."""
    for attempt in others:
        if outcome.ends_the_solve or outcome.is_unsettled:
            break
        context.note(f"{last.name}: {outcome.cause}; trying another way")
        last, outcome = attempt, outcome.then(attempt.make(context))
    return outcome


def _dual(context: Context, preparation: Preparation) -> Attempt:
    run, folded = partial(run_method, preparation=preparation, method=METHODS["dual-simplex"]), preparation.folded
    if folded and folded.problem.A.nonzeros <= SIMPLEX_FOLD * preparation.problem.A.nonzeros:
        run = partial(run, folded=folded, with_crossover=ends_at_vertex(context.options))
    return Attempt("dual-simplex", run)
