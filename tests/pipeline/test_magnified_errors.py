"""Models in which an error in the last digits changes the answer, because rows nearly cancel."""

import numpy as np
import pytest
from scipy.linalg import block_diag

from lpcli import Model, solve
from lpcli.proof.limits import QUICK_EXACT_ROWS

INF = np.inf
METHODS = ["auto", "pc", "simplex"]


def beside_idle_rows(model):
    """The same optimum, with too many rows for huge duals alone to raise doubt."""
    idle, zeros = np.ones(QUICK_EXACT_ROWS), np.zeros(QUICK_EXACT_ROWS)
    A = block_diag(model.A.toarray(), np.diag(idle))
    return Model(np.r_[model.c, zeros], A, np.r_[model.row_lower, idle], np.r_[model.row_upper, idle])


def late_schedule(leftover):
    """Two lags of 19 in all must fit in 17. Overtime buys the rest at 1e8 a unit, and a start far out gets it free."""
    A = [[-1, 1, 0, 0], [0, -1, 1, 1e-8], [-1, -leftover, 1, 0]]
    return Model([0, 0, 0, 1], A, [1, 18, -INF], [INF, INF, 17])


@pytest.mark.parametrize("method", METHODS)
def test_huge_duals_do_not_excuse_a_wrong_sign(method):
    result = solve(beside_idle_rows(late_schedule(1e-14)), method=method, presolve=False)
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
