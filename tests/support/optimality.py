"""The optimality conditions, written out with SciPy. Nothing here comes from the product's own check."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

TOLERANCE = 1e-7
ROUNDING = 2 * np.finfo(float).eps  # of c − Aᵀy as computed here, which a distant bound would magnify into a gap


def assert_optimal_pair(model, x, y, tolerance=TOLERANCE, z=None):
    """x is feasible, the duals y of the minimisation are feasible, and no gap lies between them.

    Given reduced costs z stand in for c − Aᵀy, and the caller must hold them to it.
    """
    A, c = model.A, model.sign * model.c
    z = c - A.T @ y if z is None else z
    sides = (
        (x, model.column_lower, model.column_upper, 1 + abs(x), z, 1 + abs(c) + abs(A).T @ abs(y)),
        (A @ x, model.row_lower, model.row_upper, 1 + abs(A) @ abs(x), y, 1),
    )
    gap = 0.0
    for values, lower, upper, size, multipliers, multiplier_size in sides:
        assert np.all(np.maximum(lower - values, values - upper) <= tolerance * size), "a bound is violated"
        bound = np.where(multipliers > 0, lower, upper)
        held = np.isfinite(bound)
        assert np.all((abs(multipliers) <= tolerance * multiplier_size)[~held]), "a multiplier has the wrong sign"
        real = held & (abs(multipliers) > ROUNDING * multiplier_size)
        gap += abs(multipliers[real]) @ abs(values - bound)[real]
    assert gap <= tolerance * (1 + abs(c) @ abs(x) + abs(model.constant)), f"complementarity is off by {gap}"


def assert_optimal(result, objective=None):
    """The result is optimal, its arrays agree with each other, and it has this objective if one is given."""
    assert result.status == "optimal", f"{result.status}: {result.message}"
    model, A = result.model, result.model.A
    assert_optimal_pair(model, result.x, model.sign * result.duals, z=model.sign * result.reduced_costs)
    assert_allclose(result.activities, A @ result.x, atol=1e-12 * (abs(A) @ abs(result.x)).max(initial=1))
    terms = 1 + abs(model.c) + abs(A).T @ abs(result.duals)
    assert np.all(abs(model.c - A.T @ result.duals - result.reduced_costs) <= TOLERANCE * terms)
    rounding = ROUNDING * abs(model.c) @ abs(result.x)  # of the sum below, where large terms cancel
    assert result.objective == pytest.approx(model.c @ result.x + model.constant, rel=1e-9, abs=1e-9 + rounding)
    if objective is not None:
        assert result.objective == pytest.approx(objective, rel=TOLERANCE, abs=TOLERANCE), (result.objective, objective)
