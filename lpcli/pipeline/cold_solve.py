"""A solve from nothing: presolve, the method, and more precision if the check asks for it."""

from dataclasses import replace

from lpcli.core.answers import Ruling
from lpcli.core.problem import Problem
from lpcli.core.status import Failed, Status
from lpcli.pipeline.attempts import run_method, search_certificate
from lpcli.pipeline.auto.choice import automatic, is_small_and_full
from lpcli.pipeline.catalogue import METHODS, ends_at_vertex
from lpcli.pipeline.context import Context
from lpcli.pipeline.outcome import Outcome
from lpcli.pipeline.postsolve_check import PostsolveCheck
from lpcli.pipeline.precision import decided, refined
from lpcli.presolve.preparation import Preparation

FEWEST_NONZEROS_TO_FOLD = 20_000  # a smaller model is solved in little more time than folding and unfolding take


def cold_solve(context: Context) -> Outcome:
    if not _wants_presolve(context):
        return _settled(context, _by_method(context, _whole_model(context)))

    preparation = _presolved(context)
    if answer := preparation.own_answer(with_basis=ends_at_vertex(context.options)):
        finding = PostsolveCheck(context, preparation).finding(answer)
        if finding.ruling != Ruling.NO:
            outcome = Outcome(finding, basis=finding.basis)
            return outcome if finding.verdict else decided(context, outcome)
        context.note("The check does not confirm what presolve found, so the method gets the whole model")
        return _settled(context, _by_method(context, _whole_model(context)))

    outcome = _by_method(context, preparation)
    del preparation  # what follows works on the whole model, and needs the room
    if context.family == "auto" and outcome.has_failed:
        context.note(f"With presolve: {outcome.cause}; trying another way")
        outcome = outcome.then(automatic(context, _whole_model(context)))
    return _settled(context, outcome)


def _puts_off_dependent_rows(context: Context, problem: Problem) -> bool:
    """To the simplex method a dependent row costs less than its search, so `auto` leaves that to `pc`. But where most
    rows are equations, as in a network, it is the balance of a hub: while it stays, every tree of a basis is longer.
    """
    return context.family == "auto" and 2 * int((problem.row_lower == problem.row_upper).sum()) <= problem.A.rows


def _wants_presolve(context: Context) -> bool:
    if not context.options.presolve or context.basis is not None:  # a basis belongs to the whole model
        return False
    if is_small_and_full(context):
        context.note("Presolve is left out: the model is small, and its matrix nearly full")
        return False
    return True


def _presolved(context: Context) -> Preparation:
    """Folding is not for a solve that is to follow the simplex method's own path."""
    preparation, options, deadline = Preparation(context.check.problem), context.options, context.monitor.deadline
    may_fold = context.family in ("auto", "interior", "first-order") and not options.pivot
    with context.monitor.stage("presolve"):
        preparation.reduce(deadline, options.scale)
        if may_fold and preparation.problem.A.nonzeros >= FEWEST_NONZEROS_TO_FOLD:
            preparation.fold(deadline, options.scale)
        if not (preparation.folded or _puts_off_dependent_rows(context, preparation.problem)):
            preparation.remove_dependent_rows(deadline)
    for note in preparation.notes():
        context.note(note)
    return preparation


def _whole_model(context: Context) -> Preparation:
    preparation = Preparation(context.check.problem)
    if context.options.scale:
        preparation.scale()
    return preparation


def _by_method(context: Context, preparation: Preparation) -> Outcome:
    """No other method takes over from a named one. All that may follow its failure is a proof of no optimum."""
    if context.family == "auto":
        return automatic(context, preparation)
    options = context.options
    simplex = "primal-simplex" if options.pivot else "dual-simplex"
    method = METHODS[simplex if options.method == "simplex" else options.method]
    outcome = run_method(context, preparation, method, preparation.folded, with_crossover=bool(options.crossover))
    if not outcome.has_failed:
        return outcome
    outcome = replace(outcome, stop=Failed(f"{method.name} failed: {outcome.cause}"))
    if method.decides_alone or outcome.has_plausible_optimum:
        return outcome
    return outcome.then(search_certificate(context, preparation, outcome.finding.point))


def _settled(context: Context, outcome: Outcome) -> Outcome:
    """Refinement may finish what a method has nearly done. Only after `auto` or the simplex may it do the rest too."""
    finding, may_do_all = outcome.finding, context.family in ("auto", "simplex")
    if outcome.is_unsettled:
        outcome = decided(context, outcome, only_proofs=not may_do_all and finding.claims != Status.OPTIMAL)
    elif outcome.has_failed and (may_do_all or outcome.has_plausible_optimum):
        outcome = refined(context, outcome, outcome.cause)
    if outcome.has_failed and context.family != "auto":
        return replace(outcome, stop=Failed(f"{outcome.cause}. Try --method auto"))
    return outcome
