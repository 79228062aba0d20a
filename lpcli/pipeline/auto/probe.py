"""The choice of method on one core: the dual simplex goes first, for as long as it promises less work than `pc`."""

from lpcli.pipeline.attempts import Attempt
from lpcli.pipeline.auto.interior import InteriorSolve
from lpcli.pipeline.auto.work_limits import ProbeLimit
from lpcli.pipeline.context import Context
from lpcli.pipeline.outcome import Outcome


def probe(context: Context, interior: InteriorSolve, dual: Attempt) -> Outcome:
    """The outcome of the dual simplex, which is `Abandoned` if it has given way."""
    monitor = context.monitor
    limit = ProbeLimit(monitor.deadline, interior.guess(), lambda: interior.forecast(context))
    fork = monitor.fork(limit, monitor.observer)
    try:
        return dual.make(context._replace(monitor=fork))
    finally:
        fork.follow(None)
        monitor.adopt(fork)
