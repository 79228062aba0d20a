"""The values that the objective of an integer point can take."""

import math
from typing import NamedTuple

import numpy as np

from lpcli.integer.program import Program
from lpcli.numeric.arrays import Reals
from lpcli.numeric.precision import EPSILON

MOST_DECIMALS = 9  # of a cost; a finer step would be lost in the gap
LARGEST_MULTIPLE = 1e12  # of the step in one cost: up to here a double tells a whole multiple from its neighbours
NOISE = 64 * EPSILON  # of an objective and its offset: more than the few operations below can lose
LEEWAY = 1e-9  # of a step: an objective this close to a value of the lattice is that value


class Lattice(NamedTuple):
    """offset + k · step for whole k, give or take `error`. With a step of 0, the objective can be anything."""

    offset: float
    step: float
    error: float = 0.0

    @classmethod
    def of(cls, program: Program) -> "Lattice":
        problem = program.problem
        is_fixed = problem.lower == problem.upper
        counts = (problem.c != 0) & ~is_fixed
        if not counts.any() or not program.is_integer[counts].all():
            return cls(0.0, 0.0)
        terms = problem.c[is_fixed] * problem.lower[is_fixed]
        error = program.objective_error + NOISE * (np.abs(terms).sum() + abs(problem.constant))
        return cls(math.fsum((problem.constant, *terms)), _common_step(np.abs(problem.c[counts])), float(error))

    def rounded_up(self, bound: float) -> float:
        """The least objective that is not below the bound."""
        if not self._resolves(bound):
            return bound
        return max(bound, self._value(math.ceil((bound - self.offset - self._margin(bound)) / self.step)))

    def cutoff_below(self, objective: float) -> float:
        """A value that no objective exceeds, if it is lower than this one."""
        if not self._resolves(objective):
            return objective
        margin = self._margin(objective)
        return min(self._value(math.ceil((objective - self.offset - margin) / self.step) - 1) + 2 * margin, objective)

    def _value(self, k: int) -> float:
        return self.offset + k * self.step

    def _margin(self, value: float) -> float:
        return LEEWAY * self.step + self.error + NOISE * abs(value)

    def _resolves(self, value: float) -> bool:
        """Whether the step stands clear of the rounding errors at this value."""
        return 8 * self._margin(value) < self.step


def _common_step(costs: Reals) -> float:
    """The greatest common divisor of the costs as decimals, or 0."""
    for decimals in range(MOST_DECIMALS + 1):
        multiples = np.round(costs * 10.0**decimals)
        if multiples.max() > LARGEST_MULTIPLE:
            break
        if np.array_equal(multiples / 10.0**decimals, costs):
            return float(np.gcd.reduce(multiples.astype(np.int64)) / 10.0**decimals)
    return 0.0
