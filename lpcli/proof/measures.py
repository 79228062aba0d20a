"""The measures of the check. Each compares one kind of error with a limit, and says what follows if it is over.

No allowance is a tolerance times the candidate's terms alone. Terms excuse only their own `ROUNDING`; what is left of
an error is held to a unit that stops growing at `LARGEST_UNIT`.
"""

import math
import sys
from typing import NamedTuple

import numpy as np

from lpcli.core.answers import Ruling
from lpcli.core.arrays import Reals
from lpcli.proof.limits import EPSILON, FORWARD_SLACK, LARGEST_UNIT, LAST_DIGITS, ROUNDING, Tolerances
from lpcli.proof.units import Units

DUAL_SHARE = 0.1  # of the certain level: a wrong sign is the more dangerous error, as nothing bounds what it costs


class Measure(NamedTuple):
    """`errors` are relative, and `amounts` the same errors in the model's own numbers. They belong to the variables
    (columns, then rows) from number `first` on, or to the objective if that is None. `fault` puts an amount in words.
    """

    fault: str
    first: int | None
    amounts: Reals
    errors: Reals
    worst: float
    limit: float
    if_over: Ruling

    @property
    def ruling(self) -> Ruling:
        return Ruling.YES if self.worst <= self.limit else self.if_over


class Misses(NamedTuple):
    """Sums that miss their targets by these `amounts`. `data` is the magnitude of the model's number in each."""

    first: int
    amounts: Reals
    terms: Reals
    data: Reals

    def beyond_rounding(self) -> Reals:
        return np.maximum(self.amounts - ROUNDING * self.terms, 0.0)

    def measure(self, fault: str, errors: Reals, limit: float, if_over: Ruling) -> Measure:
        return Measure(fault, self.first, self.amounts, errors, largest(errors), limit, if_over)


def row_unit(rows: Misses, units: Units) -> Reals:
    """The size of the row's own numbers, up to `LARGEST_UNIT`; up to less, if all the model's amounts are small."""
    ceiling = LARGEST_UNIT * np.minimum(np.maximum(rows.data, units.amount), 1.0)
    return np.minimum(units.of_rows + np.maximum(rows.terms, rows.data), ceiling)


def visible_violations(rows: Misses, unit: Reals, tolerances: Tolerances) -> Measure:
    """The first promise: no row is violated by more than the tolerance in its own unit, beyond rounding."""
    errors = rows.beyond_rounding() / unit
    return rows.measure("is outside its bounds by {:.3g}", errors, tolerances.promised, Ruling.NO)


def small_violations(rows: Misses, noise: Reals, tolerances: Tolerances) -> Measure:
    """A violation that nobody would see can still move the optimum: through a big M, or between nearly equal rows."""
    errors = _relative(rows, noise)
    return rows.measure("is outside its bounds by a mere {:.3g}", errors, tolerances.certain, Ruling.IN_DOUBT)


def hidden_violations(rows: Misses, unit: Reals, units: Units, tolerances: Tolerances) -> Measure:
    """Rounding is no excuse for a violation that is large beside the model's own amounts: the point is too far out."""
    errors = rows.amounts / np.maximum(np.maximum(unit, rows.data), units.amount)
    fault = "is outside its bounds by {:.3g}, which only the size of its terms excuses"
    return rows.measure(fault, errors, tolerances.promised, Ruling.IN_DOUBT)


def distances_from_vertex(rows: Misses, unit: Reals, tolerances: Tolerances) -> Measure:
    errors = rows.beyond_rounding() / unit
    return rows.measure("is {:.3g} away from where the basis has it", errors, tolerances.promised, Ruling.NO)


def wrong_signs(columns: Misses, units: Units, tolerances: Tolerances) -> Measure:
    """Reduced costs that no bound accounts for, so that the duals prove nothing."""
    unit = np.minimum(1 + columns.terms, LARGEST_UNIT * np.maximum(columns.data, max(units.price, 1.0)))
    errors = columns.beyond_rounding() / unit
    return columns.measure("has a reduced cost of the wrong sign, {:.3g}", errors, tolerances.promised, Ruling.NO)


