"""What a crossover leaves for the simplex method to mend, and how that begins."""

import numpy as np
import pytest
from random_lps import optimal_lp

from lpcli import Model, read, solve
from lpcli.core.answers import Solution
from lpcli.core.options import Options
from lpcli.methods.crossover.method import crossover
from lpcli.methods.simplex.driver import Driver
from lpcli.methods.simplex.dual import DualSimplex
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import Task
from lpcli.system.deadline import Deadline


def task():
    return Task.unwatched(Deadline(), Options(scale=False))


def test_a_long_push_heeds_a_small_entry(monkeypatch):
    """x₀ has a million to go, and x₁ falls by a millionth of that, so it reaches its bound halfway."""
    for method in ("by_dual", "by_primal"):
        monkeypatch.setattr(Driver, method, lambda *_, **__: pytest.fail("the pushes left something to mend"))
    problem = Model([0, 0, 0], [[1e-6, -1, 0], [1, 0, 1]], [0.5, 3e6], [0.5, 3e6]).minimisation()
    vertex = crossover(problem, Solution(np.array([1e6, 0.5, 2e6]), np.zeros(2)), task())
    assert vertex.x.min() >= 0


def test_mending_begins_without_moving_the_duals():
    model = optimal_lp("boxed", 0, rows=30, columns=50).model
    simplex = LiveSimplex.of(model.minimisation(), task())
    simplex.start_from(solve(model).basis.codes_for(model))
    state = simplex.form.state
    state.compute_duals()
    y = np.array(state.y)
    DualSimplex(state, simplex.runner.row).perturb_reduced_costs(1e-3)
    state.compute_duals()
    assert np.array_equal(y, state.y)
    assert np.all((np.asarray(state.move) * np.asarray(state.d))[np.abs(state.move) == 1] > 0.99e-3)


def test_perturbing_long_columns_more_halves_the_pivots_of_a_degenerate_model(public_model):
    result = solve(read(public_model("satellites2-40", "hard")), method="dual-simplex", max_iter=16_000)
    assert result.objective == pytest.approx(-30)


def test_an_interior_method_hands_over_once_it_converges_fast(public_model):
    model = read(public_model("25fv47"))
    alone, crossed = (solve(model, method="pc", crossover=wanted) for wanted in (False, True))
    assert crossed.stages[1].iterations < alone.stages[1].iterations
    assert crossed.objective == pytest.approx(alone.objective, rel=1e-8)
