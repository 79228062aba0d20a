"""The directions in which a model's points can move for ever."""

import numpy as np

from lpcli.core.model import Model
from lpcli.core.problem import Problem


def recession_cone(problem: Problem) -> Problem:
    """With every finite bound moved to zero, the problem is unbounded if it has a ray, and else optimal at 0."""
    bounds = problem.row_lower, problem.row_upper, problem.lower, problem.upper
    return Problem(problem.c, 0.0, problem.A, *(np.where(np.isinf(side), side, 0.0) for side in bounds))


def recession(model: Model) -> Model:
    """The best direction in that cone, with no entry beyond ±1. Its objective is zero unless it is a ray."""
    cone = recession_cone(model.minimisation())
    bounds = cone.row_lower, cone.row_upper, np.sign(cone.lower), np.sign(cone.upper)
    return Model(model.c, model.matrix, *bounds, sense=model.sense)
