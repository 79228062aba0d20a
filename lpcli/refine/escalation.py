"""Go on with more precision, until the check is sure:

1. corrections in floating point, from residuals in twice the precision;
2. exact arithmetic, whose check has no tolerance.

A conflict that lies in the last digits of the model's numbers does not make it infeasible, if a point can be found that
keeps the promise on rows and bounds.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from lpcli.core.answers import Ruling, Solution
from lpcli.core.basis import slack_basis, with_possible_states
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.problem import Problem
from lpcli.core.states import BASIC
from lpcli.core.status import Failed, Status, Stopped
from lpcli.methods.crossover import crossover
from lpcli.methods.monitor import Monitor
from lpcli.methods.scaling import Scaling
from lpcli.methods.task import AcceptAll, Task
from lpcli.numeric.arrays import reals
from lpcli.pipeline.outcome import Outcome
from lpcli.proof.check import Check, Measured
from lpcli.proof.finding import Finding
from lpcli.proof.limits import FORWARD_SLACK, QUICK_EXACT_ROWS
from lpcli.refine.bound_shifting import widened
from lpcli.refine.corrections import Corrections

MOST_WIDENINGS = 8  # each settles one conflict; a model with many is infeasible by more than an accident of rounding


@dataclass(frozen=True, eq=False)
class Refinement:
    """The attempt that climbs the ladder, from what `earlier` ones have left. With `only_proofs` it follows a method
    that has not converged, and so must not report an optimum.
    """

    model: Model
    check: Check
    options: Options
    earlier: Outcome
    only_proofs: bool = False

    def make(self, monitor: Monitor) -> Outcome:
        climb = _Climb(Task(replace(self.options, pivot=None), monitor, AcceptAll()))
        try:
            with monitor.stage("refine"):
                finding = climb.settle(self.model, self.check, self.earlier)
        except (Stopped, MemoryError) as stop:
            return Outcome(stop=stop)
        if self.only_proofs and finding.claims == Status.OPTIMAL:
            return Outcome(
                stop=self.earlier.stop or Failed("the method's proof that there is no optimum does not hold")
            )
        return Outcome(finding, basis=climb.latest.basis)


class _Climb:
    """`latest` is the vertex that the climb has got to."""

    def __init__(self, task: Task) -> None:
        self._task, self._note = task, task.monitor.observer.note

    def settle(self, model: Model, check: Check, earlier: Outcome) -> Finding:
        self.latest = self._first_vertex(check.problem, earlier)
        finding = self._in_floating_point(check, earlier.finding.point)
        if finding.verdict or self._task.options.exact:  # then the exact stage follows anyway
            return finding
        # Floating point cannot tell a conflict in the last digits from none, and widening the rows moves the optimum.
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
        from lpcli.refine.exact.stage import exact_finding

        self._note("Floating point cannot settle the answer; going on in exact arithmetic")
        seems_optimal = doubtful.certificate is None
        return replace(exact_finding(model, check, self.latest.basis, seems_optimal, self._task), exact=None)

    def _within_rounding(self, model: Model, check: Check, finding: Finding) -> Finding | None:
        """If the finding is such a conflict: that of the model with slightly wider rows, if it holds for this one."""
        wider, wider_check = model, check
        for _ in range(MOST_WIDENINGS):
            if finding.certificate is None or finding.certificate.farkas is None:
                break
            if (still_wider := widened(wider, wider_check, finding.certificate.farkas, self.latest.x)) is None:
                return None
            wider, wider_check = still_wider, Check(still_wider.minimisation(), self._task.options.tol)
            finding = self._in_floating_point(wider_check)
            if not (finding.verdict or finding.claims == Status.INFEASIBLE):
                finding = self._exactly(wider, wider_check, finding)
        if wider is model or finding.point is None:
            return None
        point = check.measure(Solution(finding.point.x, finding.point.y, finding.point.basis))
        if not point.primal.is_feasible or (finding.claims == Status.OPTIMAL and point.ruling == Ruling.NO):
            return None
        self._note(f"The rows conflict in their last digits; none is missed by over {point.quality.row_violation:.1e}")
        return replace(finding, point=point)

    def _first_vertex(self, problem: Problem, earlier: Outcome) -> Solution:
        """The basis that a method has left; or that of a crossover from its point; or else the slack basis."""
        point, basis = earlier.finding.point, earlier.basis
        start = Solution(reals(problem.A.columns), reals(problem.A.rows))
        if point is not None and np.isfinite(point.quality.worst):
            start = Solution(point.x, point.y)
            if basis is None and (point.is_near_optimal or earlier.finding.claims == Status.OPTIMAL):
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
