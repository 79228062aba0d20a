import numpy as np
import pytest
from optimality import assert_optimal
from random_lps import FAMILIES, infeasible_lp, optimal_lp
from verdicts import assert_proven, assert_vertex

from lpcli import Basis, Model, read, solve

SOURCES = {
    "presolved": {"method": "dual-simplex"},
    "whole": {"method": "primal-simplex", "presolve": False},
    "crossover": {"method": "pc", "crossover": True},
}
each_source = pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
each_method = pytest.mark.parametrize("method", ["auto", "dual-simplex", "primal-simplex"])


def assert_restarts_without_a_pivot(model, source):
    first = solve(model, **source)
    assert_optimal(first)
    for method in ("auto", "dual-simplex", "primal-simplex"):
        again = solve(model, method=method, basis=first.basis)
        assert_optimal(again, first.objective)
        assert (again.iterations, again.warnings) == (0, ())


@each_source
@pytest.mark.parametrize("family", FAMILIES)
def test_an_optimal_basis_needs_no_pivot(family, source):
    for seed in range(5):
        assert_restarts_without_a_pivot(optimal_lp(family, seed).model, source)


@each_source
@pytest.mark.parametrize("name", ["afiro", "bore3d", "boeing2", "brandy", "capri", "degen2", "recipe", "scorpion"])
def test_an_optimal_basis_of_a_public_model_needs_no_pivot(public_model, name, source):
    assert_restarts_without_a_pivot(read(public_model(name)), source)


@pytest.mark.parametrize(("method", "part"), [("dual-simplex", "column_lower"), ("primal-simplex", "c")])
def test_a_small_change_needs_few_pivots(method, part):
    warm_pivots = cold_pivots = 0
    for seed in range(0, 10, 2):
        model = optimal_lp("boxed", seed, rows=40, columns=60).model
        nudge = 0.1 * np.random.default_rng(seed).random(model.columns)
        changed = model.replace(**{part: getattr(model, part) - nudge * np.isfinite(model.column_lower)})
        cold, warm = (solve(changed, method=method, basis=basis) for basis in (None, solve(model).basis))
        assert_optimal(warm, cold.objective)
        warm_pivots, cold_pivots = warm_pivots + warm.iterations, cold_pivots + cold.iterations
    assert 0 < warm_pivots < cold_pivots / 3


@each_method
def test_a_basis_leads_to_the_proof_that_a_new_row_is_infeasible(method):
    for seed, family in enumerate(FAMILIES):
        basis = solve(optimal_lp(family, seed).model).basis
        assert_proven(solve(infeasible_lp(family, seed), method=method, basis=basis), "infeasible")


@each_method
def test_a_singular_basis_is_repaired_with_a_warning(method):
    model = Model([1, 3, 1], [[1, 2, 1], [2, 4, -1]], [3, 3])
    basis = Basis({"x0": "basic", "x1": "basic", "x2": "lower"}, {"r0": "lower", "r1": "lower"})
    result = solve(model, method=method, basis=basis)
    assert_optimal(result, 3)
    assert_vertex(result)
    assert ["singular" in warning for warning in result.warnings] == [True]


@each_method
@pytest.mark.parametrize("family", FAMILIES)
def test_any_basis_leads_to_the_optimum(method, family):
    for seed in range(4):
        planted, rng = optimal_lp(family, seed), np.random.default_rng(seed)
        model = planted.model
        states = rng.permutation([*rng.choice(["lower", "upper", "zero"], model.columns), *["basic"] * model.rows])
        columns = dict(zip(model.column_names, states[: model.columns], strict=True))
        rows = dict(zip(model.row_names, states[model.columns :], strict=True))
        result = solve(model, method=method, basis=Basis(columns, rows))
        assert_optimal(result, planted.objective)
        assert_vertex(result)
