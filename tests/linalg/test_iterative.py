"""The conjugate-gradient solvers, on the weights and right-hand sides of real interior iterates."""

import numpy as np
import pytest
from matrices import dense
from numpy.testing import assert_allclose
from random_lps import optimal_lp

from lpcli import read, solve
from lpcli.linalg.saddle.iterative import IterativeSolver
from lpcli.linalg.saddle.preconditioned import BASIS_MARGIN

BASES = ["maintained", "greedy"]


@pytest.fixture(params=[None, "blend", "adlittle", "share2b", "sc105"])
def name(request):
    """Of a public model; None stands for a planted one."""
    return request.param


@pytest.fixture
def watch(name, monkeypatch, public_model):
    """Solve a model by `pc`, and collect what `observe(solver, f, g)` sees after each linear solve."""

    def run(observe, **options):
        seen, records, original = [], [], IterativeSolver.solve

        def watched(solver, f, g, *rest):
            error = original(solver, f, g, *rest)
            seen.append(observe(solver, np.asarray(f), np.asarray(g)))
            return error

        monkeypatch.setattr(IterativeSolver, "solve", watched)
        planted = optimal_lp("plain", 0, rows=40, columns=60)
        model = read(public_model(name)) if name else planted.model
        optimum = solve(model).objective if name else planted.objective
        result = solve(model, method="pc", presolve=False, callback=records.append, **options)
        assert result.objective == pytest.approx(optimum, rel=1e-6)
        assert sum(record["cg_iterations"] for record in records) > 0
        seen = [each for each in seen if each is not None]
        assert len(seen) >= 5
        return np.array(seen).T

    return run


@pytest.mark.parametrize("basis", BASES)
def test_the_basis_bounds_the_condition_number_whatever_theta_is(watch, name, basis):
    def observe(solver, _f, _g):
        if not solver.uses_basis:
            return None
        A, D = dense(solver.A), np.sqrt(solver.theta)
        tableau = np.linalg.solve(A[:, solver.basic], A)
        if name:
            tableau[np.abs(tableau) < 1e-11] = 0  # rounding, which the weights would magnify
        scaled = tableau * D / D[solver.basic, None]
        applied = np.array([solver.preconditioned(unit) for unit in np.eye(len(A))])
        assert_allclose(applied, scaled @ scaled.T, atol=1e-6 * max(1.0, applied.max() / 1000) if name else 1e-6)
        return np.linalg.cond(applied), np.sum(tableau**2), solver.theta.max() / solver.theta.min()

    condition, bound, spread = watch(observe, linsolve="cg", set={"basis": basis})
    assert np.all(condition <= bound)
    assert spread[-1] > 1e3 * bound[-1]  # so the bound owes nothing to a tame Θ


def test_the_greedy_basis_skips_only_columns_that_depend_on_heavier_ones(watch, name):
    def observe(solver, _f, _g):
        if name and solver.has_exchanged:
            return None
        A = dense(solver.A)
        uses = np.abs(np.linalg.solve(A[:, solver.basic], A)) > 1e-6
        return np.any(uses & (solver.theta[solver.basic, None] < solver.theta))

    assert not watch(observe, linsolve="cg", set={"basis": "greedy"}).any()


@pytest.mark.parametrize(("basis", "at_first"), [("maintained", False), ("greedy", True)])
def test_only_the_maintained_basis_waits_until_the_diagonal_fails(watch, basis, at_first):
    def observe(solver, _f, _g):
        return solver.uses_basis, type(solver)(solver.A, solver.deadline, solver.greedy).uses_basis

    in_use, when_new = watch(observe, linsolve="cg", set={"basis": basis})
    assert (when_new[0], in_use[-1]) == (at_first, True)


@pytest.mark.parametrize("basis", BASES)
def test_an_inexact_solve_still_meets_the_primal_equations(watch, basis):
    def observe(solver, f, g):
        if not solver.uses_basis:
            return None
        A, (x, y) = dense(solver.A), solver.approximate(f, g, 0.1 / BASIS_MARGIN)
        size = max(1.0, np.abs(x).max())
        return np.abs(A @ x - g).max() / size, np.abs(A.T @ y - x / solver.theta - f).max()

    primal_error, other_error = watch(observe, linsolve="cg", set={"basis": basis})
    assert primal_error.max() < 1e-11
    assert other_error.max() > 1e-4


def test_orthonormal_rows_are_no_worse_conditioned_than_theta(watch):
    def observe(solver, _f, _g):
        A, Q, theta = dense(solver.A), solver.Q, solver.theta
        assert_allclose(A @ Q @ Q.T, A, atol=1e-10)
        return np.linalg.cond(np.sqrt(theta)[:, None] * Q) ** 2, theta.max() / theta.min()

    condition, bound = watch(observe, linsolve="cg-ortho")
    assert np.all(condition <= bound * (1 + 1e-9))


def run(model, linsolve="cg", scale=True, **settings):
    records, options = [], {"presolve": False, "scale": scale, "set": {"correctors": 0, **settings}, "max_iter": 40}
    result = solve(model, method="pc", linsolve=linsolve, callback=records.append, **options)
    return result, records[1:]


@pytest.mark.parametrize("settings", [{"basis": "greedy"}, {"basis": "greedy", "cg_tol": 1e-6}, {}], ids=str)
@pytest.mark.parametrize("name", ["ship04s", "ship04l"])
def test_inexact_solves_cost_hardly_an_iteration(public_model, name, settings):
    result, _ = run(read(public_model(name)), **settings)
    assert (result.status, len(result.stages)) == ("optimal", 1)
    assert result.iterations <= 16


@pytest.mark.parametrize("name", ["brandy", "beaconfd", "boeing1", "gfrd-pnc", "grow15"])
def test_the_greedy_basis_is_mended_where_it_fails(public_model, name):
    result, records = run(read(public_model(name)), basis="greedy")
    assert result.status == "optimal"
    assert name != "grow15" or records[0]["exchanges"] > 0


def test_a_fixed_tolerance_sets_the_cg_iterations_of_predictor_and_corrector(public_model):
    model = read(public_model("ship04s"))
    loose, tight = (run(model, basis="greedy", cg_tol=tolerance)[1][0] for tolerance in (1e-3, 1e-9))
    for part in ("cg_predictor", "cg_corrector"):
        assert 0 < 2 * loose[part] < tight[part]
    assert tight["cg_predictor"] + tight["cg_corrector"] == tight["cg_iterations"]


def test_plain_cg_on_orthonormal_rows_needs_more_steps_than_there_are_rows(public_model):
    model = read(public_model("share2b"))
    plain, reconjugated = (run(model, "cg-ortho", directions=kind)[1] for kind in ("plain", "reconjugated"))
    assert max(record["cg_iterations"] for record in reconjugated) <= model.rows
    assert max(record["cg_predictor"] for record in plain) > 2 * model.rows


def test_lu_leaves_the_diagonal_only_if_its_threshold_lets_it(public_model):
    model = read(public_model("brandy"))
    on_diagonal, pivoting = (run(model, "lu", **settings)[1] for settings in ({"pivot_threshold": 0}, {}))
    assert sum(record["off_diagonal_pivots"] for record in on_diagonal) == 0
    assert sum(record["off_diagonal_pivots"] for record in pivoting) > 0
