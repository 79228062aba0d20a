"""Which methods `auto` tries on a problem, and in what order."""

from functools import partial
from itertools import pairwise

from lpcli.core.problem import Problem
from lpcli.methods.simplex.estimate import faults_at_start
from lpcli.pipeline.attempts import run_method
from lpcli.pipeline.auto.concurrent import Attempt, solve_concurrently
from lpcli.pipeline.auto.interior import interior_solve, with_first_order_trial
from lpcli.pipeline.catalogue import METHODS, ends_at_vertex
from lpcli.pipeline.context import Context
from lpcli.pipeline.outcome import Outcome
from lpcli.presolve.preparation import Preparation

# The simplex method takes a few pivots for each row that it must mend. Up to this many, that beats pc's set-up.
FEW_ROWS = 400
FEW_COLUMNS = 50  # likewise for each column of a tall problem, but there each pivot passes over all the rows
MANY_NONZEROS = 50_000  # with fewer, two threads spend their time in waiting for the interpreter
SIMPLEX_FOLD = 0.5  # folding must leave no more than this share to repay the simplex method for the crossover after it
FULL = 0.75  # in a matrix with a larger share of nonzeros, presolve finds too little to repay the search


def automatic(context: Context, preparation: Preparation) -> Outcome:
    """Try each method in turn, until one converges. On a large problem the first two run at once."""
    problem, interior, dual = preparation.problem, _interior(context, preparation), _dual(context, preparation)
    primal = Attempt("primal-simplex", partial(run_method, preparation=preparation, method=METHODS["primal-simplex"]))
    if context.options.pivot:
        order = primal, dual, interior
    elif begins_with_dual(context, problem):
        order = dual, interior, primal
    else:
        order = interior, dual, primal

    if order[0] is interior and _suits_concurrent_solve(context, problem):
        outcome, made = solve_concurrently(context, interior, dual)
    else:
        outcome, made = order[0].make(context), 1
    for last, attempt in pairwise(order[made - 1 :]):
        if outcome.ends_the_solve or outcome.is_unsettled:
            break
        context.note(f"{last.name}: {outcome.cause}; trying another way")
        outcome = outcome.then(attempt.make(context))
    return outcome


def begins_with_dual(context: Context, problem: Problem) -> bool:
    """Whether the solve is `auto`'s, and the problem one that the dual simplex is likely to finish soon."""
    if context.family != "auto" or context.options.linsolve != "auto":
        return False
    if context.basis is not None:
        return True
    if problem.A.nonzeros >= MANY_NONZEROS:
        is_thin = problem.A.rows <= FEW_ROWS or problem.A.columns <= FEW_COLUMNS
        return is_thin and not _suits_concurrent_solve(context, problem)
    return problem.A.rows <= FEW_ROWS or faults_at_start(problem) <= FEW_ROWS


def is_small_and_full(context: Context) -> bool:
    """Whether `auto` would do better to give the model to the dual simplex without presolve."""
    A = context.check.problem.A
    is_full = A.nonzeros > FULL * A.rows * A.columns
    return 0 < A.rows <= FEW_ROWS and is_full and begins_with_dual(context, context.check.problem)


def _suits_concurrent_solve(context: Context, problem: Problem) -> bool:
    return _is_free_to_choose(context, problem) and context.options.thread_count > 1


def _is_free_to_choose(context: Context, problem: Problem) -> bool:
    """Whether the problem is large and the options allow a trial. An iteration limit counts one method at a time."""
    options = context.options
    return problem.A.nonzeros >= MANY_NONZEROS and options.linsolve == "auto" and options.max_iter is None


def _interior(context: Context, preparation: Preparation) -> Attempt:
    """`pdhg` is tried first only where a crossover will make its rough point exact."""
    has_columns = (preparation.folded or preparation).problem.A.columns > 0
    has_trial = _is_free_to_choose(context, preparation.problem) and ends_at_vertex(context.options) and has_columns
    return Attempt("pc", partial(with_first_order_trial if has_trial else interior_solve, preparation=preparation))


def _dual(context: Context, preparation: Preparation) -> Attempt:
    run, folded = partial(run_method, preparation=preparation, method=METHODS["dual-simplex"]), preparation.folded
    if folded and folded.problem.A.nonzeros <= SIMPLEX_FOLD * preparation.problem.A.nonzeros:
        run = partial(run, folded=folded, with_crossover=ends_at_vertex(context.options))
    return Attempt("dual-simplex", run)
