"""Iterative refinement of a basis: what its confirmation leaves over is magnified, and removed by pivots."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answers import Answer, Farkas, Ray, Ruling, Solution
from lpcli.core.basis import with_complementary_sides, with_possible_states
from lpcli.core.result import Certificate
from lpcli.core.states import BASIC
from lpcli.core.status import Failed, Status
from lpcli.methods.simplex.correction import LARGEST_COST, correction, dear_variables
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import AcceptAll, Task
from lpcli.numeric.arrays import Codes, Reals
from lpcli.proof.certificates import infeasibility
from lpcli.proof.check import Check
from lpcli.proof.confirmation import ConfirmedVertex
from lpcli.proof.finding import Finding
from lpcli.proof.measures import largest
from lpcli.refine.confirming import factored, solves_of
from lpcli.refine.support import conflict_near, direction_near
from lpcli.system.deadline import Deadline

PRIMAL, DUAL = 0, 1  # the side whose errors a correction removes
MOST_CORRECTIONS = 20  # each gains some seven digits on one side, and twice the precision has 32
MAGNIFIED_ERROR = 1e-2  # the worst error becomes this: far above the simplex method's tolerances and perturbations
FIRST_MAGNIFICATION = 1024.0  # of the other side, so that the pivots leave it smaller errors than the method did
MOST_REPAIRS = 3  # a basis that turns singular again and again needs more digits, and not more pivots
REACH = 1e6  # of a magnified correction: the rounding of larger values would pass the simplex method's tolerances


class Corrections:
    """One live simplex serves them all, and stands at the `latest` vertex. `vertex` is what the confirmation has last
    found, and `false_conflict` is the last Farkas vector of a run that it has refused.
    """

    def __init__(self, check: Check, start: Solution, task: Task, simplex: LiveSimplex | None) -> None:
        assert start.basis is not None
        self._simplex = simplex or factored(check.problem, start.basis, task.monitor.deadline)
        self._task, self.latest, form = task, start, self._simplex.form
        self._unit = np.take(form.scale, form.variables())  # of each variable, as the simplex method has it
        self._least_scales = 1 / form.primal_scale, 1 / form.dual_scale
        self.false_conflict: Reals | None = None

    def run(self, check: Check) -> Finding:
        """Until there is a verdict, or it is clear that floating point will reach none.

        A finding with a ray has a confirmed direction, and lacks only its point.
        """
        self._take_basis(check)
        self.false_conflict = None
        self._scales = [FIRST_MAGNIFICATION * least for least in self._least_scales]
        seen, may_give_way = set(), True
        for _ in range(MOST_CORRECTIONS):
            finding = self._confirm(check, may_give_way)
            if self.vertex.holds and not finding.verdict and may_give_way:
                may_give_way = False  # the basis magnifies the last digits of long numbers until it shows
                continue
            if not self.vertex.faults().any() or self.vertex.basis.tobytes() in seen:
                break
            seen.add(self.vertex.basis.tobytes())
            try:
                if certificate := self._pivot(check):
                    return certificate
            except Failed:
                break
        return finding

    def look(self, check: Check) -> ConfirmedVertex:
        """Only find the `vertex` of the basis at hand."""
        self._take_basis(check)
        self._confirm(check, may_give_way=True)
        return self.vertex

    def _confirm(self, check: Check, may_give_way: bool) -> Finding:
        self.vertex: ConfirmedVertex = ConfirmedVertex(check, self.latest, solves_of(self._simplex), may_give_way)
        if not self.vertex.has_converged and self._simplex.form.state.factor.updates:
            self._simplex.runner.refactor()
            self._take_basis(check)
            self.vertex = ConfirmedVertex(check, self.latest, solves_of(self._simplex), may_give_way)
        finding = self.vertex.finding()
        assert finding.point is not None
        point, quality = finding.point, finding.point.quality
        if np.isfinite(quality.worst):
            basis = with_complementary_sides(self.vertex.basis, check.problem, np.concatenate((point.z, point.y)))
            self.latest, finding.point = replace(self.vertex.solution, basis=basis), point._replace(basis=basis)
        residuals = quality.primal_residual, quality.dual_residual
        self._task.monitor.report((point.objective, point.objective), residuals, {"kind": "correction"})
        return finding

    def _pivot(self, check: Check) -> Finding | None:
        """Go to the optimal basis of the correction. Returns the certificate that it finds instead, if there is one.

        The values are mended first. The other side stays as magnified as it was, so that its errors do not come back.
        What that leaves out can make a false certificate, and the correction is then solved again with all of it.
        """
        side = self._magnify()
        test = _CertificateTest(check, self._task.monitor.deadline, Farkas if side == PRIMAL else Ray)
        answer = self._solve(check, side, AcceptAll(), is_whole=False)
        if test.ruling(answer) == Ruling.NO:
            if isinstance(answer, Farkas):
                self.false_conflict = infeasibility(check, answer.y).vector
            self._scales[1 - side] = self._least_scales[1 - side]
            self._solve(check, side, test, is_whole=True)
        return test.accepted

    def _magnify(self) -> int:
        """Choose the side to mend, and its magnification. Returns the side."""
        errors = (
            largest(-self.vertex.values.rooms().min(axis=0) / self._unit),
            largest(np.abs(self.vertex.reduced_costs()) * self.vertex.dual_faults() * self._unit),
        )
        side = PRIMAL if errors[PRIMAL] else DUAL
        if not (errors[side] > 0 and np.isfinite(errors).all()):
            raise Failed("the basis is singular")
        self._scales[side] = max(MAGNIFIED_ERROR / errors[side], self._least_scales[side])
        return side

    def _solve(self, check: Check, side: int, test: AcceptAll, is_whole: bool) -> Answer:
        """Its pivots are counted, but not logged. The simplex gets the true problem back, however it ends."""
        basis, simplex, (primal_scale, dual_scale) = self.vertex.basis, self._simplex, self._scales
        cost, rooms = self.vertex.reduced_costs() * dual_scale, self.vertex.values.rooms() * primal_scale
        is_fixed = dear_variables(basis, cost * self._unit, np.inf if is_whole and side == PRIMAL else LARGEST_COST)
        cost[is_fixed] = rooms[:, is_fixed] = 0.0
        reach = np.inf if is_whole and side == DUAL else REACH * self._unit
        with self._task.monitor.unlogged() as unlogged:
            task = Task(simplex.runner.task.options, unlogged, test)
            try:
                simplex.load(correction(check.problem.A, basis, cost, -rooms[0], rooms[1], reach), task)
                simplex.form.rest_as(basis)
                simplex.runner.most_repairs = MOST_REPAIRS
                return simplex.reoptimise()
            finally:
                basis = self._take_basis(check, is_fixed)
                simplex.load(check.problem, task)
                simplex.form.rest_as(basis)

    def _take_basis(self, check: Check, keeps_its_side: NDArray[np.bool_] | bool = True) -> Codes:
        """Take the simplex's basis as the latest. It cannot tell at which bound a variable was that it has as fixed."""
        earlier, basis = self.latest.basis, self._simplex.form.basis()
        assert earlier is not None
        basis = np.where(keeps_its_side & (basis != BASIC) & (earlier != BASIC), earlier, basis)
        possible = with_possible_states(basis, check.problem)
        self.latest = replace(self.latest, basis=possible)
        return possible


class _CertificateTest(AcceptAll):
    """Has the simplex method go on past a false certificate of this `kind`. A confirmed one is `accepted`."""

    def __init__(self, check: Check, deadline: Deadline, kind: type[Farkas | Ray]) -> None:
        self._check, self._deadline, self._kind = check, deadline, kind
        self.accepted: Finding | None = None

    def ruling(self, answer: Answer) -> Ruling:
        if not isinstance(answer, self._kind):
            return Ruling.YES
        if isinstance(answer, Farkas):
            self.accepted = conflict_near(self._check, answer.y, self._deadline)
        elif ray := direction_near(self._check, answer.direction, self._deadline):
            certificate = Certificate(ray=ray.vector)
            self.accepted = Finding(Status.UNBOUNDED, Ruling.IN_DOUBT, None, certificate, gives_way=ray.gives_way)
        return Ruling.YES if self.accepted else Ruling.NO
