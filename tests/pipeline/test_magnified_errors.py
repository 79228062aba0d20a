"""Models in which an error in the last digits changes the answer, through big Ms or rows that nearly cancel."""

import numpy as np
import pytest
from delicate_lps import nested_permits, ordinary, side_by_side

from lpcli import Model, Solver, solve, verify
from lpcli.core.answers import Ruling, Solution
from lpcli.proof.check import Check

INF = np.inf
METHODS = ["auto", "pc", "simplex"]


@pytest.mark.parametrize("host", [0, 300])
@pytest.mark.parametrize("land", [10.0, 10.1, 10 / 3])
@pytest.mark.parametrize(("depth", "big"), [(2, 1e7), (3, 1e9), (4, 1e9), (6, 1e8)])
@pytest.mark.parametrize("method", ["auto", "simplex", "primal-simplex"])
def test_no_chain_of_big_ms_is_opened_by_a_miss(method, depth, big, land, host):
    parts = [nested_permits(depth, big, land), *([ordinary(host)] if host else [])]
    rest = sum(solve(part).objective for part in parts[1:])
    result = solve(side_by_side(*parts), method=method)
    assert result.objective == pytest.approx(1500 + land + rest, rel=1e-12)


@pytest.mark.parametrize("depth", [2, 3, 4])
def test_nor_is_it_from_the_basis_at_which_it_was_open(depth):
    solver = Solver(nested_permits(depth, lease=9))
    assert solver.solve().objective == pytest.approx(9)
    solver.set_row_bounds(1, 10, INF)
    assert solver.solve().objective == 1510
    solver.set_column_bounds(depth + 3, 0, 20)
    assert solver.solve().status == "infeasible"


@pytest.mark.parametrize("has_basis", [True, False])
def test_verify_refutes_the_answer_that_such_a_miss_gives(has_basis):
    model = nested_permits(2)
    stated = solve(model.replace(row_upper=model.row_upper + np.eye(6)[0] * 1e-12)).as_dict()
    outcome = verify(model, stated if has_basis else stated | {"basis": None})
    assert "is not the optimum, which is 1510" in str(outcome.violations[0])


def test_an_interior_point_that_lives_on_such_a_miss_is_in_doubt():
    x, y = np.array([10, 0, 5e-13, 5e-6, 50, 0]), np.array([0.0, 1, 0, 0, 0, 0])
    point = Check(nested_permits(2).minimisation(), 1e-8).measure(Solution(x, y))
    assert (point.ruling, point.measures[-1].amounts.tolist()) == (Ruling.IN_DOUBT, [0, 0, 0, 0, 50, 0])
    assert solve(nested_permits(2), method="pc", presolve=False).objective == pytest.approx(1510)


@pytest.mark.parametrize("method", METHODS)
def test_a_tiny_objective_has_its_digits(method):
    """Each of six barriers lets a thousandth through, or some of its own chance again."""
    A = 0.9 * np.eye(6, 7) - 1e-3 * np.eye(6, 7, 1) - 0.1 * np.eye(6, 7, -1)
    model = Model(np.eye(7)[0], A, 0, INF, np.eye(7)[-1], 1)
    optimum = solve(model, exact=True).objective
    assert optimum < 1e-17
    assert solve(model, method=method, presolve=False).objective == pytest.approx(optimum, rel=1e-6, abs=0)


def late_schedule(leftover):
    """Two lags of 19 in all must fit in 17. Overtime buys the rest at 1e8 a unit, and a start far out gets it free."""
    A = [[-1, 1, 0, 0], [0, -1, 1, 1e-8], [-1, -leftover, 1, 0]]
    return Model([0, 0, 0, 1], A, [1, 18, -INF], [INF, INF, 17])


@pytest.mark.parametrize("method", METHODS)
def test_huge_duals_do_not_excuse_a_wrong_sign(method):
    result = solve(late_schedule(1e-14), method=method, presolve=False)
    assert (result.status, result.objective) == ("optimal", pytest.approx(0, abs=1e-6))


@pytest.mark.parametrize("method", METHODS)
def test_a_wrong_sign_within_the_rounding_of_huge_duals_is_found(method):
    result = solve(late_schedule(1e-16), method=method, presolve=False)
    assert (result.status, result.objective) == ("optimal", pytest.approx(0, abs=1e-6))


@pytest.mark.parametrize("method", ["auto", "simplex"])
def test_a_thin_proof_of_infeasibility_must_reach_far_out(method):
    """The lags exceed their limit by 1e-9, which the entry of 1e-15 makes up from a start of 1e6 on."""
    A = [[-1, 1, 0], [0, -1, 1 + 1e-15], [-1, 0, 1]]
    model = Model([0, 0, 1], A, [29, 72 + 1e-9, -INF], [INF, INF, 101])
    assert solve(model, method=method, presolve=False).status == "optimal"


def grid_with_rounded_copies():
    """Three buses in a ring. Two lines' equations stand twice, divided by 3, which forces both flows to zero."""
    lines = [(0, 1, 6.0), (1, 2, 21.0), (0, 2, 12.0)]
    incidence = np.array([np.eye(3)[start] - np.eye(3)[end] for start, end, _ in lines])
    angles = -incidence * np.array([[susceptance] for *_, susceptance in lines])
    flows = np.hstack((angles, np.zeros((3, 3)), np.eye(3)))
    balances = np.hstack((np.zeros((3, 3)), np.eye(3), -incidence.T))
    copies = np.round(flows[1:] / 3, 12)
    copies[0] = np.round(copies[0], 8)
    limits = [0, 0, 0, 23, 17, 30, 0, 0]
    lower, upper = np.repeat([-INF, 0, -INF], 3), np.repeat([INF, 42, INF], 3)
    return Model([0, 0, 0, 2, 19, 16, 0, 0, 0], np.vstack((flows, balances, copies)), limits, limits, lower, upper)


@pytest.mark.parametrize("presolve", [True, False])
@pytest.mark.parametrize("method", ["auto", "simplex"])
def test_one_rounded_copy_is_not_forgiven_while_another_is_kept(method, presolve):
    result = solve(grid_with_rounded_copies(), method=method, presolve=presolve)
    assert (result.status, result.objective) == ("optimal", pytest.approx(23 * 2 + 17 * 19 + 30 * 16))
