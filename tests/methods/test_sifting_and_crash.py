import numpy as np
import pytest
from random_lps import infeasible_lp, optimal_lp, unbounded_lp

from lpcli import Model, solve
from lpcli.methods.simplex import sifting
from lpcli.methods.simplex.crash import crash_basis
from lpcli.methods.simplex.form import SimplexForm


@pytest.fixture
def parts(monkeypatch):
    """Sift even small models, and list the sizes of their parts."""
    monkeypatch.setattr(sifting, "FEWEST_COLUMNS", 0)
    monkeypatch.setattr(sifting, "LEAST_JOINING", 1)
    sizes, solve_part = [], sifting.Sifting._solve_part
    monkeypatch.setattr(
        sifting.Sifting, "_solve_part", lambda *given: sizes.append(len(given[1])) or solve_part(*given)
    )
    return sizes


@pytest.mark.parametrize("method", ["dual-simplex", "primal-simplex"])
@pytest.mark.parametrize("seed", range(6))
def test_sifting_reaches_every_verdict(seed, method, parts):
    planted = optimal_lp("mixed", seed, 6, 200)
    assert solve(planted.model, method=method, presolve=False).objective == pytest.approx(planted.objective)
    assert (
        solve(infeasible_lp("mixed", seed, rows=6, columns=200), method=method, presolve=False).status == "infeasible"
    )
    assert solve(unbounded_lp("mixed", seed, rows=6, columns=200), method=method, presolve=False).status == "unbounded"
    assert 0 < max(parts) < 200


def test_a_covering_problem_is_solved_in_small_parts(parts):
    rng = np.random.default_rng(0)
    model = Model(rng.uniform(1, 2, 1000), rng.random((20, 1000)) < 0.2, row_lower=1)
    result = solve(model, method="primal-simplex", presolve=False)
    assert result.objective == pytest.approx(solve(model, method="pc").objective)
    assert len(parts) > 1
    assert max(parts) <= 4 * 20


def test_sifting_without_rows_and_when_stopped(parts):
    assert solve(Model([1, -1], np.zeros((0, 2)), column_upper=3), method="simplex", presolve=False).objective == -3
    stopped = solve(optimal_lp("mixed", 0, 6, 200).model, method="simplex", presolve=False, max_iter=2)
    assert (stopped.status, len(stopped.x)) == ("iteration_limit", 200)


def test_the_crash_basis_is_regular_and_replaces_only_equations():
    rng = np.random.default_rng(1)
    A = rng.choice([0, 1, -1], (30, 60), p=[0.92, 0.04, 0.04])
    model = Model(rng.integers(0, 2, 60), A, row_lower=0, row_upper=np.arange(30) % 3 == 0)
    state = SimplexForm(model.minimisation(), True, 0).state
    basic = np.asarray(crash_basis(state, False))
    entered = basic < 60
    assert entered.sum() > 5
    assert not entered[::3].any()
    assert abs(np.linalg.det(state.A.to_dense()[:, basic])) == pytest.approx(1)


@pytest.mark.parametrize(("links", "cost", "entered"), [(1000, 0, 999), (20, 0, 0), (1000, 1, 0)])
def test_for_the_dual_simplex_only_long_chains_without_a_cost_are_crashed(links, cost, entered):
    chains = np.kron(np.eye(1000 // links), np.eye(links) - np.eye(links, k=-1))
    state = SimplexForm(Model(np.full(1000, cost), chains, 1, 1).minimisation(), True, 0).state
    assert np.count_nonzero(np.asarray(crash_basis(state, True)) < 1000) == entered
