"""The part of a cold solve that counts no work: presolve, the check and the interpreter. Its cost is an upper bound."""

from collections.abc import Sequence

from benchmarks.weights.fitting import Experiment, Sample, Terms, least_squares, named, rates, weighted_sum
from benchmarks.weights.trace import traced
from lpcli import Model

COST = "UNCOUNTED_IN_COLD_SOLVE"


def uncounted(model: Model, seconds: float) -> Sample | None:
    """The time of `auto` outside the stages of its methods."""
    result = traced(model, time_limit=seconds).result
    if not result.status.is_verdict:
        return None
    outside = result.seconds - sum(stage.seconds for stage in result.stages)
    return Sample(named(COST, {"solves": 1, "nonzeros": model.nonzeros}), 1e9 * outside)


def upper_bound(samples: Sequence[Sample]) -> Terms:
    """The least multiple of the best fit that no sample exceeds."""
    weights = least_squares(samples)
    if not weights:
        return {}
    factor = max(sample.measured / weighted_sum(weights, sample.quantities) for sample in samples)
    return {name: factor * weight for name, weight in weights.items()}


EXPERIMENTS = (Experiment("Uncounted in a cold solve", rates(COST), uncounted, upper_bound, predict=None),)
