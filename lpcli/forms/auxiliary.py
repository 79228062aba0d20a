"""Two models that always have an optimum, and together say whether a model has one."""

import numpy as np

from lpcli.core.model import Model
from lpcli.numeric.arrays import Reals, positions, reals
from lpcli.numeric.sparse import SparseMatrix, unit_columns


def elastic(model: Model) -> Model:
    """Minimise the total by which the rows miss their bounds. Further columns take up each shortfall, then each excess.

    The optimum is zero if the model is feasible. Otherwise its duals are a Farkas vector.
    """
    stretching = _elastic_columns(model)
    count = stretching.columns
    return Model(
        np.concatenate((reals(model.columns), reals(count, 1.0))),
        model.matrix.beside(stretching),
        model.row_lower,
        model.row_upper,
        np.concatenate((model.column_lower, reals(count))),
        np.concatenate((model.column_upper, reals(count, np.inf))),
    )


def stretch_of_rows(model: Model, elastic_values: Reals) -> Reals:
    """By how much each row falls short of its lower bound; or, negative, passes its upper one."""
    return _elastic_columns(model).times(np.ascontiguousarray(elastic_values))


def recession(model: Model) -> Model:
    """The best direction that no bound stops, with no entry beyond ±1. Its objective is zero unless it is a ray."""
    return Model(
        model.c,
        model.matrix,
        _zero_if_finite(model.row_lower),
        _zero_if_finite(model.row_upper),
        np.sign(_zero_if_finite(model.column_lower)),
        np.sign(_zero_if_finite(model.column_upper)),
        sense=model.sense,
    )


def _elastic_columns(model: Model) -> SparseMatrix:
    floors, ceilings = positions(np.isfinite(model.row_lower)), positions(np.isfinite(model.row_upper))
    signs = np.concatenate((reals(len(floors), 1.0), reals(len(ceilings), -1.0)))
    return unit_columns(model.rows, np.concatenate((floors, ceilings)), signs)


def _zero_if_finite(bounds: Reals) -> Reals:
    return np.where(np.isfinite(bounds), 0.0, bounds)
