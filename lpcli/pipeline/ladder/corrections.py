"""The ladder's rungs in floating point: residuals in twice the precision, and a `correction` that removes them.

A correction that needs no pivot is a step of iterative refinement on the basis at hand.
"""

import numpy as np

from lpcli.core.answers import Answer, Farkas, Ray, Ruling, Solution
from lpcli.core.arrays import Codes, Reals
from lpcli.core.status import Failed
from lpcli.methods.simplex.correction import correction, solve_correction
from lpcli.methods.task import Task
from lpcli.pipeline.judge import Finding, examine
from lpcli.presolve.scaling import Scaling, nearest_power_of_two
from lpcli.proof.check import Check, Measured
from lpcli.proof.limits import typical_size
from lpcli.proof.measures import Measure

MOST_CORRECTIONS = 6  # each gains four digits or more, so later ones could only be going in a circle
# The worst error is magnified to this, which is far above the simplex method's tolerances. More would also bring out
# the rounding of the model's own numbers, and no pivot removes that.
MAGNIFIED_ERROR = 1e-4
FAULTLESS_MAGNIFICATION = 1024.0  # of the side that has no error: the pivots then leave none that the check would see


class Corrections:
    """`point` is the latest vertex, as the check has measured it."""

    def __init__(self, check: Check, start: Solution, task: Task) -> None:
        self._check, self._task = check, task
        self._scaling = scaling = Scaling(check.problem)
        self._A, cost, lower, upper = scaling.problem.with_activities()
        self._amount, self._price = typical_size(lower, upper), typical_size(cost)
        self._unit = np.concatenate((scaling.column, 1 / scaling.row))  # of each variable of the scaled problem
        assert start.basis is not None
        self.basis: Codes = start.basis
        self.point = check.measure(start)

    def run(self) -> Finding:
        """Until there is a verdict, or it is clear that floating point will reach none."""
        finding = Finding()
        for _ in range(MOST_CORRECTIONS):
            try:
                finding = examine(self._check, self._corrected())
            except Failed:
                break
            if finding.verdict or finding.certificate or finding.point is None:
                break
            self.point = finding.point
            self._report()
            if not _can_be_corrected(self.point):
                break
        return finding

    def _corrected(self) -> Answer:
        problem, point, scaling, columns = self._check.problem, self.point, self._scaling, self._check.problem.A.columns
        primal, dual = point.primal, point.dual
        primal_scale = _magnification(self._amount, scaling.row, primal.visible, primal.small)
        dual_scale = _magnification(self._price, scaling.column, dual.wrong, dual.small)
        cost = np.concatenate((dual.z, dual.y)) * self._unit * dual_scale
        lower = np.concatenate((problem.lower - primal.x, -primal.above_lower)) / self._unit * primal_scale
        upper = np.concatenate((problem.upper - primal.x, -primal.above_upper)) / self._unit * primal_scale
        answer, self.basis = solve_correction(
            correction(self._A, self.basis, cost, lower, upper), self.basis, self._task
        )
        if isinstance(answer, Farkas):
            return scaling.restore(answer)
        x = primal.x + answer.x[:columns] * scaling.column / primal_scale
        if isinstance(answer, Ray):
            return Ray(x, answer.direction[:columns] * scaling.column)
        return Solution(x, dual.y + answer.y * scaling.row / dual_scale, self.basis)

    def _report(self) -> None:
        objective, quality = self.point.objective, self.point.quality
        residuals = quality.primal_residual, quality.dual_residual
        self._task.monitor.report((objective, objective), residuals, {"kind": "correction"})


def _magnification(typical: float, scale: Reals, *measures: Measure) -> float:
    """For the errors that these measures object to, in a problem that has been scaled by these factors."""
    is_faulty = np.logical_or.reduce([measure.errors > measure.limit for measure in measures])
    error = float((measures[0].amounts * scale)[is_faulty].max(initial=0.0))
    wanted = max(MAGNIFIED_ERROR / error, 1 / typical) if error else FAULTLESS_MAGNIFICATION / typical
    return float(nearest_power_of_two(np.array(wanted)))


def _can_be_corrected(point: Measured) -> bool:
    """Otherwise the doubt comes from the rounding of the values themselves."""
    small = point.primal.small, point.dual.small
    return point.ruling == Ruling.NO or any(measure.ruling != Ruling.YES for measure in small)
