"""What every method must do. A method added to the catalogue is tested here with no new code."""

import pickle

import numpy as np
import pytest
from optimality import assert_optimal
from random_lps import FAMILIES, badly_scaled, infeasible_lp, magnified, optimal_lp, unbounded_lp
from verdicts import assert_proven, assert_vertex

import lpcli
from lpcli import Model
from lpcli.pipeline.catalogue import LINEAR_SOLVERS, METHODS

VARIANTS = {f"affine-{side}": {"method": "affine", "set": {"variant": side}} for side in ("primal", "dual")}
ALL_METHODS = [*METHODS, *VARIANTS]

INF = np.inf
PREPARATIONS = {
    "prepared": {},
    "no-presolve": {"presolve": False},
    "no-scale": {"scale": False},
    "raw": {"presolve": False, "scale": False},
}
EDGE_MODELS = {
    "nothing": (Model([], constant=3), 3),
    "no rows": (Model([1, -2], column_lower=[1, 0], column_upper=[5, 4]), -7),
    "no columns": (Model([], np.zeros((2, 0)), [-1, 0], [1, 0], constant=2), 2),
    "no entries": (Model([1, 1], np.zeros((2, 2)), -1, 1), 0),
    "no objective": (Model([0, 0], [[1, 1], [1, -1]], [2, -1], [INF, 1]), 0),
    "all fixed": (Model([1, 2], [[1, 1]], 0, 7, [3, 4], [3, 4]), 11),
    "free only": (Model([1, 2], [[1, 1], [1, -1]], [3, 1], [3, 1], -INF), 4),
    "free with a line of optima": (Model([1, 1], [[1, 1]], 2, 2, -INF), 2),
    "free in no row": (Model([1, 0], [[1, 0]], 2, INF, -INF), 2),
    "free row": (Model([1, 1], [[1, -1], [1, 2]], [-INF, 2]), 1),
    "one entry": (Model([3], [[2]], -INF, 8, sense="max"), 12),
    "one feasible point": (Model([1, -1], [[1, 1]], -INF, 0), 0),
    "repeated row": (Model([1, 2], [[1, 1]] * 3, 1, 1), 1),
    "split free variable": (Model([1, -1], [[1, -1]], -3, INF), -3),
    "distant bounds": (Model([1, 2], [[1, 1], [1, -1]], [2, -INF], [INF, 1], -1e9, 1e9), 2.5),
}
INFEASIBLE_MODELS = {
    "crossed column bounds": Model([1], column_lower=2, column_upper=1),
    "crossed row bounds": Model([1, 1], [[1, 1]], 2, 1),
    "empty row": Model([1], [[0]], 1, 2),
    "empty row and no columns": Model([], np.zeros((1, 0)), 1, 2),
    "contradicting equalities": Model([1, 1], [[1, 1], [2, 2]], [1, 3], [1, 3]),
    "narrowly infeasible": Model([1, 1], [[1, 1], [1, 1]], [1 + 1e-5, -INF], [INF, 1]),
    "infeasible beside an improving column": Model([0, 0, -1], [[1, 1, 0], [1, 1, 0]], [2, -INF], [INF, 1]),
    "both sides infeasible": Model([-1, -1], [[1, -1], [-1, 1]], 1),
}
UNBOUNDED_MODELS = {
    "no rows": Model([-1]),
    "along a line": Model([1, 2], [[1, 1]], 1, 1, -INF),
    "in an empty column": Model([1, 1, -1], [[1, 2, 0], [2, 1, 0]], 3),
    "when maximised": Model([1, 1], [[1, -1]], -1, 1, sense="max"),
}
# Every method must solve the 24 models of `extreme_models` if they are presolved and scaled. Short of that, only these
# may give up: on at most so many of them, and for this reason.
GIVE_UP_UNSCALED = {
    "pc": (1, "diverges if bounds of 1e13 meet a badly scaled matrix"),
    "hsd": (1, "stalls on dependent rows that are badly scaled"),
    "pdhg": (1, "stalls on a badly scaled matrix, as scaling is its only preconditioner"),
    "potential": (7, "stalls or diverges far from the rows if the bounds are huge"),
    "karmarkar": (6, "finds no start that leads to an optimum if the bounds are huge"),
    "path-wide": (13, "diverges if the bounds are 1e13, and stalls on some badly scaled matrices"),
    "path-narrow": (12, "diverges if the bounds are 1e13, and stalls on some badly scaled matrices"),
    "long-step": (4, "finds no start that leads to an optimum on a badly scaled matrix"),
    "barrier": (7, "stalls or diverges far from the rows if the bounds are huge"),
    "affine-primal": (6, "diverges far from the rows if the bounds are huge"),
    "affine-dual": (8, "stalls far from the rows if the bounds are huge"),
    "ellipsoid": (12, "finds no optimum in any ball if the numbers differ widely in size"),
}
GIVE_UP_UNPRESOLVED = {"ellipsoid": (7, "finds no optimum in any ball on some models with huge bounds")}


@pytest.fixture(params=ALL_METHODS)
def method(request):
    return request.param


@pytest.fixture(params=PREPARATIONS.values(), ids=PREPARATIONS)
def preparation(request):
    return request.param


@pytest.fixture
def model():
    return optimal_lp("plain", seed=1, rows=15, columns=25).model


def solve(model, method, **options):
    return lpcli.solve(model, **VARIANTS.get(method, {"method": method}), **options)


