"""What a solve says when it stops short."""

import numpy as np
import pytest
from random_lps import FAMILIES, optimal_lp

from lpcli import Model, read, solve
from lpcli.core.answers import Ruling
from lpcli.proof.check import Check
from lpcli.proof.dual_bound import proved_bound
from lpcli.refine.support import pinning
from lpcli.system.deadline import Deadline


def bound_of(model, *y):
    with np.errstate(all="ignore"):
        return proved_bound(Check(model.minimisation(), 1e-8), np.array(y, float), pinning(Deadline()))


def violation(model, x):
    return np.maximum(model.row_lower - model.A @ x, model.A @ x - model.row_upper).max(initial=0.0)


@pytest.mark.parametrize("method", ["pc", "dual-simplex", "primal-simplex"])
def test_no_bound_passes_the_optimum_and_no_feasible_point_beats_it(method):
    bounds = feasible = 0
    for planted in (optimal_lp(family, seed) for family in FAMILIES for seed in range(3)):
        model, slack = planted.model, 1e-9 * (1 + abs(planted.objective))
        for limit in range(solve(model, method=method, presolve=False).iterations):
            result = solve(model, method=method, presolve=False, max_iter=limit)
            if result.bound is not None:
                bounds += 1
                assert model.sign * (result.bound - planted.objective) <= slack
            if result.feasible:
                feasible += 1
                assert violation(model, result.x) <= 1e-5
    assert bounds > 20
    assert feasible > 0 or method == "dual-simplex"


@pytest.mark.parametrize("method", ["pc", "dual-simplex"])
def test_the_bound_closes_in_on_a_public_model(public_model, method):
    model = read(public_model("ship04s"))
    whole = solve(model, method=method)
    result = solve(model, method=method, max_iter=whole.iterations - 2)
    assert 0.99 * whole.objective < result.bound <= whole.objective
    assert result.quality.row_violation == pytest.approx(violation(model, result.x), abs=1e-10)
    assert {"feasible": result.feasible, "bound": result.bound}.items() <= result.as_dict().items()
    assert (whole.feasible, whole.bound) == (True, None)


def test_duals_that_are_not_feasible_prove_no_more_than_feasible_ones():
    assert bound_of(Model([0, 1], [[1, 1]], 1, column_lower=[0, 0]), 1) == 0


def test_duals_that_miss_by_the_least_amount_prove_no_bound():
    """The second column can go on for ever, at a gain of 1e-20 for each unit."""
    assert bound_of(Model([1, -1e-20], [[1, 0]], 1), 1) is None
    assert bound_of(Model([0.3, 0.9], [[1, 3]], 1, 1, -np.inf), 0.3) == pytest.approx(0.3)


def test_a_bound_that_a_row_implies_holds_a_reduced_cost():
    assert bound_of(Model([-1, -2], [[1, 1]], row_upper=4), 0) == pytest.approx(-12)


def test_duals_that_are_a_little_too_large_are_scaled_down():
    assert bound_of(Model([2], [[1]], 3), 2.001) == pytest.approx(6)


def test_an_optimum_that_lacks_only_its_vertex_is_called_that(public_model):
    model = read(public_model("ship04s"))
    interior = solve(model, method="pc", crossover=True).stages[1].iterations
    result = solve(model, method="pc", crossover=True, max_iter=interior + 1)
    assert (result.status, result.optimality, result.feasible) == ("iteration_limit", Ruling.YES, True)
    assert "lacks only its vertex" in result.message
