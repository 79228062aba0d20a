"""From an answer to a verdict: its confirmation, and the stages `refine` and `exact`.

Most solves need neither stage, so their code is imported when they begin.
"""

from dataclasses import replace
from functools import partial

from lpcli.core.answers import Ruling
from lpcli.core.model import Model
from lpcli.core.status import Failed, Status, Stopped
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import Task
from lpcli.pipeline.context import Context
from lpcli.pipeline.outcome import Outcome
from lpcli.proof.check import Check
from lpcli.proof.finding import Finding
from lpcli.refine.confirming import confirmed


def decided(context: Context, earlier: Outcome, only_proofs: bool = False) -> Outcome:
    """Confirm the answer to which a method has converged, or else refine it."""
    finding, answer = earlier.finding, earlier.finding.unconfirmed
    if answer is not None and finding.ruling != Ruling.NO:
        try:
            verdict = confirmed(context.check, answer, context.monitor.deadline)
        except (Stopped, MemoryError) as stop:
            return earlier.then(Outcome(stop=stop))
        if verdict and not may_give_way(context.check, verdict):
            return Outcome(verdict, basis=earlier.basis)
    return refined(context, earlier, objection_to(earlier), only_proofs=only_proofs)


def objection_to(outcome: Outcome) -> str:
    return f"The check {'refuses' if outcome.finding.ruling == Ruling.NO else 'is in doubt about'} the answer"


def may_give_way(check: Check, verdict: Finding) -> bool:
    """Whether it is a conflict so slight that the last digits of long numbers could be its cause."""
    if verdict.farkas is None:
        return False
    from lpcli.refine.bound_shifting import is_slight

    return is_slight(check, verdict.farkas, verdict.margin)


def refined(
    context: Context,
    earlier: Outcome,
    reason: str,
    simplex: LiveSimplex | None = None,
    only_proofs: bool = False,
    eased: Model | None = None,
) -> Outcome:
    """Go on with more precision, with a `simplex` that stands at the earlier basis if there is one.

    After a method that has not converged, `only_proofs` rules out an optimum.
    """
    from lpcli.refine.escalation import Escalation
    from lpcli.refine.start import first_vertex

    context.note(f"{reason}; going on with more precision")
    try:
        with context.monitor.stage("refine"):
            task = Task(replace(context.options, pivot=None), context.monitor)
            start = first_vertex(context.check.problem, earlier.finding, earlier.basis, task)
            escalation = Escalation(context.model, context.check, start, task, simplex, eased)
            finding = escalation.settle()
    except (Stopped, MemoryError) as stop:
        return earlier.then(Outcome(stop=stop))
    finally:
        context.monitor.merge_stages("refine", ("refine",))  # the crossover of a point may have begun it
    if only_proofs and finding.claims == Status.OPTIMAL:
        stop_at_proof = earlier.stop or Failed("the method's proof that there is no optimum does not hold")
        return earlier.then(Outcome(stop=stop_at_proof))
    if context.kept and escalation.eased is not context.model:
        context.kept.remember(context.model, escalation.eased)
    return earlier.then(Outcome(finding, basis=escalation.latest.basis if finding.basis is None else finding.basis))


def proved(context: Context, earlier: Outcome) -> Outcome:
    """Put the exact verdict in place of the floating-point one. Without a proof there is no verdict at all."""
    from lpcli.proof.exact.numbers import exact_numbers
    from lpcli.refine.exact.finding import exact_finding
    from lpcli.refine.exact.prover import Prover

    status, options, monitor = earlier.status(), context.options, context.monitor
    try:
        with monitor.stage("exact"):
            model, _ = exact_numbers(context.model, monitor.deadline, monitor.warn)
            check, seems_optimal = Check(model.minimisation(), options.tol), earlier.finding.claims == Status.OPTIMAL
            search = partial(Prover.decide, basis=earlier.basis, seems_optimal=seems_optimal)
            finding = exact_finding(model, check, Task(options, monitor), search)
    except Stopped as stop:
        message = f"{stop} before the exact proof was complete; floating point ended as {status}"
        unproved = Failed(message) if isinstance(stop, Failed) else Stopped(stop.status, message)
        return Outcome(Finding(point=earlier.finding.point), unproved)
    if status.is_verdict and finding.verdict != status:
        monitor.warn(f"within its tolerance, floating point found the model {status}; exactly, it is not")
    return Outcome(finding)
