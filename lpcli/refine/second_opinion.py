"""For `verify`: settle a doubt about a result by precision escalation from the result's own point."""

from contextlib import ExitStack

import numpy as np

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.status import Status, Stopped
from lpcli.methods.monitor import Monitor
from lpcli.methods.task import Task
from lpcli.proof.check import Check, Measured
from lpcli.proof.finding import Finding
from lpcli.refine.escalation import escalate
from lpcli.system.deadline import Deadline

# Mending a right result takes a push for each variable and some pivots. More than this would be a new solve.
PIVOTS_PER_VARIABLE, SPARE_PIVOTS = 2, 5_000
SECONDS = 60.0  # exact arithmetic on a large model can take hours, which nobody expects of a check


def second_opinion(model: Model, check: Check, point: Measured | None) -> tuple[Status, float | None] | None:
    """The model's verdict and, as a minimisation, its optimum; or None if that is not soon found."""
    deadline, options = Deadline(SECONDS), Options(tol=check.tolerances.promised)
    basis = None if point is None else point.basis
    most_pivots = SPARE_PIVOTS + PIVOTS_PER_VARIABLE * (model.rows + model.columns)
    with ExitStack() as resources, np.errstate(all="ignore"):
        monitor = Monitor(deadline, Observer(), resources, 1.0, most_pivots)
        resources.callback(monitor.follow, None)
        try:
            finding, _ = escalate(model, check, Finding(point=point), basis, Task(options, monitor))
        except (Stopped, MemoryError):
            return None
    if finding.verdict is None:
        return None
    return finding.verdict, None if finding.point is None else finding.point.objective
