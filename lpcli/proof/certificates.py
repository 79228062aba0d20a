"""A first look at a Farkas vector or a ray, in floating point: is it worth a confirmation?

A certificate has sums that should be zero. Its inexactness is the largest share of its terms that one of these keeps.
Nothing here awards a verdict. The rulings only tell a method when it may stop.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from lpcli.core.answers import Ruling
from lpcli.core.problem import FAR
from lpcli.numeric import accurate
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.precision import LAST_DIGITS
from lpcli.proof.check import Check
from lpcli.proof.measures import largest

ROUNDED = 1e-14  # an inexactness that further iterations would hardly lessen
PLAUSIBLE = 1e-11  # with more than this, a vector is no certificate
# Tried in turn: entries below this share of the largest are dropped.
NOISE_LEVELS = (0.0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7)


class Candidate(NamedTuple):
    """A `vector` cleared of noise, with a largest entry of 1."""

    ruling: Ruling
    vector: Reals


def infeasibility(check: Check, y: Reals) -> Candidate:
    """Whether y and z = −Aᵀy, times their complementary bounds, seem to sum to more than zero."""
    return _best(farkas_candidates(check, y), y)


def unboundedness(check: Check, direction: Reals) -> Candidate:
    """Whether no bound seems to stop the direction, and the objective falls along it."""
    return _best(ray_candidates(check, direction), direction)


def farkas_candidates(check: Check, y: Reals) -> Iterator[Candidate]:
    """The vector with fewer and fewer of its smallest entries, which may be noise or may be needed."""
    return (_contradiction(check, version) for version in _denoised(check.with_right_signs(y)))


def ray_candidates(check: Check, direction: Reals) -> Iterator[Candidate]:
    is_unblocked = np.isinf(np.where(direction > 0, check.problem.upper, check.problem.lower))
    return (_descent(check, version) for version in _denoised(direction * is_unblocked))


def _contradiction(check: Check, y: Reals) -> Candidate:
    """A multiplier is a leftover if it has no complementary bound, or is all but zero and has only a huge one."""
    problem = check.problem
    z = accurate.reduced_costs(reals(problem.A.columns), problem.A, y)
    multipliers, terms = np.concatenate((z.rounded, y)), np.concatenate((z.terms, np.abs(y)))
    lower = np.concatenate((problem.lower, problem.row_lower))
    upper = np.concatenate((problem.upper, problem.row_upper))
    bounds, sizes = np.where(multipliers > 0, lower, upper), np.abs(multipliers)
    is_leftover = np.isinf(bounds) | ((np.abs(bounds) >= FAR) & (sizes <= ROUNDED * terms))
    bounds[is_leftover | (sizes == 0)] = 0.0
    margin, size = accurate.dot(multipliers, bounds), float(np.sum(terms * np.abs(bounds)))
    return Candidate(_ruling(sizes * is_leftover, terms, margin, size), y)


def _descent(check: Check, direction: Reals) -> Candidate:
    problem = check.problem
    change = accurate.activities(problem.A, direction)
    is_blocked = np.isfinite(np.where(change.rounded > 0, problem.row_upper, problem.row_lower))
    gain, size = -accurate.dot(direction, problem.c), float(np.abs(problem.c * direction).sum())
    return Candidate(_ruling(np.abs(change.rounded) * is_blocked, change.terms, gain, size), direction)


def _ruling(leftovers: Reals, terms: Reals, margin: float, size: float) -> Ruling:
    """`size` adds up the magnitudes in the margin. Where rounding could hide its sign, only a confirmation can tell."""
    inexactness = largest(leftovers[leftovers != 0] / terms[leftovers != 0])
    if not (inexactness <= PLAUSIBLE and margin > -ROUNDED * size and margin != 0):
        return Ruling.NO
    return Ruling.YES if inexactness <= ROUNDED and margin > LAST_DIGITS * size else Ruling.IN_DOUBT


def _best(candidates: Iterable[Candidate], given: Reals) -> Candidate:
    """The first that passes, or else the one that comes nearest."""
    others = []
    for candidate in candidates:
        if candidate.ruling == Ruling.YES:
            return candidate
        others.append(candidate)
    return max(others, key=lambda candidate: candidate.ruling, default=Candidate(Ruling.NO, given))


def _denoised(vector: Reals) -> Iterator[Reals]:
    """The vector scaled to a largest entry of 1, and its distinct versions without the smallest entries."""
    size = largest(np.abs(vector))
    if not 0 < size < np.inf:
        return
    unit, entries = vector / size, -1
    for level in NOISE_LEVELS:
        version = np.where(np.abs(unit) > level, unit, 0.0)
        if (left := int(np.count_nonzero(version))) != entries:
            entries = left
            yield version
