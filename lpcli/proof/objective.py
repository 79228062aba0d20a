"""The check of a point's objective: how far the duals prove it, and how far rounding can have moved it."""

import cython

from lpcli.core.answers import Ruling
from lpcli.numeric.precision import EPSILON
from lpcli.proof.limits import FORWARD_SLACK, ROUNDING, Tolerances

if not cython.compiled:
    from math import fabs

    from lpcli.numeric.accurate import dot
    from lpcli.numeric.arrays import Flag
    from lpcli.numeric.magnitudes import largest_finite
    from lpcli.proof.dual import Dual
    from lpcli.proof.measures import SMALLEST, Measure, larger


class ObjectiveCheck:
    """Measures the errors of the objective's `value` against a `unit`. `terms` make up that value and its bound."""

    def __init__(self, dual: Dual, tolerances: Tolerances) -> None:
        self.dual = dual
        self.promised: float = tolerances.promised
        self.is_strict: Flag = tolerances.is_strict
        self.value = dot(dual.primal.value, dual.problem.c, dual.problem.constant)
        self.unit = dual.units.for_objective(self.value)
        self.gap, self.terms = dual.gap()
        self.wide_gap = self.measure_wide_gap()

    def doubts(self) -> list[Measure]:
        """The signs that the objective of an interior point is further off than its gap shows."""
        return [self.measure_small_gap(), self.measure_cancellation()]

    def measure_wide_gap(self) -> Measure:
        """Measure by how much the duals leave the objective unproved."""
        error = larger(self.gap - ROUNDING * self.terms, 0.0) / max(self.unit, 1.0)
        fault = "is not proved by the duals: the gap is {:.3g}"
        return measured(fault, self.gap, error, FORWARD_SLACK * self.promised, Ruling.NO)

    def measure_small_gap(self) -> Measure:
        """Measure the gap against the objective itself, however small that is. Only a vertex can show it to be 0."""
        unproved = larger(self.gap - ROUNDING * self.terms, 0.0) * (largest_finite(self.dual.problem.c) > 0)
        error = unproved / max(fabs(self.value) if self.is_strict else self.unit, SMALLEST)
        return measured("is proved only to within {:.3g}", self.gap, error, self.promised, Ruling.IN_DOUBT)

    def measure_cancellation(self) -> Measure:
        """The forward error: if the objective is a small difference of huge terms, their least error is magnified.

        The errors of the point count only where small ones raise doubt at all.
        """
        backward_error = max(self.dual.primal.small.worst, self.dual.small.worst) if self.is_strict else 0.0
        amount = self.terms * max(backward_error, EPSILON)
        fault = "is a difference of huge terms, and may be off by {:.3g}"
        return measured(fault, amount, amount / self.unit, FORWARD_SLACK * self.promised, Ruling.IN_DOUBT)


def measured(fault: str, amount: float, error: float, limit: float, if_over: Ruling) -> Measure:
    measure = Measure(fault, None, 1, limit, if_over)
    measure.note(0, amount, error)
    return measure
