"""A conflict in the last digits: only long numbers give way, and the log says so."""

import numpy as np
import pytest
from delicate_lps import in_other_units, nested_permits, printed, side_by_side

from lpcli import Model, Solver, read, solve, verify

INF = np.inf
GIVES_WAY = "Long numbers give way in their last digits"


def capped(least, most):
    """2x ≥ `least`, with x at most half of `most`."""
    return Model([1, 0], [[1, 1], [1, -1], [2, 0]], [least, 0, -INF], [INF, 0, most])


def by_cold_solve(model):
    return solve(model)


def by_hot_start(model):
    solver = Solver(model.replace(row_lower=np.where(model.row_lower > 0, 0, model.row_lower)))
    solver.solve()
    solver.set_row_bounds(range(model.rows), model.row_lower, model.row_upper)
    return solver.solve()


@pytest.mark.parametrize("run", [by_cold_solve, by_hot_start])
@pytest.mark.parametrize(
    ("least", "most", "status"),
    [
        pytest.param(10.000000000001, 10, "optimal", id="14 digits"),
        pytest.param(1.0000000001, 1.00000000007, "optimal", id="11 digits"),
        pytest.param(10 + 2e-15, 10, "optimal", id="the last bit"),
        pytest.param(10.00000001, 10, "infeasible", id="10 digits are meant"),
        pytest.param(10.000000012345, 10, "infeasible", id="the tenth digit of a long number"),
        pytest.param(1_700_000_000_001, 1_700_000_000_000, "infeasible", id="whole numbers"),
        pytest.param(1_700_000_000.001, 1_700_000_000, "infeasible", id="a miss that would show"),
    ],
)
def test_one_rule_serves_cold_and_hot_solves_and_verify(notes, run, least, most, status):
    result = run(capped(least, most))
    assert result.status == status
    assert any(GIVES_WAY in note for note in notes) == (status == "optimal")
    assert verify(result.model, result).holds


def test_a_long_number_elsewhere_excuses_no_conflict_of_short_ones():
    short = nested_permits(2).replace(column_upper=[*[INF] * 5, 20])
    assert solve(side_by_side(short, capped(10 / 3, 4))).status == "infeasible"


def test_long_entries_give_way_too(notes):
    """Three thirds, printed to 12 digits, fall short of 1."""
    result = solve(Model([1, 1, 1], [[0.333333333333] * 3], 1, column_upper=1))
    assert (result.status, result.objective) == ("optimal", pytest.approx(3))
    assert any(GIVES_WAY in note for note in notes)


def test_many_conflicts_take_few_corrections():
    shares = np.random.default_rng(0).uniform(1, 2, 300)
    model = Model(np.ones(300), np.eye(300), shares * (1 + 1e-12), column_upper=printed(shares, 15))
    kinds = []
    result = solve(model, callback=lambda record: kinds.append(record.quantities.get("kind")))
    assert (result.status, result.objective) == ("optimal", pytest.approx(shares.sum()))
    assert kinds.count("correction") < 20


@pytest.mark.parametrize("digits", [15, 17])
@pytest.mark.parametrize(
    ("name", "folder"), [("degen2", "netlib"), ("shell", "netlib"), ("brandy", "netlib"), ("box1", "infeasible")]
)
def test_a_public_model_in_computed_numbers_needs_no_exact_arithmetic(notes, public_model, name, folder, digits):
    model = read(public_model(name, folder))
    result, meant = solve(in_other_units(model, digits), time_limit=20), solve(model)
    assert (result.status, result.objective or 0) == (meant.status, pytest.approx(meant.objective or 0, rel=1e-9))
    assert not any("exact arithmetic" in note for note in notes)


@pytest.mark.parametrize("method", ["auto", "simplex", "primal-simplex"])
@pytest.mark.parametrize("name", ["iJO1366-flux-1", "iJO1366-flux-2"])
def test_a_model_bounded_by_a_printed_optimum_is_optimal(public_model, name, method):
    result = solve(read(public_model(name, "metabolic")), method=method)
    assert (result.status, result.feasible) == ("optimal", True)
    assert abs(result.objective) < 1e-7
    assert result.quality.row_violation < 1e-10


def test_a_model_that_misses_by_more_than_rounding_is_infeasible(public_model):
    model = read(public_model("cplex2", "infeasible"))
    assert [solve(model, method=method).status for method in ("auto", "simplex", "pc")] == 3 * ["infeasible"]
