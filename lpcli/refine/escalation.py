"""Precision escalation: go on with more precision, until the check is sure.

1. Iterative refinement in floating point, from residuals in twice the precision.
2. Exact arithmetic, whose check has no tolerance.

A conflict that lies in the last digits of the model's numbers does not make it infeasible, if a point can be found that
keeps the promise on rows and bounds.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from lpcli.core.answers import Ruling, Solution
from lpcli.core.basis import slack_basis, with_possible_states
from lpcli.core.model import Model
from lpcli.core.problem import Problem
from lpcli.core.states import BASIC
from lpcli.core.status import Failed, Status
from lpcli.methods.crossover import crossover
from lpcli.methods.scaling import Scaling
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes, reals
from lpcli.proof.check import Check, Measured
from lpcli.proof.finding import Finding
from lpcli.proof.limits import FORWARD_SLACK, QUICK_EXACT_ROWS
from lpcli.refine.bound_shifting import with_shifted_bounds
from lpcli.refine.corrections import Corrections

MOST_SHIFTS = 8  # each settles one conflict; a model with many is infeasible by more than an accident of rounding


def escalate(
    model: Model, check: Check, earlier: Finding, basis: Codes | None, task: Task
) -> tuple[Finding, Codes | None]:
    """Go on from the finding and the basis that a method has left. Returns the new finding, and the last basis."""
    escalation = _Escalation(replace(task, options=replace(task.options, pivot=None)))
    return escalation.settle(model, check, earlier, basis), escalation.latest.basis


class _Escalation:
    """`latest` is the vertex that it has got to."""

    def __init__(self, task: Task) -> None:
        self._task, self._note = task, task.monitor.observer.note

    def settle(self, model: Model, check: Check, earlier: Finding, basis: Codes | None) -> Finding:
        self.latest = self._first_vertex(check.problem, earlier, basis)
        finding = self._in_floating_point(check, earlier.point)
        if finding.verdict or self._task.options.exact:  # then the exact stage follows anyway
            return finding
        # Floating point cannot tell a conflict in the last digits from none, and shifting the rows moves the optimum.
        is_exact_slow = model.rows > QUICK_EXACT_ROWS
        if is_exact_slow and (nearby := self._within_rounding(model, check, finding)) and _gains_little(check, nearby):
            return nearby
        finding = self._exactly(model, check, finding)
        return self._within_rounding(model, check, finding) or finding

    def _in_floating_point(self, check: Check, known: Measured | None = None) -> Finding:
        corrections = Corrections(check, self.latest, self._task, known)
        finding = corrections.run()
        self.latest = Solution(corrections.point.x, corrections.point.y, corrections.basis)
        return finding

    def _exactly(self, model: Model, check: Check, doubtful: Finding) -> Finding:
        from lpcli.refine.exact.finding import exact_finding

        self._note("Floating point cannot settle the answer; going on in exact arithmetic")
        seems_optimal = doubtful.certificate is None
        return replace(exact_finding(model, check, self.latest.basis, seems_optimal, self._task), exact=None)

    def _within_rounding(self, model: Model, check: Check, finding: Finding) -> Finding | None:
        """If the finding is such a conflict, solve with shifted bounds. Returns that answer if it holds here too."""
        shifted, shifted_check = model, check
        for _ in range(MOST_SHIFTS):
            if finding.certificate is None or finding.certificate.farkas is None:
                break
            further = with_shifted_bounds(shifted, shifted_check, finding.certificate.farkas, self.latest.x)
            if further is None:
                return None
            shifted, shifted_check = further, Check(further.minimisation(), self._task.options.tol)
            finding = self._in_floating_point(shifted_check)
            if not (finding.verdict or finding.claims == Status.INFEASIBLE):
                finding = self._exactly(shifted, shifted_check, finding)
        if shifted is model or finding.point is None:
            return None
        point = check.measure(Solution(finding.point.x, finding.point.y, finding.point.basis))
        if not point.primal.is_feasible or (finding.claims == Status.OPTIMAL and point.ruling == Ruling.NO):
            return None
        self._note(f"The rows conflict in their last digits; none is missed by over {point.quality.row_violation:.1e}")
        return replace(finding, point=point)

    def _first_vertex(self, problem: Problem, earlier: Finding, basis: Codes | None) -> Solution:
        """The basis that a method has left; or that of a crossover from its point; or else the slack basis."""
        point = earlier.point
        start = Solution(reals(problem.A.columns), reals(problem.A.rows))
        if point is not None and np.isfinite(point.quality.worst):
            start = Solution(point.x, point.y)
            if basis is None and (point.is_near_optimal or earlier.claims == Status.OPTIMAL):
                start = self._crossed_over(problem, start)
                basis = start.basis
        if basis is None or np.count_nonzero(basis == BASIC) != problem.A.rows:
            basis = slack_basis(problem.A.columns, problem.A.rows)
        return replace(start, basis=with_possible_states(basis, problem))

    def _crossed_over(self, problem: Problem, point: Solution) -> Solution:
        """The point itself, if no optimal vertex is found."""
        scaling = Scaling(problem)
        scaled = Solution(point.x / scaling.column, point.y / scaling.row)
        with suppress(Failed), self._task.monitor.unlogged() as unlogged:
            vertex = scaling.restore(crossover(scaling.problem, scaled, replace(self._task, monitor=unlogged)))
            return vertex if isinstance(vertex, Solution) else point
        return point


def _gains_little(check: Check, nearby: Finding) -> bool:
    """Whether the rows that the point misses, at their duals, are worth too little to show in its objective."""
    assert nearby.point is not None
    gain = np.sum(np.abs(nearby.point.y) * nearby.point.primal.by_row().violations)
    return bool(gain <= FORWARD_SLACK * check.tolerances.promised * check.units.for_objective(nearby.point.objective))
