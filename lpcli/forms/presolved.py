"""What presolve leaves of a model, in the user's units and under the user's names."""

from dataclasses import dataclass
from itertools import compress

import numpy as np

from lpcli.core.model import Model
from lpcli.presolve.preparation import Preparation
from lpcli.system.deadline import Deadline

INFEASIBLE = "presolve finds the model infeasible and stops there; `lpcli solve` gives the checked proof"
RELAXED = "presolve works on the linear relaxation, so integrality is dropped"


@dataclass(frozen=True)
class Presolved:
    """`model` has the same optimum, in the same sense. If `infeasible`, it still holds the contradiction."""

    model: Model
    removed: dict[str, int]
    infeasible: bool


def presolve(model: Model) -> Presolved:
    if (model.row_lower > model.row_upper).any() or (model.column_lower > model.column_upper).any():
        return Presolved(model.replace(warnings=(*model.warnings, INFEASIBLE)), {}, infeasible=True)
    preparation = Preparation(model.minimisation())
    with np.errstate(all="ignore"):
        preparation.presolve(Deadline())
    reduction, kept, farkas = preparation.reduction, preparation.kept_rows, preparation.farkas
    problem = reduction.problem  # from before the scaling, which served only the rank test
    warnings = compress((RELAXED, INFEASIBLE), (model.integer_columns, farkas is not None))
    remainder = model.replace(
        c=model.sign * problem.c,
        constant=model.sign * problem.constant,
        A=problem.A.take_rows(kept),
        row_lower=problem.row_lower[kept],
        row_upper=problem.row_upper[kept],
        column_lower=problem.lower,
        column_upper=problem.upper,
        row_names=[model.row_names[i] for i in reduction.rows[kept]],
        column_names=[model.column_names[j] for j in reduction.columns],
        integer=False,
        warnings=(*model.warnings, *warnings),
    )
    return Presolved(remainder, preparation.removed, infeasible=farkas is not None)
