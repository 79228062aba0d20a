"""The short way to the next optimum, which the optlang adapter takes when only the objective has changed."""

import numpy as np
import pytest

import lpcli
from lpcli.api.solver import OtherObjective, optimum_for


@pytest.fixture
def model():
    rng = np.random.default_rng(5)
    A = rng.integers(-3, 4, (12, 20)) * (rng.random((12, 20)) < 0.5)
    return lpcli.Model(rng.normal(size=20), A, -rng.integers(0, 3, 12), rng.integers(0, 3, 12), -1, 2)


def at_an_optimum(model, **options):
    """The first solve is a cold one, which leaves only a basis."""
    solver = lpcli.Solver(model)
    for _ in range(2):
        assert solver.solve(**{"tol": 1e-8} | options).status == "optimal"
    return solver


def test_each_optimum_is_that_of_a_whole_solve_even_if_it_is_read_later(model):
    solver, rng = at_an_optimum(model), np.random.default_rng(0)
    objectives = [OtherObjective(10.0**k * rng.normal(size=20), k, ("min", "max")[k % 2]) for k in range(-6, 7)]
    optima = [optimum_for(solver, objective) for objective in objectives]
    for objective, optimum in zip(objectives, optima, strict=True):
        changed, result = model.replace(**objective._asdict()), optimum.result()
        assert optimum.value == result.objective == pytest.approx(lpcli.solve(changed).objective, rel=1e-12)
        assert lpcli.verify(changed, result)
    assert sum(optimum.result().iterations for optimum in optima) > len(optima)
    assert solver.solve().objective == pytest.approx(lpcli.solve(model).objective)


@pytest.mark.parametrize(
    "options", [{"time_limit": 60}, {"max_iter": 1000}, {"method": "simplex"}, {"exact": True}, {"log": len}]
)
def test_a_solve_that_asks_for_more_takes_the_long_way(model, options):
    assert optimum_for(at_an_optimum(model, **options), OtherObjective(-model.c, 0.0, "min")) is None


@pytest.mark.parametrize("is_taken_over", [False, True])
def test_changed_constraints_take_the_long_way(model, is_taken_over):
    """The confirmation takes it for granted that a column which rests at one bound keeps the other."""
    solver = at_an_optimum(model)
    solver.set_column_bounds(int(np.argmin(solver.solve(tol=1e-8).x)), upper=-2)
    if is_taken_over:
        assert solver.model is not model
    assert optimum_for(solver, OtherObjective(model.c, 0.0, "min")) is None


def test_an_unbounded_objective_is_left_to_a_whole_solve():
    solver = at_an_optimum(lpcli.Model([1, 1], [[1, -1]], 0, 1))
    assert optimum_for(solver, OtherObjective(np.ones(2), 0.0, "max")) is None


def test_a_cost_below_the_tolerance_of_the_pivots_is_not_passed_over():
    solver = at_an_optimum(lpcli.Model([1, 1, 1], [[1, 1, 1]], -np.inf, 1e8, 0, 1e7))
    optimum = optimum_for(solver, OtherObjective(np.array([1e14, 1e14, -1e-14]), 0.0, "min"))
    assert optimum is None or optimum.value == pytest.approx(-1e-7, abs=1e-20)
