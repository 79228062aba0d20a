"""Iterative refinement of a basis: what its confirmation leaves over is magnified, and removed by pivots."""

from dataclasses import replace

import numpy as np

from lpcli.core.answers import Answer, Farkas, Ray, Ruling, Solution
from lpcli.core.basis import with_possible_states
from lpcli.core.problem import Problem
from lpcli.core.states import BASIC
from lpcli.core.status import Failed
from lpcli.linalg.equilibration import nearest_power_of_two
from lpcli.methods.simplex.correction import correction
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import AcceptAll, Task
from lpcli.numeric.arrays import Reals
from lpcli.proof.check import Check
from lpcli.proof.confirmation import ConfirmedVertex, confirmed_direction, confirmed_farkas
from lpcli.proof.finding import Finding, examine
from lpcli.proof.measures import largest
from lpcli.refine.bound_shifting import apparent_conflict
from lpcli.refine.confirming import factored, vertex_of
from lpcli.refine.support import pinning

MOST_CORRECTIONS = 12  # each gains some seven digits on one side at least, and twice the precision has 32
# The worst error is magnified to this: far above the simplex method's tolerances and its perturbations.
MAGNIFIED_ERROR = 1e-2
FAULTLESS_GAIN = 1024.0  # of the magnification of a side without errors, so that the pivots leave it only smaller ones
REACH = 1e6  # of a magnified correction: the rounding of larger values would pass the simplex method's tolerances


class Corrections:
    """`vertex` is the latest, at which the `simplex` stands. Its factors and weights serve all corrections."""

    def __init__(self, check: Check, start: Solution, task: Task, simplex: LiveSimplex | None) -> None:
        assert start.basis is not None
        simplex = simplex or factored(check.problem, start.basis, task.monitor.deadline)
        self._simplex, self._task, self.latest = simplex, task, start
        if np.array_equal(simplex.form.basis() == BASIC, start.basis == BASIC):
            self.latest = replace(start, basis=with_possible_states(start.basis, check.problem))
        else:
            self._take_basis(check)
        self._unit = np.take(simplex.form.scale, simplex.form.variables())  # of each variable, as the simplex has it
        self._typical = simplex.form.primal_scale, simplex.form.dual_scale

    def run(self, check: Check) -> Finding:
        """Until there is a verdict, or it is clear that floating point will reach none.

        An unconfirmed finding that has a ray has a confirmed direction, and lacks only its point.
        """
        self._scales, seen, allows_rounding = [1 / typical for typical in self._typical], set(), True
        for _ in range(MOST_CORRECTIONS):
            self._confirm(check, allows_rounding)
            finding = self.vertex.finding()
            self._report(finding)
            if self.vertex.holds and not finding.verdict and allows_rounding:
                allows_rounding = False  # the basis magnifies the rounding of computed numbers until it shows
                continue
            if self.vertex.holds or not self.vertex.faults().any() or self.vertex.basis.tobytes() in seen:
                break
            seen.add(self.vertex.basis.tobytes())
            try:
                if certificate := self._pivot(check):
                    return certificate
            except Failed:
                break
        return finding

    def _confirm(self, check: Check, allows_rounding: bool) -> None:
        self.vertex: ConfirmedVertex = vertex_of(check, self.latest, self._simplex, allows_rounding)
        if self.vertex.unclear().any() and self._simplex.form.state.factor.updates:
            self._simplex.runner.refactor()
            self._take_basis(check)
            self.vertex = vertex_of(check, self.latest, self._simplex, allows_rounding)
        if np.isfinite(self.vertex.solution.x).all() and np.isfinite(self.vertex.solution.y).all():
            self.latest = self.vertex.solution

    def _pivot(self, check: Check) -> Finding | None:
        """Go to the optimal basis of the correction. Returns what it finds instead, if it has none."""
        conflicts = _ConflictTest(check, self.latest.x, self._task)
        for goes_far in (False, True):
            answer = self._solve(check, self._correction(check, goes_far), conflicts)
            if isinstance(answer, Solution):
                return None
            if isinstance(answer, Farkas):
                return conflicts.accepted
            ray = confirmed_direction(check, answer.direction, pinning(self._task.monitor.deadline))
            if ray is not None:
                return examine(check, Ray(self.latest.x, ray))
        raise Failed("the correction has a false ray")

    def _correction(self, check: Check, goes_far: bool) -> Problem:
        """One that `goes_far` has all the bounds, and does not magnify them."""
        (above_lower, below_upper), cost = self.vertex.values.rooms(), self.vertex.reduced_costs()
        primal_error = largest(-np.minimum(above_lower, below_upper) / self._unit)
        dual_error = largest(np.abs(cost) * self.vertex.dual_faults() * self._unit)
        if not np.isfinite(primal_error + dual_error):
            raise Failed("the basis is singular")
        errors = np.inf if goes_far else primal_error, dual_error
        self._scales = list(map(_magnification, errors, self._scales, self._typical))
        primal, dual = self._scales
        bounds, reach = (-above_lower * primal, below_upper * primal), np.inf if goes_far else REACH
        return correction(check.problem.A, self.vertex.basis, cost * dual, *bounds, reach, self._unit)

    def _solve(self, check: Check, magnified: Problem, conflicts: "_ConflictTest") -> Answer:
        """Its pivots are counted, but not logged."""
        with self._task.monitor.unlogged() as unlogged:
            self._simplex.load(magnified, Task(self._simplex.runner.task.options, unlogged, conflicts))
            try:
                return self._simplex.reoptimise()
            finally:
                self._take_basis(check)

    def _take_basis(self, check: Check) -> None:
        self.latest = replace(self.latest, basis=with_possible_states(self._simplex.form.basis(), check.problem))

    def _report(self, finding: Finding) -> None:
        assert finding.point is not None
        objective, quality = finding.point.objective, finding.point.quality
        residuals = quality.primal_residual, quality.dual_residual
        self._task.monitor.report((objective, objective), residuals, {"kind": "correction"})


class _ConflictTest(AcceptAll):
    """Has the simplex method go on past a row that only seems to show a conflict. One that is confirmed is `accepted`,
    and so is one that lies in the last digits of long numbers.
    """

    def __init__(self, check: Check, x: Reals, task: Task) -> None:
        self._check, self._x, self._pin = check, x, pinning(task.monitor.deadline)
        self.accepted: Finding | None = None

    def ruling(self, answer: Answer) -> Ruling:
        if not isinstance(answer, Farkas):
            return Ruling.YES
        self.accepted = confirmed_farkas(self._check, answer.y, self._pin)
        self.accepted = self.accepted or apparent_conflict(self._check, answer.y, self._x)
        return Ruling.YES if self.accepted else Ruling.NO


def _magnification(error: float, earlier: float, typical: float) -> float:
    """A power of two. It brings the `typical` number to 1 at least, however large the error is."""
    return nearest_power_of_two(max(MAGNIFIED_ERROR / error if error else FAULTLESS_GAIN * earlier, 1 / typical))
