import runpy
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from optimality import assert_optimal
from random_lps import optimal_lp

from lpcli import read, solve
from lpcli.methods.interior.correctors import WeightSearch
from lpcli.system.thread_pool import ThreadPool


def solve_with_records(model, **options):
    records = []
    return solve(model, method="pc", callback=records.append, **options), records


@pytest.mark.parametrize("side", ["primal", "dual"])
@pytest.mark.parametrize("family", ["plain", "boxed", "ranged"])
def test_each_residual_shrinks_by_one_minus_its_step(family, side):
    _, records = solve_with_records(optimal_lp(family, seed=0, rows=30, columns=50).model)
    residual = f"{side}_residual"
    assert records[0][residual] > 1e-3
    for before, after in pairwise(records):
        assert 0 < after[f"{side}_step"] <= 1
        assert after[residual] == pytest.approx((1 - after[f"{side}_step"]) * before[residual], rel=1e-4, abs=1e-8)


@pytest.mark.parametrize("linsolve", ["chol", "lu", "cg"])
@pytest.mark.parametrize("name", ["afiro", "share2b", "brandy", "ship04s", "25fv47"])
def test_and_so_it_does_on_netlib(name, linsolve, public_model):
    """None has a free variable, whose proximal term would add to the dual residual. Presolve can make one."""
    _, records = solve_with_records(read(public_model(name)), linsolve=linsolve, presolve=False)
    for side in ("primal", "dual"):
        residuals = np.array([record[f"{side}_residual"] for record in records])
        left = 1 - np.array([record[f"{side}_step"] for record in records[1:]])
        is_large = residuals[:-1] > 1e-4  # later the error of a solve may count
        assert is_large[0]
        assert np.all(np.abs(residuals[1:] / residuals[:-1] - left)[is_large] <= 1e-3)


@pytest.mark.parametrize("most", [0, 1, 3])
def test_correctors_are_limited_by_their_parameter(most):
    planted = optimal_lp("plain", seed=2, rows=60, columns=100)
    result, records = solve_with_records(planted.model, set={"correctors": most})
    assert_optimal(result, planted.objective)
    assert min(most, 1) <= max(record["correctors"] for record in records) <= most


@pytest.mark.parametrize(("name", "published"), [("ship04s", 14), ("ship04l", 13), ("ship08s", 13), ("ship08l", 15)])
def test_needs_no_more_iterations_than_published(public_model, name, published):
    result = solve(read(public_model(name)), method="pc")
    assert_optimal(result)
    assert result.iterations <= published


def test_gives_the_same_bits_on_any_number_of_threads(public_model):
    model = read(public_model("ken-18", "large"))
    alone, shared = (solve(model, method="pc", threads=threads, max_iter=4) for threads in (1, 3))
    assert np.array_equal(alone.x, shared.x)
    assert np.array_equal(alone.duals, shared.duals)


@pytest.mark.parametrize("seed", range(20))
def test_the_weight_search_finds_the_longest_step(seed):
    rng = np.random.default_rng(seed)
    v, (old, new) = rng.uniform(0.1, 1, 20_000), rng.normal(size=(2, 20_000))
    weights = 1 - 0.2 * np.arange(4)
    steps = [1 / np.max((-old - weight * (new - old))[5:] / v[5:]) for weight in weights]
    old[:5] = new[:5] = -1e9  # free variables block nothing
    found = WeightSearch(5, len(v) - 5, ThreadPool()).best(v, old, new - old, 0.2)
    assert found == pytest.approx((max(steps), weights[np.argmax(steps)]))


def test_recovers_from_a_start_far_smaller_than_the_optimum(public_model):
    """The storage levels of this model must grow ten thousand times. With a μ that only falls, that takes over 130."""
    result = solve(read(public_model("genx-1", "hard")), method="pc", crossover=True, max_iter=60_000)
    assert result.objective == pytest.approx(9146.465677297789, rel=1e-9)
    assert result.stages[1].iterations <= 110


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"rhs": {"co2": "50%"}}, "infeasible"),
        ({"cost": {"ship(P1,Cork,C1,1)": -99}, "drop": ["capacity", "co2"]}, "unbounded"),
    ],
)
def test_iterates_that_run_away_become_the_proof(changes, status):
    model = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "supply_chain.py"))["supply_chain"]()
    result = solve(model, method="pc", presolve=False, **changes)
    assert (result.status, [stage.name for stage in result.stages]) == (status, ["pc"])
    assert result.iterations < 25


def test_auto_gives_up_on_iterates_that_run_away_without_a_proof(public_model):
    model = read(public_model("pang", "infeasible"))
    iterations = [
        solve(model, method=method, linsolve="chol", presolve=False).stages[0].iterations for method in ("auto", "pc")
    ]
    assert iterations[0] < iterations[1] - 10


def test_a_point_in_doubt_is_crossed_over_before_postsolve_magnifies_its_duals(public_model):
    """They reach 1e21 on this model, from where a crossover ends at no useful basis."""
    result = solve(read(public_model("irish-electricity", "hard")), method="pc", max_iter=40_000)
    assert (result.status, result.objective) == ("optimal", pytest.approx(2546254.563335602, rel=1e-9))
    assert [stage.name for stage in result.stages] == ["presolve", "pc", "refine"]
