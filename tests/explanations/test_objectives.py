from fractions import Fraction

import numpy as np
import pytest
from random_lps import FAMILIES, optimal_lp

import lpcli
from benchmarks.awkward.oracle import solve_exactly
from lpcli import Model, OptionError, solve
from lpcli.explanations.series import Series

INF = np.inf
FUELS = Model(
    [1, 1, 2],
    [[1, 1, 1], [5, 2, 0]],
    [10, -INF],
    [INF, 99],
    row_names=["demand", "co2"],
    column_names=["coal", "gas", "wind"],
)


@pytest.mark.parametrize(
    ("keywords", "objectives", "x"),
    [
        ({"then": ["co2"]}, (10, 20), [0, 10, 0]),
        ({"then": [("max", "co2")]}, (10, 50), [10, 0, 0]),
        ({"then": "coal"}, (10, 0), [0, 10, 0]),
        ({"then": [[0, 1, 0]]}, (10, 0), [10, 0, 0]),
        ({"then": ["co2"], "slack": "20%"}, (12, 16), [0, 8, 2]),
        ({"then": ["co2"], "slack": 3}, (13, 14), [0, 7, 3]),
        ({"then": ["co2", ("max", "coal")], "slack": 3}, (13, 17, 1), [1, 6, 3]),
        ({"then": ["co2"], "method": "pc"}, (10, 20), [0, 10, 0]),
    ],
)
def test_each_objective_chooses_among_what_the_earlier_leave(keywords, objectives, x):
    result = solve(FUELS, **keywords)
    assert (result.status, result.model, result.objective) == ("optimal", FUELS, result.objectives[0])
    assert result.objectives == pytest.approx(objectives)
    assert result.x == pytest.approx(x)
    assert (result.duals is None) == ("slack" in keywords)
    outcome = lpcli.verify(FUELS, result)
    assert (outcome.holds, outcome.violations) == ("slack" not in keywords, ())


def test_verify_finds_a_false_point_among_further_objectives():
    fields = solve(FUELS, then=["co2"], slack=3).as_dict()
    assert lpcli.verify(FUELS, fields | {"values": {"coal": 0, "gas": 6, "wind": 3}}).violations


def exact_objectives(model, goals):
    def exact(values):
        return [value if abs(value) == INF else Fraction(repr(value)) for value in np.asarray(values, float).tolist()]

    A, rows = (
        list(map(exact, model.A.toarray())),
        list(zip(exact(model.row_lower), exact(model.row_upper), strict=True)),
    )
    columns = list(zip(exact(model.column_lower), exact(model.column_upper), strict=True))
    for sense, costs in [(model.sense, model.c), *goals]:
        truth = solve_exactly(exact(costs), A, rows, columns, sense)
        yield truth.objective
        if truth.objective is None:
            return
        A, rows = [*A, exact(costs)], [*rows, (truth.objective, truth.objective)]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(5))
def test_the_objectives_are_those_of_exact_arithmetic(family, seed):
    """Few columns have a cost, so that many plans tie."""
    rng, model = np.random.default_rng(seed), optimal_lp(family, seed).model
    model = model.replace(c=model.A[[0]].toarray()[0], constant=0, sense="min" if model.row_lower[0] > -INF else "max")
    goals = [
        (sense, rng.integers(-3, 4, model.columns) * (rng.random(model.columns) < 0.3)) for sense in ("max", "min")
    ]
    truths, result = list(exact_objectives(model, goals)), solve(model, then=goals)
    assert result.status == ("unbounded" if None in truths else "optimal")
    known = [float(truth) for truth in truths if truth is not None]
    assert list(result.objectives or ())[: len(known)] == pytest.approx(known, abs=1e-9)


@pytest.mark.parametrize("demand", [1e6, 2e6, 4e6, 5e6])
def test_a_tiny_reduced_cost_is_no_tie(demand):
    """A limit on the first objective would be rounded, and that would leave room for much of the dearer column."""
    assert solve(Model([1, 1 + 1e-13], [[3, 3]], demand), then=["x0"]).x[1] == 0


def test_further_objectives_of_an_integer_program():
    model = FUELS.replace(integer=True, row_lower=[9.5, -INF])
    result = solve(model, integer=True, then=["co2"], slack=2.5)
    assert (result.objectives, result.x.tolist()) == ((12, 16), [0, 8, 2])
    assert lpcli.verify(model, result, integer=True).holds


def test_a_further_n_row_keeps_its_constant_and_outlasts_changes(tmp_path):
    rows = "ROWS\n N cost\n N co2\n G need\nCOLUMNS\n oil cost 1 need 1\n coal cost 1 co2 5\n coal need 1\n"
    (path := tmp_path / "two.mps").write_text(f"{rows} gas cost 1 co2 2\n gas need 1\nRHS\n r need 10 co2 -7\nENDATA")
    assert solve(lpcli.read(path), then=["co2"]).objectives == (10, 7)
    assert solve(lpcli.read(path).replace(name="other"), then=["co2"], drop="oil").objectives == (10, 27)
    with pytest.raises(OptionError, match="'co2'"):
        solve(lpcli.read(path), then=["c02"])


def test_an_unbounded_further_objective_says_which():
    result = solve(Model([1, 0], column_lower=1), then=[("max", "x1")])
    assert (result.status, result.objectives[0]) == ("unbounded", 1)
    assert "objective 2 has no maximum" in result.message


def test_a_limit_leaves_the_plan_of_the_earlier_objective(monkeypatch):
    run = Series.solve
    monkeypatch.setattr(
        Series, "solve", lambda series, *given: series.deadline.interrupt("stop") or run(series, *given)
    )
    result = solve(FUELS, then=["co2"])
    assert (result.status, result.objective, result.feasible) == ("interrupted", 10, True)


def test_a_solver_keeps_its_own_model_and_basis():
    solver = lpcli.Solver(FUELS)
    assert solver.solve(then=["co2"], slack=3).objectives == pytest.approx((13, 14))
    again = solver.solve()
    assert (again.objective, again.iterations, again.objectives) == (10, 0, None)


@pytest.mark.parametrize(
    "keywords",
    [
        {"then": [[1, 2]]},
        {"then": [3]},
        {"then": 3},
        {"then": [("most", "co2")]},
        {"slack": 1},
        {"then": "co2", "slack": -1},
        {"then": "co2", "exact": True},
    ],
)
def test_what_is_no_further_objective_is_refused(keywords):
    with pytest.raises(OptionError):
        solve(FUELS, **keywords)
