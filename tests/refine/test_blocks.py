"""More precision is spent only on the part of a model that needs it."""

import re

import numpy as np
import pytest
from delicate_lps import census, ordinary, side_by_side, with_row

from lpcli import Model, solve, verify
from lpcli.refine.exact.prover import Prover

INF = np.inf
GUEST, HOST = census(7), ordinary(300)
FORECAST = GUEST.columns - 1


def exact_rows(notes):
    """The rows of each block that has been solved in exact arithmetic."""
    return [int(found[1]) for note in notes if (found := re.search(r"cannot settle (\d+) row", note))]


def optimum(model):
    return solve(model, exact=True).objective


@pytest.mark.parametrize("method", ["auto", "simplex"])
def test_a_loose_row_does_not_draw_the_rest_into_exact_arithmetic(notes, method):
    model = with_row(side_by_side(GUEST, HOST), {FORECAST: 1, 20: 1, 30: 1}, upper=1e6)
    result = solve(model, method=method)
    assert exact_rows(notes) == [GUEST.rows]
    assert result.objective == pytest.approx(optimum(GUEST) + optimum(HOST), rel=1e-14)
    assert verify(model, result).holds


def test_floating_point_solves_what_it_can_of_a_tightly_linked_model(monkeypatch):
    """A false conflict in the guest stops the simplex method while the host is still far from its optimum."""
    pivots = []
    monkeypatch.setattr(Prover, "_count_pivot", lambda _: pivots.append(1))
    for guest in (census(7, 1), census(7, 2)):
        total = solve(guest).x[FORECAST] + 20
        model = with_row(side_by_side(guest, HOST), {FORECAST: 1, 20: 1, 30: 1}, total, total)
        assert solve(model, method="simplex").status == "optimal"
    assert 0 < len(pivots) < 150


def test_a_linking_row_that_the_blocks_break_comes_back():
    least = optimum(GUEST) + 50
    model = with_row(side_by_side(GUEST, HOST), {FORECAST: 1, 20: 1}, lower=least)
    result = solve(model)
    assert result.objective == pytest.approx(optimum(model), rel=1e-14)
    assert result.objective > optimum(GUEST) + optimum(HOST) + 1


def test_equal_blocks_are_solved_once(notes):
    result = solve(side_by_side(*[GUEST] * 30, census(7, seed=1)))
    assert exact_rows(notes) == [GUEST.rows] * 2
    assert result.objective == pytest.approx(30 * optimum(GUEST) + optimum(census(7, seed=1)), rel=1e-14)


def test_a_constant_cancels_against_the_blocks_without_loss():
    model = side_by_side(GUEST, Model([1], column_lower=1e15)).replace(constant=-1e15)
    assert solve(model).objective == pytest.approx(optimum(GUEST), rel=1e-14)


def test_a_block_that_is_infeasible_proves_the_whole_so():
    capped = with_row(GUEST, {FORECAST: 1}, upper=optimum(GUEST) - 1)
    result = solve(side_by_side(HOST, capped))
    assert result.status == "infeasible"
    assert not result.certificate.farkas[: HOST.rows].any()


@pytest.mark.parametrize(("cap", "status"), [(INF, "unbounded"), (1e4, "optimal")])
def test_a_ray_of_a_block_must_pass_the_linking_rows(cap, status):
    model = side_by_side(GUEST, Model([-1, 0], [[1, -1]], 0, 0))
    result = solve(with_row(model, {FORECAST: 1, GUEST.columns: 1}, -1e9, cap), presolve=False)
    assert result.status == status
    if status == "optimal":
        assert result.objective == pytest.approx(2 * optimum(GUEST) - cap, rel=1e-14)
    else:
        assert np.flatnonzero(result.certificate.ray).tolist() == [GUEST.columns, GUEST.columns + 1]
