"""The dual of a model with any mix of rows and bounds."""

import numpy as np
from numpy.typing import NDArray

from lpcli.core.model import Model
from lpcli.formats.writers.naming import Namer
from lpcli.numeric.arrays import identity, positions, reals
from lpcli.numeric.sparse import unit_columns

LOWER, UPPER = 0, 1


def dual(model: Model) -> Model:
    """For a minimisation: max Σ bound · multiplier + constant, with Aᵀy + z = c.

    Each finite bound has a multiplier, y for a row and z for a column: ≥ 0 for a lower bound, ≤ 0 for an upper one,
    and a single free one for two that are equal. That of a column's bound at zero is left out, as the slack of an
    inequality. A maximisation has the opposite sense and signs. So y and z are the model's duals and reduced costs.
    """
    bounds = np.column_stack(
        (np.concatenate((model.row_lower, model.column_lower)), np.concatenate((model.row_upper, model.column_upper)))
    )
    is_slack = bounds == 0
    is_slack[: model.rows] = False
    is_fixed = bounds[:, LOWER] == bounds[:, UPPER]
    has_multiplier = np.isfinite(bounds) & ~is_slack
    has_multiplier[is_fixed, UPPER] = False
    owner, side = (places.astype(np.int32) for places in has_multiplier.nonzero())

    positive_side, negative_side = (LOWER, UPPER) if model.sense == "min" else (UPPER, LOWER)
    units = unit_columns(model.columns, identity(model.columns), reals(model.columns, 1.0))
    return Model(
        bounds[owner, side],
        model.matrix.transpose().beside(units).take_columns(owner),
        np.where(is_slack[model.rows :, positive_side], -np.inf, model.c),
        np.where(is_slack[model.rows :, negative_side], np.inf, model.c),
        np.where(is_fixed[owner] | (side == negative_side), -np.inf, 0.0),
        np.where(is_fixed[owner] | (side == positive_side), np.inf, 0.0),
        sense="max" if model.sense == "min" else "min",
        constant=model.constant,
        name=model.name,
        objective_name=model.objective_name,
        row_names=model.column_names,
        column_names=_multiplier_names(model, has_multiplier, is_fixed),
        warnings=model.warnings + (("this is the dual of the linear relaxation",) if model.integer_columns else ()),
    )


def _multiplier_names(model: Model, has_multiplier: NDArray[np.bool_], is_fixed: NDArray[np.bool_]) -> list[str]:
    """A row's only multiplier has the row's name. The others add which bound they belong to."""
    names, namer = (*model.row_names, *model.column_names), Namer(model.row_names)
    is_plain = set(positions(has_multiplier[: model.rows].sum(axis=1) == 1).tolist())
    return [
        names[k] if k in is_plain else namer.fresh(f"{names[k]}_{'fixed' if is_fixed[k] else ('lower', 'upper')[side]}")
        for k, side in np.argwhere(has_multiplier).tolist()
    ]
