"""The check of the proofs that there is no optimum, which alone awards `infeasible` and `unbounded`.

A certificate has sums that should be zero. Its inexactness is the largest share of its terms that one of these keeps.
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
from lpcli.proof.limits import LARGEST_UNIT, ROUNDING
from lpcli.proof.measures import largest

CERTAIN = 1e-14  # an inexactness that rounding explains; a line through times in milliseconds can fake 1e-13
PLAUSIBLE = 1e-11  # with more than this, a vector is no certificate
PRINTED = 3 * LAST_DIGITS  # of both sides of a conflict: the most by which a number printed to 12 digits is off
AMPLIFICATION = 1e3  # what a certificate proves must stand this far above what its inexactness could have made up
# A variable may be this many times larger than the model's typical number: an entry of 1e-9 is enough to send it there.
HEADROOM = 1e9
# Tried in turn: entries below this share of the largest are dropped.
NOISE_LEVELS = (0.0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7)


class Proof(NamedTuple):
    """A `vector` cleared of noise, with a largest entry of 1, and the `margin` by which it proves its point."""

    ruling: Ruling
    vector: Reals
    margin: float = 0.0
    is_within_rounding: bool = False  # of infeasibility: all that it shows is a conflict in the last digits


def infeasibility(check: Check, y: Reals) -> Proof:
    """Whether y and z = −Aᵀy, times their complementary bounds, sum to more than zero."""
    return _best((_contradiction(check, version) for version in _denoised(check.with_right_signs(y))), y)


def unboundedness(check: Check, direction: Reals) -> Proof:
    """Whether no bound stops the direction, and the objective falls along it."""
    problem = check.problem
    is_unblocked = np.isinf(np.where(direction > 0, problem.upper, problem.lower))
    return _best((_descent(check, version) for version in _denoised(direction * is_unblocked)), direction)


def _contradiction(check: Check, y: Reals) -> Proof:
    problem = check.problem
    z = accurate.reduced_costs(reals(problem.A.columns), problem.A, y)
    multipliers, terms = np.concatenate((z.rounded, y)), np.concatenate((z.terms, np.abs(y)))
    lower = np.concatenate((problem.lower, problem.row_lower))
    upper = np.concatenate((problem.upper, problem.row_upper))
    bounds = np.where(multipliers > 0, lower, upper)
    is_far = np.where(multipliers > 0, bounds <= -FAR, bounds >= FAR)
    should_be_zero = np.isinf(bounds) | (is_far & (np.abs(multipliers) <= CERTAIN * terms))
    bounds[should_be_zero | (multipliers == 0)] = 0.0

    margin = accurate.dot(multipliers * (np.abs(multipliers) > ROUNDING * terms), bounds)
    inexactness = _inexactness(multipliers[should_be_zero], terms[should_be_zero])
    error = (
        ROUNDING * np.sum(terms * np.abs(bounds)) + np.abs(multipliers[should_be_zero]).sum() * check.units.of_columns
    )
    error += _made_up(inexactness) * np.sum((1 + terms) * np.abs(bounds))
    # A conflict that lies in the last digits of the bounds, and that no row would show, is rounding too.
    invisible = LARGEST_UNIT * check.tolerances.promised * np.abs(y).sum()
    error += min(PRINTED * np.abs(multipliers * bounds).sum(), invisible)
    is_within_rounding = inexactness <= CERTAIN and abs(margin) <= error
    leftovers = np.abs(z.rounded) * should_be_zero[: problem.A.columns]
    error += _far_out(leftovers, z.terms, check.units.balancing_terms_in_columns(y))
    return Proof(_ruling(inexactness, margin, error), y, margin, is_within_rounding)


def _descent(check: Check, direction: Reals) -> Proof:
    problem = check.problem
    change = accurate.activities(problem.A, direction)
    should_be_zero = np.isfinite(np.where(change.rounded > 0, problem.row_upper, problem.row_lower))
    inexactness = _inexactness(change.rounded[should_be_zero], change.terms[should_be_zero])
    gain = -accurate.dot(direction, problem.c)
    error = LAST_DIGITS * np.abs(problem.c * direction).sum()
    error += max(_made_up(inexactness), ROUNDING) * np.abs(problem.c[direction != 0]).sum()
    leftovers = np.abs(change.rounded) * should_be_zero
    error += _far_out(leftovers, change.terms, check.units.balancing_terms_in_rows(direction))
    return Proof(_ruling(inexactness, gain, error), direction, gain)


def _ruling(inexactness: float, margin: float, error: float) -> Ruling:
    if not (inexactness <= PLAUSIBLE and margin > 0):
        return Ruling.NO
    return Ruling.YES if inexactness <= CERTAIN and margin > error else Ruling.IN_DOUBT


def _best(proofs: Iterable[Proof], given: Reals) -> Proof:
    """The first that passes, or else the one that comes nearest."""
    others = []
    for proof in proofs:
        if proof.ruling == Ruling.YES:
            return proof
        others.append(proof)
    return max(others, key=lambda proof: (proof.ruling, proof.is_within_rounding), default=Proof(Ruling.NO, given))


def _inexactness(sums: Reals, terms: Reals) -> float:
    return largest(np.abs(sums[sums != 0]) / terms[sums != 0])


def _made_up(inexactness: float) -> float:
    """A vector that proves nothing, plus noise of this relative size, can seem to prove this share of the data."""
    return AMPLIFICATION * max(inexactness - ROUNDING, 0.0)


def _far_out(leftovers: Reals, terms: Reals, balancing_terms: Reals) -> float:
    """A sum that is left over counts times its variable, which may be huge: the intercept of a line through Unix times
    has to balance the slope times 1e9. This is what the leftovers could then come to.
    """
    is_left = leftovers > 0
    return HEADROOM * float(np.sum(leftovers[is_left] / terms[is_left] * balancing_terms[is_left]))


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
