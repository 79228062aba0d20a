"""The stages `refine` and `exact`. Most solves need neither, so their code is imported when they begin."""

from lpcli.core.status import Failed, Status, Stopped
from lpcli.methods.task import Task
from lpcli.pipeline.context import Context
from lpcli.pipeline.outcome import Outcome
from lpcli.proof.check import Check
from lpcli.proof.finding import Finding


def refined(context: Context, earlier: Outcome, reason: str, only_proofs: bool = False) -> Outcome:
    """Go on with more precision. After a method that has not converged, `only_proofs` rules out an optimum."""
    from lpcli.refine.escalation import escalate

    context.note(f"{reason}; going on with more precision")
    try:
        with context.monitor.stage("refine"):
            task = Task(context.options, context.monitor)
            finding, basis = escalate(context.model, context.check, earlier.finding, earlier.basis, task)
    except (Stopped, MemoryError) as stop:
        return earlier.then(Outcome(stop=stop))
    if only_proofs and finding.claims == Status.OPTIMAL:
        stop_at_proof = earlier.stop or Failed("the method's proof that there is no optimum does not hold")
        return earlier.then(Outcome(stop=stop_at_proof))
    return earlier.then(Outcome(finding, basis=basis))


def proved(context: Context, earlier: Outcome) -> Outcome:
    """Put the exact verdict in place of the floating-point one. Without a proof there is no verdict at all."""
    from lpcli.proof.exact.numbers import exact_numbers
    from lpcli.refine.exact.finding import exact_finding

    status, options, monitor = earlier.status(), context.options, context.monitor
    try:
        with monitor.stage("exact"):
            model, _ = exact_numbers(context.model, monitor.deadline, monitor.warn)
            check, seems_optimal = Check(model.minimisation(), options.tol), earlier.finding.claims == Status.OPTIMAL
            finding = exact_finding(model, check, earlier.basis, seems_optimal, Task(options, monitor))
    except Stopped as stop:
        message = f"{stop} before the exact proof was complete; floating point ended as {status}"
        unproved = Failed(message) if isinstance(stop, Failed) else Stopped(stop.status, message)
        return Outcome(Finding(point=earlier.finding.point), unproved)
    if status.is_verdict and finding.verdict != status:
        monitor.warn(f"within its tolerance, floating point found the model {status}; exactly, it is not")
    return Outcome(finding)
