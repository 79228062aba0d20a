"""What a solve says when it stops short."""

import tracemalloc
import weakref

import numpy as np
import pytest
from random_lps import FAMILIES, optimal_lp

from lpcli import Model, read, solve
from lpcli.core.answers import Ruling
from lpcli.methods.monitor import Monitor
from lpcli.pipeline.postsolve_check import PostsolveCheck
from lpcli.proof import dual_bound
from lpcli.proof.check import Check
from lpcli.proof.dual_bound import proved_bound
from lpcli.refine.support import pinning
from lpcli.system import memory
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


def packing(rows=100, columns=2000):
    random = np.random.default_rng(0)
    return Model(-random.random(columns), random.random((rows, columns)), row_upper=10)


def raising(fault):
    def fail(*_):
        raise fault

    return fail


def test_the_bound_takes_less_memory_than_the_matrix():
    model = packing()
    tracemalloc.start()
    bound = bound_of(model, *np.zeros(model.rows))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert bound <= solve(model).objective
    assert peak < model.matrix.data.nbytes / 2


@pytest.mark.parametrize("method", ["pc", "pdhg", "dual-simplex"])
def test_the_method_is_let_go_before_the_bound_is_sought(monkeypatch, method):
    followed, alive, follow = [], [], Monitor.follow

    def following(monitor, best_point):
        holder = best_point and (lambda: best_point())
        followed.extend([weakref.ref(holder)] if holder else [])
        follow(monitor, holder)

    monkeypatch.setattr(Monitor, "follow", following)
    monkeypatch.setattr(dual_bound, "proved_bound", lambda *_: alive.append(followed[-1]()))
    solve(packing(20, 50), method=method, max_iter=2)
    assert alive == [None]


@pytest.mark.parametrize("fault", [MemoryError(), ImportError("failed to map segment from shared object")])
def test_a_stop_without_memory_for_the_bound_keeps_its_point(monkeypatch, fault):
    monkeypatch.setattr(dual_bound, "proved_bound", raising(fault))
    result = solve(packing(20, 50), method="pc", max_iter=2)
    assert (result.status, result.bound, len(result.x)) == ("iteration_limit", None, 50)


def test_a_bound_is_not_begun_in_a_container_that_has_no_room_for_it(monkeypatch):
    def fill_up(record):
        if record.iteration == 2:
            monkeypatch.setattr(memory, "NEVER_REFUSED", 0)
            monkeypatch.setattr(memory, "available", lambda: 0)

    result = solve(packing(20, 50), method="pc", max_iter=2, callback=fill_up)
    assert (result.status, result.bound, len(result.x)) == ("iteration_limit", None, 50)


def test_a_multiple_of_the_duals_that_needs_no_factors_still_proves_its_bound():
    check = Check(Model([2], [[1]], 3).minimisation(), 1e-8)
    assert proved_bound(check, np.array([4.0]), raising(MemoryError())) == 6


@pytest.mark.parametrize("step", [(Monitor, "best_point"), (PostsolveCheck, "solution_in_model"), (Check, "measure")])
def test_a_stop_without_memory_for_the_point_keeps_its_status(monkeypatch, step):
    monkeypatch.setattr(*step, raising(MemoryError()))
    result = solve(packing(20, 50), method="pc", max_iter=2)
    assert (result.status, result.x, result.iterations) == ("iteration_limit", None, 2)


def test_a_stop_without_memory_to_bring_back_the_huge_bounds_keeps_its_bound(monkeypatch):
    measure = Check.measure

    def only_without_them(check, candidate):
        if np.isfinite(check.problem.upper).any():
            raise MemoryError
        return measure(check, candidate)

    monkeypatch.setattr(Check, "measure", only_without_them)
    model = packing(20, 50)
    result = solve(model.replace(column_upper=1e12), method="pc", max_iter=2)
    assert (result.status, result.x) == ("iteration_limit", None)
    assert result.bound <= solve(model).objective
