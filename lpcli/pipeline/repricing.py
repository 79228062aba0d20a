"""One objective after another over the same constraints, as in flux variability analysis.

On a small model a whole solve spends most of its time on what such a loop does not need: limits, a log, and a `Result`.
This takes the same pivots and the same confirmation, and makes the result only for a caller who asks for it.
"""

import time
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lpcli.core.model import Model, Sense
from lpcli.core.options import Options
from lpcli.core.problem import Problem
from lpcli.core.result import Result, Stage
from lpcli.numeric.arrays import Reals
from lpcli.pipeline.flow import model_warnings, visible_miss
from lpcli.pipeline.kept import Kept
from lpcli.pipeline.outcome import Outcome
from lpcli.proof.check import Check
from lpcli.proof.confirmation import ConfirmedVertex
from lpcli.refine.confirming import solves_of


class OtherObjective(NamedTuple):
    c: Reals
    constant: float
    sense: Sense


@dataclass(eq=False)
class Optimum:
    """The confirmed optimum of the `model`'s constraints under another objective, which has this `value` there."""

    model: Model
    objective: OtherObjective
    value: float
    options: Options
    vertex: ConfirmedVertex
    pivots: int
    seconds: float

    def result(self) -> Result:
        model, stages = self.model.variant(**self.objective._asdict()), (Stage("simplex", self.pivots, self.seconds),)
        with np.errstate(all="ignore"):
            finding = self.vertex.finding()
            misses = tuple(visible_miss(model, self.vertex.check, finding))
        fields = Outcome(finding).fields(model)
        fields["warnings"] = model_warnings(model, self.options.relax, "solves") + misses
        return Result(model, method=self.options.method, linsolve=None, stages=stages, seconds=self.seconds, **fields)


def repriced(model: Model, objective: OtherObjective, options: Options, kept: Kept) -> Optimum | None:
    """None unless the last solve has left an optimum of this model, from which the pivots lead straight to another."""
    if not kept.is_at_optimum_of(model, options):
        return None
    kept.forget_optimum()
    started, simplex = time.perf_counter(), kept.simplex
    sign, c = (1.0, objective.c) if objective.sense == "min" else (-1.0, -objective.c)
    limits = model.row_lower, model.row_upper, model.column_lower, model.column_upper
    check = Check(Problem(c, sign * objective.constant, model.matrix, *limits), options.tol)
    candidate, pivots = simplex.reprice(check.problem)
    if candidate is None or not (vertex := ConfirmedVertex(check, candidate, solves_of(simplex))).is_optimal():
        return None
    kept.leave_optimum(model, options)
    value = sign * vertex.objective()[0] + 0.0
    return Optimum(model, objective, value, options, vertex, pivots, time.perf_counter() - started)