def small_wrong_signs(columns: Misses, noise: Reals, units: Units, tolerances: Tolerances) -> Measure:
    """However small such a reduced cost is, its column may be able to move very far. Huge duals do not excuse it."""
    errors = np.maximum(_relative(columns, noise), columns.beyond_rounding() / _largest_price(columns, units))
    fault = "has a small reduced cost of the wrong sign, {:.3g}"
    limit = tolerances.certain * (DUAL_SHARE if tolerances.certain < tolerances.promised else 1.0)
    return columns.measure(fault, errors, limit, Ruling.IN_DOUBT)


def hidden_wrong_signs(columns: Misses, units: Units, tolerances: Tolerances) -> Measure:
    """Nor is rounding an excuse for one that is large beside the model's own prices."""
    errors = columns.amounts / _largest_price(columns, units)
    fault = "has a reduced cost of the wrong sign, {:.3g}, which only the size of its terms excuses"
    return columns.measure(fault, errors, tolerances.promised, Ruling.IN_DOUBT)


def wide_gap(gap: float, terms: float, unit: float, tolerances: Tolerances) -> Measure:
    """By how much the duals leave the objective unproved. `terms` are all that make up the objective and its bound."""
    error, limit = max(gap - ROUNDING * terms, 0.0) / max(unit, 1.0), FORWARD_SLACK * tolerances.promised
    return _of_objective("is not proved by the duals: the gap is {:.3g}", gap, error, limit, Ruling.NO)


def small_gap(gap: float, terms: float, unit: float, tolerances: Tolerances) -> Measure:
    """The same in the objective's own unit, however small that is, and to the tolerance itself."""
    error = max(gap - ROUNDING * terms, 0.0) / unit
    return _of_objective("is proved only to within {:.3g}", gap, error, tolerances.promised, Ruling.IN_DOUBT)


def cancellation(terms: float, unit: float, backward_error: float, tolerances: Tolerances) -> Measure:
    """The forward error: if the objective is a small difference of huge terms, their least error is magnified."""
    amount = terms * max(backward_error, EPSILON)
    fault = "is a difference of huge terms, and may be off by {:.3g}"
    return _of_objective(fault, amount, amount / unit, FORWARD_SLACK * tolerances.promised, Ruling.IN_DOUBT)


def huge_duals(y: Reals, units: Units, tolerances: Tolerances) -> Measure:
    """Duals far above every cost come from rows that nearly cancel. They magnify errors that no other measure sees."""
    leverage = units.leverage(y)
    fault = "rests on duals that are {:.3g} times the largest cost"
    return _of_objective(fault, leverage, LAST_DIGITS * leverage, FORWARD_SLACK * tolerances.promised, Ruling.IN_DOUBT)


def largest(values: Reals) -> float:
    """Infinite if one of them is not a number."""
    worst = float(np.maximum.reduce(values, initial=0.0))
    return math.inf if math.isnan(worst) else worst


def _relative(misses: Misses, noise: Reals) -> Reals:
    """The share by which the numbers in each sum would have to change for it to meet its target."""
    size = np.maximum(misses.terms, misses.data) + noise
    return misses.beyond_rounding() / np.maximum(size, sys.float_info.min)


def _largest_price(columns: Misses, units: Units) -> Reals:
    """The most that a reduced cost is measured against, however large its terms are."""
    return LARGEST_UNIT * np.maximum(columns.data, units.price)


def _of_objective(fault: str, amount: float, error: float, limit: float, if_over: Ruling) -> Measure:
    worst = math.inf if math.isnan(error) else error
    return Measure(fault, None, np.array([amount]), np.array([error]), worst, limit, if_over)
