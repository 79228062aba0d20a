"""The check, which alone awards a verdict. It sees only the model as read and the candidate answer.

`docs/results.md` gives each measure with its reason.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lpcli.core.answers import Farkas, Ray, Solution
from lpcli.core.arrays import Codes, Reals
from lpcli.core.problem import Problem
from lpcli.core.result import Quality
from lpcli.core.sparse import SparseMatrix
from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC

ROUNDING = 8 * np.finfo(float).eps  # of a sum, relative to its terms
MOST_EXCUSED = 10.0  # times the tolerance: the most of a gap that rounding may excuse, lest huge iterates excuse all
# A certificate must be exact for a matrix whose entries differ from the model's by at most this share.
CERTIFICATE_TOLERANCE = 1e-11
MARGIN = 1e-13  # what a certificate proves must stand this far above the rounding of its own terms
AMPLIFICATION = 1e3  # and this far above what its own inexactness could have made up
# Tried in turn: entries below this share of the largest are dropped.
NOISE_LEVELS = (0.0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7)


class Errors(NamedTuple):
    """The relative errors behind a `Quality`: by row, by column, and the last two by column and then by row."""

    of_rows: Reals
    of_costs: Reals
    of_basis: Reals
    of_gap: Reals


@dataclass(frozen=True, eq=False)
class Measured:
    """A candidate, moved inside its bounds and given duals of the right signs, with what is then left to fault."""

    x: Reals
    activities: Reals
    y: Reals
    z: Reals
    basis: Codes | None
    objective: float
    quality: Quality
    errors: Errors


class Check:
    def __init__(self, problem: Problem, tolerance: float) -> None:
        self.problem, self.tolerance = problem, tolerance
        self.lower = np.concatenate((problem.lower, problem.row_lower))  # columns, then rows
        self.upper = np.concatenate((problem.upper, problem.row_upper))

    @cached_property
    def magnitudes(self) -> SparseMatrix:
        return self.problem.A.magnitudes()

    @cached_property
    def row_unit(self) -> Reals:
        """What a row's violation is measured against when x is small: 1, or its largest entry if that is less."""
        largest = self.problem.A.largest_in_rows()
        return np.where(largest > 0, np.minimum(largest, 1.0), 1.0)

    def crossed_bounds(self) -> list[int]:
        """The columns and rows, numbered in that order, whose lower bound lies above the upper."""
        return list(np.flatnonzero(self.lower > self.upper))

    def measure(self, candidate: Solution) -> Measured:
        problem, basis = self.problem, candidate.basis
        x = np.minimum(np.maximum(candidate.x, problem.lower), problem.upper)
        activities, row_terms, violations = self._primal(x)
        y = self._with_right_signs(candidate.y if basis is None else candidate.y * (basis[len(x) :] != BASIC))
        z = problem.c - problem.A.transposed_times(y)
        column_terms = np.abs(problem.c) + self.magnitudes.transposed_times(np.abs(y))

        # A reduced cost is the multiplier of a bound, unless it is better read as an error in c − Aᵀy = 0.
        bound = np.where(z > 0, problem.lower, problem.upper)
        distance = np.abs(x - bound)
        error = np.abs(z) / (1 + column_terms)
        is_far = distance > np.abs(x) if basis is None else (distance > np.abs(x)) | (basis[: len(x)] == BASIC)
        negligible = is_far & (error <= self.tolerance)
        is_error = negligible | np.isinf(distance)

        row_bound = np.where(y == 0, activities, np.where(y > 0, problem.row_lower, problem.row_upper))
        gaps = np.abs(np.concatenate((z * np.where(is_error, x, distance), y * (activities - row_bound))))
        objective = float(np.sum(problem.c * x))
        # At a huge x every distance can round to zero while cᵀx has lost its digits; the dual objective shows that.
        gap = max(gaps.sum(), abs(objective - np.sum(y * row_bound) - np.sum(z * np.where(is_error, 0.0, bound))))
        objective += problem.constant
        scale = max(1.0, abs(objective))
        excused = min(ROUNDING * np.sum(column_terms * np.abs(x)) / scale, MOST_EXCUSED * self.tolerance)
        off_vertex = x[:0] if basis is None else self._distance_from_vertex(basis, x, activities, row_terms)
        errors = Errors(violations, np.where(is_error, error, 0.0), off_vertex, gaps / scale)
        primal_residual = _largest(np.concatenate((violations, off_vertex)))
        quality = Quality(primal_residual, _largest(errors.of_costs), max(float(gap / scale - excused), 0.0))
        return Measured(x, activities, y, np.where(negligible, 0.0, z), basis, objective, quality, errors)

    def is_optimal(self, point: Measured) -> bool:
        return point.quality.worst <= self.tolerance

    def proof_of_infeasibility(self, candidate: Farkas) -> Farkas | None:
        """The candidate, cleared of noise, if y and z = −Aᵀy times their bounds sum to more than zero."""
        for y in _denoised(self._with_right_signs(candidate.y)):
            multipliers = np.concatenate((-self.problem.A.transposed_times(y), y))
            terms = np.concatenate((self.magnitudes.transposed_times(np.abs(y)), np.abs(y)))
            bound = np.where(multipliers > 0, self.lower, self.upper)
            on_infinite = np.isinf(bound)
            bound[on_infinite | (multipliers == 0)] = 0.0
            inexactness = _relative(multipliers[on_infinite], terms[on_infinite])
            doubt = MARGIN * np.sum(terms * np.abs(bound)) + np.abs(multipliers[on_infinite]).sum()
            doubt += _explained_by(inexactness) * np.sum((1 + terms) * np.abs(bound))
            if inexactness <= CERTIFICATE_TOLERANCE and np.sum(multipliers * bound) > doubt:
                return Farkas(y)
        return None

    def proof_of_unboundedness(self, candidate: Ray) -> Ray | None:
        """The candidate, if its point is feasible and its direction improving."""
        x = np.minimum(np.maximum(candidate.x, self.problem.lower), self.problem.upper)
        direction = (
            self.improving_direction(candidate.direction) if _largest(self._primal(x)[2]) <= self.tolerance else None
        )
        return None if direction is None else Ray(x, direction)

    def improving_direction(self, candidate: Reals) -> Reals | None:
        """The candidate d, cleared of noise, if no bound stops it and cᵀd < 0."""
        problem = self.problem
        unblocked = np.isinf(np.where(candidate > 0, problem.upper, problem.lower))
        for direction in _denoised(np.where(unblocked, candidate, 0.0)):
            change, terms = problem.A.times(direction), self.magnitudes.times(np.abs(direction))
            blocked = np.isfinite(np.where(change > 0, problem.row_upper, problem.row_lower))
            gains = -problem.c * direction
            inexactness = _relative(change[blocked], terms[blocked])
            doubt = CERTIFICATE_TOLERANCE * np.abs(gains).sum()
            doubt += _explained_by(inexactness) * np.abs(problem.c[direction != 0]).sum()
            if inexactness <= CERTIFICATE_TOLERANCE and gains.sum() > doubt:
                return direction
        return None

    def _primal(self, x: Reals) -> tuple[Reals, Reals, Reals]:
        """The activities, the size that each is measured against, and their relative violations."""
        activities = self.problem.A.times(x)
        terms = self.row_unit + self.magnitudes.times(np.abs(x))
        violation = np.maximum(self.problem.row_lower - activities, activities - self.problem.row_upper)
        return activities, terms, violation / terms

    def _with_right_signs(self, y: Reals) -> Reals:
        """y without the entries that lean on an infinite bound."""
        return np.where(np.isinf(np.where(y > 0, self.problem.row_lower, self.problem.row_upper)), 0.0, y)

    def _distance_from_vertex(self, basis: Codes, x: Reals, activities: Reals, row_terms: Reals) -> Reals:
        if np.count_nonzero(basis == BASIC) != len(activities):
            return np.full(len(basis), np.inf)
        point = np.concatenate((x, activities))
        resting = np.where(basis == AT_LOWER, self.lower, np.where(basis == AT_UPPER, self.upper, 0.0))
        return np.where(basis == BASIC, 0.0, np.abs(point - resting) / np.concatenate((1 + np.abs(x), row_terms)))


def _largest(values: Reals) -> float:
    return float(values.max(initial=0.0))


def _relative(errors: Reals, terms: Reals) -> float:
    return _largest(np.abs(errors[errors != 0]) / terms[errors != 0])


def _explained_by(inexactness: float) -> float:
    """A vector that proves nothing, plus noise of this relative size, can seem to prove this share of the data."""
    return AMPLIFICATION * max(inexactness - ROUNDING, 0.0)


def _denoised(vector: Reals) -> list[Reals]:
    """The vector scaled to a largest entry of 1, and its distinct versions without the smallest entries."""
    largest = _largest(np.abs(vector))
    if not 0 < largest < np.inf:
        return []
    unit = vector / largest
    versions = (np.where(np.abs(unit) > level, unit, 0.0) for level in NOISE_LEVELS)
    return list({np.count_nonzero(version): version for version in versions}.values())
