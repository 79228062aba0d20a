"""The models on the straight line between two, which differ either in their limits or in their costs."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lpcli.core.errors import OptionError
from lpcli.core.families import undecorated
from lpcli.core.model import Model
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.methods.simplex.parametric import ParametricSimplex, Stretch
from lpcli.numeric import accurate
from lpcli.numeric.arrays import Reals
from lpcli.proof.violations import variable_name

MIXED = "a sweep moves either limits or costs, and not both; 'lpcli convert' can make the other changes first"


class Quantity(NamedTuple):
    """The one limit or cost that a sweep moves, by its row's or column's name, with its values at both ends."""

    name: str
    first: float
    last: float


class ModelPath(ABC):
    """The models at the shares from 0 to 1. They have an optimum on one interval, and outside it the status `beyond`.

    On that interval the optimum is piecewise linear, and times `curvature` it is convex.
    """

    beyond: Status
    curvature: float
    quantity: Quantity | None

    @abstractmethod
    def at(self, share: float) -> Model: ...

    @abstractmethod
    def slope(self, optimum: Result) -> float:
        """That of a line which touches the curve at this optimum."""

    @abstractmethod
    def moving_terms(self, optimum: Result) -> float:
        """The magnitudes of the numbers that move, each times the objective's rate of change with it."""

    @abstractmethod
    def end_of_proof(self, proved: Result, share: float, direction: float) -> float:
        """How far from this share its certificate holds, in the direction ±1. That may be infinitely far."""

    @abstractmethod
    def pieces(self, simplex: ParametricSimplex) -> Iterator[Stretch]: ...


class LimitPath(ModelPath):
    beyond = Status.INFEASIBLE

    def __init__(self, start: Model, end: Model) -> None:
        self._start, self.curvature = start, start.sign
        self._lower, self._upper = _Line(start.lower, end.lower), _Line(start.upper, end.upper)
        self.quantity = _only_one(start.column_names + start.row_names, self._lower, self._upper)

    def at(self, share: float) -> Model:
        return self._start.with_limits(self._lower.at(share), self._upper.at(share))

    def slope(self, optimum: Result) -> float:
        prices = _prices(optimum)
        return float(accurate.dot(prices, np.where(self.curvature * prices > 0, self._lower.rates, self._upper.rates)))

    def moving_terms(self, optimum: Result) -> float:
        return self._lower.terms(_prices(optimum)) + self._upper.terms(_prices(optimum))

    def end_of_proof(self, proved: Result, share: float, direction: float) -> float:
        """The contradiction of a Farkas vector is linear in the share, and so is the overlap of crossed limits."""
        assert proved.certificate is not None
        lower, upper, y = proved.model.lower, proved.model.upper, proved.certificate.farkas
        if y is None:
            crossed = lower > upper
            overlaps = zip((lower - upper)[crossed], (self._lower.rates - self._upper.rates)[crossed], strict=True)
            return max(_distance_to_zero(overlap, direction * rate) for overlap, rate in overlaps)
        multipliers = np.concatenate((-proved.model.matrix.transposed_times(y), y))
        limits = np.where(multipliers > 0, lower, upper)
        rates = np.where(multipliers > 0, self._lower.rates, self._upper.rates)
        contradiction = accurate.dot(multipliers, np.where(np.isfinite(limits), limits, 0.0))
        return _distance_to_zero(contradiction, direction * accurate.dot(multipliers, rates))

    def pieces(self, simplex: ParametricSimplex) -> Iterator[Stretch]:
        return simplex.along_limits(self._lower.rates, self._upper.rates)


