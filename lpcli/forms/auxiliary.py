"""Two models that always have an optimum, and together say whether a model has one."""

import numpy as np

from lpcli.core.model import Model
from lpcli.core.problem import Problem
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


def recession_cone(problem: Problem) -> Problem:
    """With every finite bound moved to zero, the problem is unbounded if it has a ray, and else optimal at 0."""
    bounds = problem.row_lower, problem.row_upper, problem.lower, problem.upper
    return Problem(problem.c, 0.0, problem.A, *(np.where(np.isinf(side), side, 0.0) for side in bounds))


def recession(model: Model) -> Model:
    """The best direction in that cone, with no entry beyond ±1. Its objective is zero unless it is a ray."""
    cone = recession_cone(model.minimisation())
    bounds = cone.row_lower, cone.row_upper, np.sign(cone.lower), np.sign(cone.upper)
    return Model(model.c, model.matrix, *bounds, sense=model.sense)


def _elastic_columns(model: Model) -> SparseMatrix:
    floors, ceilings = positions(np.isfinite(model.row_lower)), positions(np.isfinite(model.row_upper))
    signs = np.concatenate((reals(len(floors), 1.0), reals(len(ceilings), -1.0)))
    return unit_columns(model.rows, np.concatenate((floors, ceilings)), signs)
