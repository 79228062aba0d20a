"""The first-order method: an iteration, and the size from which a second thread repays."""

import math
from collections.abc import Sequence
from itertools import accumulate
from unittest.mock import patch

from benchmarks.weights.fitting import Experiment, Sample, Terms, named, rates, weighted_sum
from benchmarks.weights.trace import SPENT, slowness, traced
from lpcli import Model
from lpcli.core.options import available_cores
from lpcli.system import costs

ITERATIONS = 500
PREDICTED = "predicted nanoseconds"


def iteration(model: Model, seconds: float, threads: int = 1) -> Sample | None:
    """The mean over the first iterations, with their termination checks and restarts."""
    trace = traced(model, method="pdhg", max_iter=ITERATIONS, time_limit=seconds, threads=threads)
    if not (factor := slowness(trace.of(SPENT))):
        return None
    counts = trace.of("FIRST_ORDER_ITERATION")[0].counts
    return Sample(named("FIRST_ORDER_ITERATION", counts), factor * costs.FIRST_ORDER_ITERATION.of(**counts))


def second_thread(model: Model, seconds: float) -> Sample | None:
    """The time of an iteration on two threads, however small the model, over that on one."""
    if available_cores() < 2:
        return None
    with patch.dict(costs.FIRST_ORDER_THREAD.rates, threads=1.0):
        one, two = (iteration(model, seconds, threads) for threads in (1, 2))
    if one is None or two is None:
        return None
    predicted = weighted_sum(rates("FIRST_ORDER_ITERATION"), one.quantities)
    return Sample({PREDICTED: predicted}, two.measured / one.measured)


def best_threshold(samples: Sequence[Sample]) -> Terms:
    """The share for each thread that gives the least geometric mean of the times. It must lie between two samples."""
    largest_first = sorted(((sample.quantities[PREDICTED], sample.measured) for sample in samples), reverse=True)
    changes = list(accumulate((math.log(factor) for _, factor in largest_first), initial=0.0))
    threaded = changes.index(min(changes))  # the number of models that should get a second thread
    if not 0 < threaded < len(samples):
        return {}
    (above, _), (below, _) = largest_first[threaded - 1 : threaded + 1]
    return {"FIRST_ORDER_THREAD.threads": math.sqrt(above * below) / 2}


EXPERIMENTS = (
    Experiment("Iteration of `pdhg`", rates("FIRST_ORDER_ITERATION"), iteration),
    Experiment("Second thread of `pdhg`", rates("FIRST_ORDER_THREAD"), second_thread, best_threshold, predict=None),
)
