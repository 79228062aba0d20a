"""From a linopy model to lpcli's."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import linopy
import numpy as np

from lpcli.core.errors import ModelError
from lpcli.core.model import Model
from lpcli.numeric.arrays import Reals


def require_linopy_model(model: object) -> None:
    if not isinstance(model, linopy.Model):
        raise ModelError(f"solve takes a linopy.Model, not {type(model).__name__}; a PyPSA network goes to optimize")


def require_linear_program(model: linopy.Model) -> None:
    features = {
        "a quadratic objective": model.is_quadratic,
        "semi-continuous variables": len(model.variables.semi_continuous),
        "special ordered sets": len(model.variables.sos),
        "indicator constraints": len(model.indicator_constraints),
    }
    if found := [feature for feature, is_there in features.items() if is_there]:
        raise ModelError(f"the model has {' and '.join(found)}, but lpcli takes only linear models")


def translate(model: linopy.Model, matrices: Any) -> Model:
    """The matrices leave out what is masked, and carry the user's scale factors, which `assign_result` takes off."""
    row_lower = np.where(matrices.sense == "<", -np.inf, matrices.b)
    row_upper = np.where(matrices.sense == ">", np.inf, matrices.b)
    bounds = row_lower, row_upper, matrices.lb, matrices.ub
    return Model(matrices.c, matrices.A, *bounds, sense=model.sense, integer=matrices.vtypes != "C")


def named_model(model: linopy.Model) -> Model:
    """The model in the user's own units, with names such as `demand[8]`."""
    require_linear_program(model)
    matrices = model.matrices
    scaled, columns, rows = translate(model, matrices), matrices.var_scaling, _row_factors(model, matrices.clabels)
    return scaled.replace(
        c=scaled.c * columns / model.objective.scaling,
        A=scaled.matrix.scaled(1 / rows, columns),
        row_lower=scaled.row_lower / rows,
        row_upper=scaled.row_upper / rows,
        column_lower=scaled.column_lower / columns,
        column_upper=scaled.column_upper / columns,
        row_names=_names(model.constraints, matrices.clabels),
        column_names=_names(model.variables, matrices.vlabels),
    )


def _row_factors(model: linopy.Model, labels: Any) -> Reals:
    factors: dict[int, float] = {}
    for _, group in model.constraints.items():
        factors.update(zip(_flat(group.labels), _flat(group.scaling.broadcast_like(group.labels)), strict=True))
    return np.array([factors[label] for label in labels.tolist()], np.float64)


def _names(groups: Any, labels: Any) -> list[str]:
    names: dict[int, str] = {}
    for family, group in groups.items():
        names.update(zip(_flat(group.labels), _members(family, group.labels), strict=True))
    return [names[label] for label in labels.tolist()]


def _members(family: str, labels: Any) -> Iterator[str]:
    axes = [list(map(str, labels.get_index(dimension))) for dimension in labels.dims]
    return (f"{family}[{', '.join(place)}]" if place else family for place in product(*axes))


def _flat(array: Any) -> list[Any]:
    return list(array.values.ravel().tolist())
