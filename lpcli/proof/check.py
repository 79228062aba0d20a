"""The check of a point in floating point. It sees only the model as read and the candidate.

It says yes, no, or "in doubt", by the measures in `primal`, `dual` and `objective`. Its yes makes an interior point
`optimal`; a vertex then goes on to its `confirmation`, so no doubt need be raised about it here.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from lpcli.core.answers import Ruling, Solution
from lpcli.core.problem import Problem
from lpcli.core.result import Quality
from lpcli.core.view import ProblemView
from lpcli.numeric.arrays import Codes, Reals
from lpcli.proof.amplified import Amplification
from lpcli.proof.dual import Dual
from lpcli.proof.limits import tolerances_for
from lpcli.proof.measures import Measure
from lpcli.proof.objective import ObjectiveCheck
from lpcli.proof.primal import Primal
from lpcli.proof.units import Units

NEAR_OPTIMAL = 1e-4  # a point with no larger errors is a good start for a crossover


class Measured(NamedTuple):
    """A candidate, moved inside its bounds and given duals of the right signs, with what is then left to fault.

    `z` are the reduced costs to report, `is_feasible` says whether it keeps the promise on rows and bounds, and
    `ruling` whether it is an optimum.
    """

    x: Reals
    activities: Reals
    y: Reals
    z: Reals
    basis: Codes | None
    objective: float
    quality: Quality
    is_feasible: bool
    measures: tuple[Measure, ...]
    ruling: Ruling

    @property
    def is_near_optimal(self) -> bool:
        return self.quality.worst <= NEAR_OPTIMAL


class Check:
    def __init__(self, problem: Problem, tolerance: float) -> None:
        self.problem, self.view, self.tolerances = problem, ProblemView(problem), tolerances_for(tolerance)

    @cached_property
    def units(self) -> Units:
        return Units(self.view)

    def measure(self, candidate: Solution) -> Measured:
        primal = self.primal(candidate.x, candidate.basis)
        dual = Dual(primal, self.tolerances, candidate.y)
        objective = ObjectiveCheck(dual, self.tolerances)
        measures = [primal.visible, primal.off_vertex, dual.wrong, objective.wide_gap]
        if candidate.basis is None:
            measures += primal.small, primal.hidden, dual.small, dual.hidden, *objective.doubts()
            if self.tolerances.is_strict and _ruling(measures) == Ruling.YES:
                measures.append(Amplification(primal).measure)
        primal_residual = max(primal.visible.worst, primal.off_vertex.worst)
        quality = Quality(primal_residual, dual.wrong.worst, objective.wide_gap.worst, primal.largest_violation)
        vectors = primal.x, primal.activities, dual.y, dual.reported
        findings = primal.is_feasible, tuple(measures), _ruling(measures)
        return Measured(*vectors, candidate.basis, objective.value, quality, *findings)

    def primal(self, values: Reals, basis: Codes | None = None) -> Primal:
        return Primal(self.units, self.tolerances, values, basis)

    def keeps_rows(self, x: Reals) -> bool:
        """Whether no row is violated by more than the tolerance and the rounding of its terms."""
        return bool(self.primal(x).visible.ruling == Ruling.YES)

    def with_right_signs(self, y: Reals) -> Reals:
        """y without the entries whose complementary bound is infinite."""
        return np.where(np.isinf(np.where(y > 0, self.problem.row_lower, self.problem.row_upper)), 0.0, y)


def _ruling(measures: list[Measure]) -> Ruling:
    return min([measure.ruling for measure in measures])
