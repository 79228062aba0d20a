"""For `verify`: confirm a result as a solve would, or else settle it by precision escalation from its own point."""

from contextlib import ExitStack, suppress

import numpy as np

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.status import Stopped
from lpcli.methods.monitor import Monitor
from lpcli.methods.task import Task
from lpcli.proof.check import Check
from lpcli.proof.finding import Finding
from lpcli.refine.confirming import confirmed
from lpcli.refine.escalation import Escalation
from lpcli.refine.start import first_vertex
from lpcli.system.deadline import Deadline

# Mending a right result takes a push for each variable and some pivots. More than this would be a new solve.
PIVOTS_PER_VARIABLE, SPARE_PIVOTS = 2, 5_000
SECONDS = 60.0  # exact arithmetic on a large model can take hours, which nobody expects of a check


def second_opinion(model: Model, check: Check, stated: Finding, may_escalate: bool) -> Finding | None:
    """A finding with the model's verdict; or None if that is not soon found."""
    deadline = Deadline(SECONDS)
    with np.errstate(all="ignore"), suppress(Stopped, MemoryError):
        finding = stated.unconfirmed and confirmed(check, stated.unconfirmed, deadline)
        if finding is None and may_escalate:
            finding = _escalated(model, check, stated, deadline)
        return finding if finding and finding.verdict else None
    return None


def _escalated(model: Model, check: Check, stated: Finding, deadline: Deadline) -> Finding:
    most_pivots = SPARE_PIVOTS + PIVOTS_PER_VARIABLE * (model.rows + model.columns)
    with ExitStack() as resources:
        monitor = Monitor(deadline, Observer(), resources, 1.0, most_pivots)
        resources.callback(monitor.follow, None)
        task = Task(Options(tol=check.tolerances.promised), monitor)
        return Escalation(model, check, first_vertex(check.problem, stated, stated.basis, task), task).settle()
