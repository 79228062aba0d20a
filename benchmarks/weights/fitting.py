"""Experiments, and the fit of weights to their samples."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.optimize import nnls

from benchmarks.weights.trace import COSTS
from lpcli import Model

Terms: TypeAlias = dict[str, float]  # by the name of a weight, such as SIFTING_ROUND.columns
Prediction: TypeAlias = Callable[[Terms, Terms], float]  # from weights and quantities

# What a step costs at any size, where the cost model has no rate for it. Else tiny models would inflate the others.
OVERHEAD = "Nanoseconds at any size"


class Sample(NamedTuple):
    """Some quantities, and the figure that is to be predicted from them."""

    quantities: Terms
    measured: float


def named(cost: str, counts: Mapping[str, float]) -> Terms:
    return {f"{cost}.{name}": count for name, count in counts.items()}


def rates(*costs: str) -> Terms:
    """The current rates of these costs."""
    return {name: rate for cost in costs for name, rate in named(cost, COSTS[cost].rates).items()}


def weighted_sum(weights: Terms, quantities: Terms) -> float:
    return sum(weights.get(name, 0.0) * amount for name, amount in quantities.items())


def least_squares(samples: Sequence[Sample]) -> Terms:
    """In the relative error, so that small models count as much as large ones. No weight is negative.

    A quantity that no sample has gets no weight, and with fewer samples than quantities none does.
    """
    names = sorted({name for sample in samples for name, amount in sample.quantities.items() if amount})
    if not 0 < len(names) <= len(samples):
        return {}
    shares = np.array([[each.quantities.get(name, 0.0) / each.measured for name in names] for each in samples])
    sizes = shares.max(axis=0)
    weights, _ = nnls(shares / sizes, np.ones(len(samples)))
    return dict(zip(names, (weights / sizes).tolist(), strict=True))


def median_error(predict: Prediction, weights: Terms, samples: Sequence[Sample]) -> float:
    return median(abs(predict(weights, sample.quantities) / sample.measured - 1) for sample in samples)


@dataclass(frozen=True)
class Experiment:
    """`sample` measures a model within so many seconds for each solve, or gives None if that model shows nothing.

    `fit` leaves out the weights that the samples do not determine. Without `predict`, no error is reported.
    """

    title: str
    current: Terms
    sample: Callable[[Model, float], Sample | None]
    fit: Callable[[Sequence[Sample]], Terms] = least_squares
    predict: Prediction | None = weighted_sum
