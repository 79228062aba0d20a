"""The simplex method: an entry of its kernels, which slow down beyond the cache, and a round of sifting."""

from collections.abc import Sequence
from statistics import median

import numpy as np

from benchmarks.weights.fitting import Experiment, Sample, Terms, named, rates
from benchmarks.weights.trace import SLOWDOWN, SPENT, slowness, traced
from lpcli import Model
from lpcli.system import costs

RATE, KNEE, EXPONENT = "SIMPLEX_KERNELS.entries", "CACHED_ROWS", "CACHE_EXPONENT"
PIVOTS = 20_000
FEWEST_ON_A_SIDE = 3  # models, below the knee and beyond it


def kernel_entry(model: Model, seconds: float) -> Sample | None:
    """The mean time for each entry that the dual simplex method counts, on a model that is not sifted."""
    trace = traced(model, method="dual-simplex", max_iter=PIVOTS, time_limit=seconds)
    sizes, factor = trace.of(SLOWDOWN), slowness(trace.of(SPENT))
    if len(sizes) != 1 or not factor:
        return None
    rows = int(sizes[0].counts["rows"])
    return Sample({"rows": rows}, factor * costs.SIMPLEX_KERNELS.of(entries=costs.cache_slowdown(rows)))


def power_law(weights: Terms, quantities: Terms) -> float:
    return float(weights[RATE] * max(quantities["rows"] / weights[KNEE], 1.0) ** weights[EXPONENT])


def fit_power_law(samples: Sequence[Sample]) -> Terms:
    """Least squares in the logarithms, with the knee tried at each model's size.

    Models that are too few, or that show no slowdown, give only the rate.
    """
    rows = np.array([sample.quantities["rows"] for sample in samples])
    times = np.log([sample.measured for sample in samples])

    def with_knee(knee: float) -> tuple[float, Terms]:
        beyond = np.log(np.maximum(rows / knee, 1.0))
        exponent, level = np.polyfit(beyond, times, 1)
        error = np.square(level + exponent * beyond - times).sum()
        return float(error), {RATE: float(np.exp(level)), KNEE: knee, EXPONENT: float(exponent)}

    knees = [knee for knee in rows.tolist() if min(sum(rows <= knee), sum(rows > knee)) >= FEWEST_ON_A_SIDE]
    if slowdowns := [fit for fit in map(with_knee, knees) if fit[1][EXPONENT] > 0]:
        return min(slowdowns, key=lambda fit: fit[0])[1]
    unslowed = [sample.measured / costs.cache_slowdown(int(sample.quantities["rows"])) for sample in samples]
    return {RATE: median(unslowed)} if samples else {}


def sifting_round(model: Model, seconds: float) -> Sample | None:
    """The median time from the last pivot on one part until the simplex method has the next."""
    trace = traced(model, method="dual-simplex", max_iter=PIVOTS, time_limit=seconds)
    times, last_pivot, is_between = [], 0.0, False
    for event in trace.events:
        if event.kind == "SIFTING_ROUND":
            is_between = True
        elif event.kind == SPENT and not is_between:
            last_pivot = event.nanoseconds
        elif event.kind == SLOWDOWN and is_between:
            times.append(event.nanoseconds - last_pivot)
            is_between = False
    times = times[:-1]  # after the last round comes the whole problem
    return Sample(named("SIFTING_ROUND", trace.of("SIFTING_ROUND")[0].counts), median(times)) if times else None


_KERNELS = rates("SIMPLEX_KERNELS") | {KNEE: costs.CACHED_ROWS, EXPONENT: costs.CACHE_EXPONENT}
EXPERIMENTS = (
    Experiment("Simplex kernels", _KERNELS, kernel_entry, fit_power_law, power_law),
    Experiment("Round of sifting", rates("SIFTING_ROUND"), sifting_round),
)
