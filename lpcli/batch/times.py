"""The times of several solvers on the same models."""

import math
from collections.abc import Iterable, Mapping, Sequence
from statistics import geometric_mean
from typing import TypeAlias

from lpcli.batch.jobs import JobOutcome

SHIFT_SECONDS = 0.01  # so that the ratios among solves of a millisecond do not decide the mean

Times: TypeAlias = Mapping[str, Mapping[str, float]]  # seconds by solver and then by model; infinite for a failure


def times_of(outcomes: Sequence[JobOutcome]) -> Times:
    """A disputed verdict counts as a failure."""
    times: dict[str, dict[str, float]] = {outcome.label: {} for outcome in outcomes}
    for outcome in outcomes:
        seconds = outcome.seconds if outcome.solved else None
        times[outcome.label][outcome.record["file"]] = math.inf if seconds is None else seconds
    return times


def shifted_geometric_mean(seconds: Iterable[float]) -> float:
    """exp(mean(log(t + shift))) − shift."""
    return geometric_mean([time + SHIFT_SECONDS for time in seconds]) - SHIFT_SECONDS