def family_of(method):
    return "interior" if method in VARIANTS else METHODS[method].family


def solve_to_vertex(model, method, preparation):
    return solve(model, method=method, crossover=family_of(method) not in ("auto", "simplex") or None, **preparation)


@pytest.mark.parametrize("family", FAMILIES)
def test_finds_the_known_optimum(method, family, preparation):
    for seed in range(4):
        planted = optimal_lp(family, seed)
        assert_optimal(solve(planted.model, method=method, **preparation), planted.objective)


@pytest.mark.parametrize("linsolve", LINEAR_SOLVERS)
@pytest.mark.parametrize("method", [method for method in ALL_METHODS if family_of(method) in ("auto", "interior")])
def test_works_with_each_linear_solver(method, linsolve):
    for seed, family in enumerate(FAMILIES):
        planted = optimal_lp(family, seed)
        result = solve(planted.model, method=method, linsolve=linsolve, presolve=False)
        assert_optimal(result, planted.objective)
        if (method, linsolve) == ("auto", "auto"):
            continue  # free to pick the simplex method
        assert result.linsolve in LINEAR_SOLVERS.keys() - {"auto"}
        assert linsolve in ("auto", result.linsolve)


@pytest.mark.parametrize("name", EDGE_MODELS)
def test_solves_the_edge_model(method, name, preparation):
    model, objective = EDGE_MODELS[name]
    assert_optimal(solve(model, method=method, **preparation), objective)


@pytest.mark.parametrize("family", FAMILIES)
def test_ends_at_a_vertex(method, family, preparation):
    for seed in range(4, 7):
        planted = optimal_lp(family, seed)
        result = solve_to_vertex(planted.model, method, preparation)
        assert_optimal(result, planted.objective)
        assert_vertex(result)


@pytest.mark.parametrize("name", INFEASIBLE_MODELS)
def test_proves_the_edge_model_infeasible(method, name, preparation):
    assert_proven(solve(INFEASIBLE_MODELS[name], method=method, **preparation), "infeasible")


@pytest.mark.parametrize("name", UNBOUNDED_MODELS)
def test_proves_the_edge_model_unbounded(method, name, preparation):
    assert_proven(solve(UNBOUNDED_MODELS[name], method=method, **preparation), "unbounded")


@pytest.mark.parametrize(("make", "truth"), [(infeasible_lp, "infeasible"), (unbounded_lp, "unbounded")])
def test_proves_the_true_verdict(method, make, truth, preparation):
    for seed, family in enumerate(FAMILIES):
        assert_proven(solve(make(family, seed), method=method, **preparation), truth)


def extreme_models():
    """Each with its name and an iteration limit, which tells an endless loop from a failure."""
    for seed, family in enumerate(FAMILIES):
        model = optimal_lp(family, seed).model
        yield f"{family}, badly scaled", badly_scaled(model, seed, 20), None
        yield f"{family}, times 1e9", magnified(model, 1e9), None
        yield f"{family}, times 1e13", magnified(model, 1e13), 100_000


def test_solves_models_with_huge_bounds_and_bad_scaling(method, preparation):
    statuses = {
        name: solve(model, method=method, max_iter=max_iter, **preparation).status
        for name, model, max_iter in extreme_models()
    }
    unsolved = {name: status for name, status in statuses.items() if status != "optimal"}
    excuses = GIVE_UP_UNSCALED if "scale" in preparation else GIVE_UP_UNPRESOLVED if preparation else {}
    most, _reason = excuses.get(method, (0, None))
    assert set(unsolved.values()) <= {"numerical_failure"}, unsolved
    assert len(unsolved) <= most, unsolved


@pytest.mark.parametrize("limit", [0, 1, 2])
def test_stops_at_the_iteration_limit_with_a_point(method, model, limit):
    result = solve(model, method=method, max_iter=limit)
    assert (result.status, result.iterations) == ("iteration_limit", limit)
    assert result.objective == pytest.approx(model.c @ result.x + model.constant)
    assert result.quality.worst > 1e-8


def test_does_nothing_in_no_time(method, model):
    result = solve(model, method=method, time_limit=0)
    assert (result.status, result.iterations) == ("time_limit", 0)


def test_reports_each_iteration(method, model):
    records = []
    result = solve(model, method=method, callback=records.append)
    for stage in result.stages:
        numbers = [record.iteration for record in records if record.stage == stage.name and record.iteration]
        assert numbers == list(range(1, stage.iterations + 1))
    assert [record.seconds for record in records] == sorted(record.seconds for record in records)
    assert records[-1].objective == pytest.approx(result.objective, rel=1e-6)
    assert records[-1].dual_objective == pytest.approx(result.objective, rel=1e-6)


def test_leaves_the_model_unchanged_and_prints_nothing(method, preparation, capfd):
    model = optimal_lp("mixed", seed=3).model
    before = pickle.dumps(model)
    solve(model, method=method, **preparation)
    assert pickle.dumps(model) == before
    assert capfd.readouterr() == ("", "")


def test_repeats_itself_to_the_last_bit(method, model):
    first, second = (solve(model, method=method) for _ in range(2))
    assert first.iterations == second.iterations
    assert (first.x.tolist(), first.duals.tolist()) == (second.x.tolist(), second.duals.tolist())


def test_ends_at_a_vertex_of_each_edge_model(method, preparation):
    for model, objective in EDGE_MODELS.values():
        result = solve_to_vertex(model, method, preparation)
        assert_optimal(result, objective)
        assert_vertex(result)
