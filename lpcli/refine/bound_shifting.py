"""The one rule for a conflict in the last digits, as when a printed optimum bounds a model: long numbers give way.

A long limit moves by up to what printing can have cost it, and a row's limits by as much of its long terms. So `10`
means 10, and a conflict among short numbers stands however small it is.
"""

import numpy as np

from lpcli.core.model import Model
from lpcli.core.problem import FAR, Problem
from lpcli.numeric import accurate
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.digits import are_long
from lpcli.numeric.sparse import SparseMatrix
from lpcli.proof.check import Check
from lpcli.proof.limits import LARGEST_UNIT

PRINTED = 5e-11  # the largest share by which a number that is printed to eleven digits is off
ROOM = 1.001  # the limits give way by this many times the conflict. Any room would be a sliver that costs pivots
SINGLE_CONFLICTS = 8  # are settled one by one. With more, all long numbers give way at once
GROWTH = 4.0  # of the share by which they then do, for each further conflict


class BoundShifts:
    """`eased` is the model with its limits as they have given way so far."""

    def __init__(self, model: Model, check: Check, eased: Model | None = None) -> None:
        self._model, self._check, self.eased = model, check, eased or model
        self._conflicts, self._share = 0, 0.0

    def give_way(self, farkas: Reals, margin: float, x: Reals) -> bool:
        """Shift the limits of this conflict of the eased model until it is gone. Returns False if they cannot."""
        limits, A = _limits(self.eased.minimisation()), self._model.matrix
        shifted = limits - _limits(self._check.problem)
        give = np.maximum(_give(self._check, x) - np.where(np.isfinite(shifted), shifted, 0.0), 0.0)
        weights = _weights(np.concatenate((-A.transposed_times(farkas), farkas)))
        total = float(np.sum(weights * give))
        if not 0 < margin < total:
            return False
        self._conflicts += 1
        share, moves = min(ROOM * margin / total, 1.0), weights > 0
        if self._conflicts > SINGLE_CONFLICTS:
            self._share = share = min(max(share, GROWTH * self._share), 1.0)
            moves[:] = True
        self.eased = _with_limits(self._model, np.where(moves & (give > 0), _beyond(limits, share * give), limits))
        return True

    def explain(self, x: Reals) -> bool:
        """Whether the long numbers, at these values, still account for as much of each shift as the values use."""
        problem = self._check.problem
        values = np.concatenate((x, accurate.activities(problem.A, x).rounded))
        used = np.minimum(np.concatenate((-values, values)), _limits(self.eased.minimisation())) - _limits(problem)
        return not np.any(used > 2 * _give(self._check, x))


def is_slight(check: Check, farkas: Reals, margin: float) -> bool:
    """Whether long numbers could account for the conflict at some point or other."""
    A = check.problem.A
    weights = _weights(np.concatenate((-A.transposed_times(farkas), farkas)))
    if margin >= LARGEST_UNIT * check.tolerances.promised * weights.sum():
        return False
    return bool(margin < np.sum(weights * _give(check, reals(A.columns, FAR))))


def _give(check: Check, x: Reals) -> Reals:
    """How far each of the `_limits` may move: never so far as would show, and not at all if a double cannot tell."""
    problem = check.problem
    sizes = np.abs(_limits(problem))
    of_terms = np.concatenate((reals(len(x)), _long_entries(problem.A).times(np.abs(x))))
    give = PRINTED * (np.where(are_long(sizes), sizes, 0.0) + np.tile(of_terms, 2))
    give = np.minimum(give, LARGEST_UNIT * check.tolerances.promised)
    return np.where(give >= np.spacing(sizes), give, 0.0)


def _long_entries(A: SparseMatrix) -> SparseMatrix:
    return A.with_values(np.abs(A.data) * are_long(A.data))


def _limits(problem: Problem) -> Reals:
    """The negated lower bounds of the columns and the rows, followed by their upper bounds."""
    return np.concatenate((-problem.lower, -problem.row_lower, problem.upper, problem.row_upper))


def _with_limits(model: Model, limits: Reals) -> Model:
    (column_lower, row_lower), (column_upper, row_upper) = (
        np.split(side, [model.columns]) for side in np.split(limits, 2)
    )
    return model.variant(
        column_lower=-column_lower, row_lower=-row_lower, column_upper=column_upper, row_upper=row_upper
    )


def _weights(multipliers: Reals) -> Reals:
    """Of each of the `_limits` in a conflict."""
    return np.maximum(np.concatenate((multipliers, -multipliers)), 0.0)


def _beyond(limits: Reals, shifts: Reals) -> Reals:
    """The sums, rounded up."""
    return np.nextafter(limits + shifts, np.inf)
