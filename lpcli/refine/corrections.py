"""Iterative refinement in floating point: residuals in twice the precision, and a `correction` that removes them.

A correction that needs no pivot only makes the values of the basis at hand more exact.
"""

from dataclasses import replace

import numpy as np

from lpcli.core.answers import Answer, Farkas, Ray, Ruling, Solution
from lpcli.core.basis import with_possible_states
from lpcli.core.status import Failed, Status
from lpcli.linalg.equilibration import nearest_power_of_two
from lpcli.methods.scaling import Scaling
from lpcli.methods.simplex.correction import LARGEST_COST, correction, solve_correction
from lpcli.methods.task import AcceptAll, Task
from lpcli.numeric.arrays import Codes, Reals
from lpcli.proof import certificates
from lpcli.proof.check import Check, Measured
from lpcli.proof.finding import Finding, examine
from lpcli.proof.limits import QUICK_EXACT_ROWS
from lpcli.proof.measures import Measure, largest
from lpcli.proof.units import typical_sizes

MOST_CORRECTIONS = 6  # each gains four digits or more, so later ones could only be going in a circle
# The worst error is magnified to this, which is far above the simplex method's tolerances. More would also bring out
# the rounding of the model's own numbers, and no pivot removes that.
MAGNIFIED_ERROR = 1e-4
FAULTLESS_MAGNIFICATION = 1024.0  # of the side that has no error: the pivots then leave none that the check would see
REACH = 1e6  # of a magnified correction: the rounding of larger values would pass the simplex method's tolerances


class Corrections:
    """`point` is the latest vertex, as the check has measured it. The start may be `known` already."""

    def __init__(self, check: Check, start: Solution, task: Task, known: Measured | None = None) -> None:
        self._scaling = scaling = Scaling(check.problem)
        self._check, self._task = check, replace(task, acceptance=_ConflictTest(check, scaling))
        self._typical_bound, self._typical_cost = typical_sizes(scaling.problem)
        self._unit = np.concatenate((scaling.column, 1 / scaling.row))  # of each variable of the scaled problem
        assert start.basis is not None
        self.basis: Codes = start.basis
        is_known = known is not None and known.basis is not None and np.array_equal(known.basis, start.basis)
        self.point = known if known and is_known else check.measure(start)

    def run(self) -> Finding:
        """Until there is a verdict, or it is clear that floating point will reach none."""
        finding, goes_far = Finding(), False
        for _ in range(MOST_CORRECTIONS):
            try:
                finding = examine(self._check, self._corrected(goes_far))
            except Failed:
                break
            if finding.claims == Status.UNBOUNDED and finding.ruling == Ruling.NO and not goes_far:
                goes_far = True  # a bound that was left out stops the ray
                continue
            if finding.verdict or finding.certificate or finding.point is None:
                break
            self.point, goes_far = finding.point, False
            self._report()
            if not _can_be_corrected(self.point):
                break
        return finding

    def _corrected(self, goes_far: bool) -> Answer:
        """A correction that `goes_far` has all the bounds, and does not magnify them."""
        problem, scaling, primal, dual = self._check.problem, self._scaling, self.point.primal, self.point.dual
        A = scaling.problem.A
        lower = np.concatenate((problem.lower - primal.x, -primal.excess_over(problem.row_lower))) / self._unit
        upper = np.concatenate((problem.upper - primal.x, -primal.excess_over(problem.row_upper))) / self._unit

        primal_error = np.inf if goes_far else _worst(scaling.row, primal.visible, primal.small)
        dual_error = _worst(scaling.column, dual.wrong, dual.small)
        # Duals that pass are left alone: what rounding leaves of huge ones would outweigh the real costs.
        cost = np.concatenate((dual.z if dual_error else np.where(dual.is_error, 0.0, dual.z), dual.y)) * self._unit
        primal_scale = _magnification(primal_error, self._typical_bound, np.inf)
        dual_scale = _magnification(dual_error, self._typical_cost, LARGEST_COST / (largest(np.abs(cost)) or 1.0) / 2)
        reach = np.inf if goes_far else REACH
        magnified = correction(A, self.basis, cost * dual_scale, lower * primal_scale, upper * primal_scale, reach)
        del cost, lower, upper
        answer, basis = solve_correction(magnified, self.basis, self._task)
        self.basis = with_possible_states(basis, problem)
        if isinstance(answer, Farkas):
            return scaling.restore(answer)
        x = primal.x + answer.x * scaling.column / primal_scale
        if isinstance(answer, Ray):
            return Ray(x, answer.direction * scaling.column)
        return Solution(x, dual.y + answer.y * scaling.row / dual_scale, self.basis)

    def _report(self) -> None:
        objective, quality = self.point.objective, self.point.quality
        residuals = quality.primal_residual, quality.dual_residual
        self._task.monitor.report((objective, objective), residuals, {"kind": "correction"})


class _ConflictTest(AcceptAll):
    """On a large model, has the simplex method go on past a row that only seems to show a conflict. To give up there
    would leave the model to exact arithmetic, which could take hours.
    """

    def __init__(self, check: Check, scaling: Scaling) -> None:
        self._check, self._scaling = check, scaling

    def ruling(self, answer: Answer) -> Ruling:
        if not isinstance(answer, Farkas) or self._check.problem.A.rows <= QUICK_EXACT_ROWS:
            return Ruling.YES
        proof = certificates.infeasibility(self._check, answer.y * self._scaling.row)
        return Ruling.YES if proof.is_within_rounding else proof.ruling


def _worst(scale: Reals, *measures: Measure) -> float:
    """The largest of the errors that these measures object to, in a problem that has been scaled by these factors."""
    return max((largest(one.amounts * scale) for one in measures if one.ruling != Ruling.YES), default=0.0)


def _magnification(error: float, typical: float, most_if_faultless: float) -> float:
    """A power of two. It brings the `typical` number to 1 at least, however large an error or a single number is."""
    faultless = min(FAULTLESS_MAGNIFICATION / typical, most_if_faultless)
    return nearest_power_of_two(max(MAGNIFIED_ERROR / error if error else faultless, 1 / typical))


def _can_be_corrected(point: Measured) -> bool:
    """Otherwise the doubt comes from the rounding of the values themselves."""
    small = point.primal.small, point.dual.small
    return point.ruling == Ruling.NO or any(measure.ruling != Ruling.YES for measure in small)