class CostPath(ModelPath):
    beyond = Status.UNBOUNDED

    def __init__(self, start: Model, end: Model) -> None:
        self._start, self._costs, self.curvature = start, _Line(start.c, end.c), -start.sign
        self.quantity = _only_one(start.column_names, self._costs)

    def at(self, share: float) -> Model:
        return self._start.variant(c=self._costs.at(share))

    def slope(self, optimum: Result) -> float:
        return float(accurate.dot(self._costs.rates, np.asarray(optimum.x)))

    def moving_terms(self, optimum: Result) -> float:
        return self._costs.terms(np.asarray(optimum.x))

    def end_of_proof(self, proved: Result, share: float, direction: float) -> float:
        """The gain along a ray is linear in the share."""
        assert proved.certificate is not None
        gains = self.curvature * np.asarray(proved.certificate.ray)
        return _distance_to_zero(
            accurate.dot(gains, proved.model.c), direction * accurate.dot(gains, self._costs.rates)
        )

    def pieces(self, simplex: ParametricSimplex) -> Iterator[Stretch]:
        return simplex.along_costs(self._start.sign * self._costs.rates)


def require_path(start: Model, end: Model) -> None:
    """Refuse two models that no sweep leads between."""
    has_other_limits = not (np.array_equal(start.lower, end.lower) and np.array_equal(start.upper, end.upper))
    if has_other_limits == (not np.array_equal(start.c, end.c)):
        raise OptionError(MIXED if has_other_limits else "there is nothing to sweep: no limit or cost changes")
    for before, after in ((start.lower, end.lower), (start.upper, end.upper)):
        if (is_lifted := np.isfinite(before) & np.isinf(after)).any():
            name = variable_name(start, int(is_lifted.argmax()))
            raise OptionError(f"a limit of {name} cannot be swept to infinity; give it a finite value")


def path_between(first: Result, end: Model) -> ModelPath:
    """From the result's model. A limit that this lacks begins where it would first bind the result's plan."""
    start = first.model
    if not np.array_equal(start.c, end.c):
        return CostPath(start, end)
    new_lower, new_upper = (
        np.isinf(start.lower) & np.isfinite(end.lower),
        np.isinf(start.upper) & np.isfinite(end.upper),
    )
    if (is_new := new_lower | new_upper).any():
        if first.status != Status.OPTIMAL:
            name = variable_name(start, int(is_new.argmax()))
            raise OptionError(f"{name} has no such limit to sweep from, and the model no optimum to take one from")
        values = np.concatenate((np.asarray(first.x), np.asarray(first.activities)))
        lower = np.where(new_lower, np.minimum(values, end.lower), start.lower)
        start = start.with_limits(lower, np.where(new_upper, np.maximum(values, end.upper), start.upper))
    return LimitPath(start, end)


class _Line:
    """A vector on its way from `first` to `last`, both of which it meets exactly."""

    def __init__(self, first: Reals, last: Reals) -> None:
        self.first, self.last, self.moving = first, last, np.flatnonzero(first != last)
        self.rates = np.zeros(len(first))
        self.rates[self.moving] = last[self.moving] - first[self.moving]

    def at(self, share: float) -> Reals:
        return self.last if share == 1 else self.first + share * self.rates

    def terms(self, weights: Reals) -> float:
        """Σ |weight| · size over the entries that move, each with the larger of its sizes at the two ends."""
        sizes = np.maximum(np.abs(self.first[self.moving]), np.abs(self.last[self.moving]))
        return float(np.sum(np.abs(weights[self.moving]) * sizes))


def _prices(optimum: Result) -> Reals:
    return np.concatenate((np.asarray(optimum.reduced_costs), np.asarray(optimum.duals)))


def _only_one(names: tuple[str, ...], *lines: _Line) -> Quantity | None:
    """An equation's two limits count as one."""
    moves = {
        Quantity(undecorated(names[k]), float(line.first[k]), float(line.last[k]))
        for line in lines
        for k in line.moving[:2]
    }
    return moves.pop() if len(moves) == 1 else None


def _distance_to_zero(value: float, rate: float) -> float:
    return float(max(value, 0.0) / -rate) if rate < 0 else math.inf
