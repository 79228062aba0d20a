import copy
from fractions import Fraction

import numpy as np
import pytest
from random_lps import FAMILIES, infeasible_lp, optimal_lp, unbounded_lp

from lpcli import Model, Result, Status, solve, verify
from lpcli.refine import second_opinion

MODELS = {
    "optimal": Model([3, 2, 1], [[1, 1, 1], [1, 3, 0], [1, 0, 1]], row_upper=[4, 9, 7], column_upper=3, sense="max"),
    "infeasible": Model([1, 1], [[2, 1], [1, 2], [-1, -1], [1, 0]], row_upper=[4, 4, -3, 50]),
    "unbounded": Model([1, 1], [[1, -1], [-1, 1]], row_upper=[1, 2], sense="max"),
}
CHANGES = [
    ("optimal", ("objective",), "the objective"),
    *(("optimal", (key, name), "") for key in ("values", "reduced_costs") for name in ("x0", "x1", "x2")),
    *(("optimal", (key, name), "") for key in ("duals", "activities") for name in ("r0", "r1", "r2")),
    ("infeasible", ("certificate", "farkas", "r2"), ""),
    ("infeasible", ("certificate", "farkas", "r3"), ""),
    ("unbounded", ("certificate", "ray", "x0"), ""),
    ("unbounded", ("values", "x0"), ""),
]
EXACT_CHANGES = [
    ("optimal", ("exact", "objective")),
    ("optimal", ("exact", "values", "x1")),
    ("optimal", ("exact", "duals", "r1")),
    ("infeasible", ("exact", "farkas", "r3")),
    ("unbounded", ("exact", "ray", "x1")),
]


def changed(fields, path, change):
    fields = place = copy.deepcopy(fields)
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = change(place.get(path[-1], 0))
    return fields


@pytest.mark.parametrize("method", ["auto", "pc", "hsd"])
@pytest.mark.parametrize("family", FAMILIES)
def test_every_result_of_a_solve_holds(family, method):
    for model in (optimal_lp(family, 0).model, infeasible_lp(family, 0), unbounded_lp(family, 0)):
        assert verify(model, solve(model, method=method)).violations == ()


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(("status", "path", "blamed"), CHANGES)
def test_a_changed_number_is_rejected(status, path, blamed, exact):
    fields = solve(MODELS[status], exact=exact).as_dict()
    assert verify(MODELS[status], fields, exact=exact)
    for step in (1, -1) if "certificate" in path else (1e-5, -1e-5):
        if path[-1] == "r2" and "certificate" in path and step < 0:
            continue  # more of this row only strengthens the contradiction
        outcome = verify(MODELS[status], changed(fields, path, lambda value, step=step: value + step), exact=exact)
        assert not outcome.holds
        assert blamed in str(outcome.violations[0])


@pytest.mark.parametrize(("status", "path"), EXACT_CHANGES)
def test_the_least_change_of_a_fraction_is_rejected(status, path):
    fields = changed(
        solve(MODELS[status], exact=True).as_dict(), path, lambda text: str(Fraction(text) + Fraction(1, 10**40))
    )
    assert not verify(MODELS[status], fields, exact=True)


def test_the_worst_violation_comes_first_and_is_named():
    fields = solve(MODELS["optimal"], method="pc").as_dict()
    fields["values"]["x2"], fields["activities"]["r1"] = -5.0, fields["activities"]["r1"] + 1e-3
    first, *_, last = verify(MODELS["optimal"], fields).violations
    assert "x2" in first.where or "x2" in str(verify(MODELS["optimal"], fields).violations[:3])
    assert last.where == "activities['r1']"


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(
    "other",
    [{"c": [3, 2.5, 1]}, {"row_upper": [5, 9, 7]}, {"sense": "min"}, {"constant": 1}, {"column_names": "abc"}],
    ids=str,
)
def test_a_result_of_another_model_is_rejected(other, exact):
    model = MODELS["optimal"]
    assert not verify(model.replace(**other), solve(model, exact=exact), exact=exact)


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("status", MODELS)
def test_a_damaged_result_is_rejected_and_raises_nothing(status, exact):
    model = MODELS[status]
    fields = solve(model, exact=exact).as_dict()
    needed = ["status", "model", "duals" if status == "optimal" else "certificate"]
    for rubbish in (None, "text", 3, [], {}, {"farkas": {"r0": "1/0"}, "ray": [], "r0": float("nan")}):
        for key in needed:
            assert not verify(model, {**fields, key: rubbish}, exact=exact), (key, rubbish)
    for other in MODELS.keys() - {status}:
        assert not verify(model, {**fields, "status": other}, exact=exact)
    assert not verify(
        model, {**fields, "status": "infeasible", "certificate": {"crossed_bounds": ["x0"]}, "exact": None}
    )


def test_decimals_can_hold_exactly_but_seldom_do():
    assert verify(MODELS["optimal"], solve(MODELS["optimal"]), exact=True)
    third = Model([1], [[3]], row_lower=1)
    assert "solve with --exact" in str(verify(third, solve(third), exact=True).violations[0])


def test_a_limit_proves_nothing():
    assert not verify(MODELS["optimal"], solve(MODELS["optimal"], method="pc", max_iter=1))


def forged(model, x, y):
    """A result whose other numbers follow from these values and duals."""
    x, y = np.array(x, float), np.array(y, float)
    fields = {"objective": float(model.c @ x), "x": x, "duals": y, "activities": model.A @ x}
    return Result(model, Status.OPTIMAL, "pc", None, (), 0.0, reduced_costs=model.c - model.A.T @ y, **fields)


def test_a_value_outside_a_large_bound_is_told_by_how_much():
    model = Model([0], column_lower=1.7e9)
    (violation,) = verify(model, forged(model, [1.7e9 - 3], [])).violations
    assert str(violation).startswith("column x0 is outside its bounds by 3")


LINE = Model([0, 0, 1, 1], [[1, 1.7, 0, 0], [1, 1.7 + 1e-10, 1, -1]], [0, 10], [0, 10], [-np.inf, -np.inf, 0, 0])


def test_a_doubt_about_a_wrong_result_ends_in_its_rejection():
    outcome = verify(LINE, forged(LINE, [0, 0, 10, 0], [-1, 1]))
    assert str(outcome.violations[0]).startswith("the objective is not the optimum, which is 0")


def test_a_right_result_with_only_nine_digits_holds():
    """As an interior point of the first release may be."""
    model = Model([2, 3], [[1, 1], [1, 2]], [3, 4])
    assert verify(model, forged(model, [2 - 1e-9, 1], [1 + 1e-9, 1])).holds


def test_a_doubt_that_stays_is_no_yes(monkeypatch):
    monkeypatch.setattr(second_opinion, "SECONDS", 0.0)
    outcome = verify(LINE, forged(LINE, [0, 0, 10, 0], [-1, 1]))
    assert (outcome.holds, outcome.violations) == (False, ())
    assert outcome.as_dict()["doubts"][0]["where"] == "column x1"


@pytest.mark.parametrize(
    ("version", "miss", "holds"), [("0.1.0", 5e-5, True), ("0.2.0", 5e-5, False), ("0.1.0", 5e-4, False)]
)
def test_a_result_of_the_first_release_may_miss_a_large_row_invisibly(version, miss, holds):
    model = Model([1, 0], [[1, -1]], 0, 0, column_lower=[0, 1e6])
    stored = solve(model, method="pc").as_dict() | {"version": version}
    stored |= {"values": {"x0": 1e6 + miss, "x1": 1e6}, "activities": {"r0": miss}, "objective": 1e6 + miss}
    assert verify(model, stored).holds == holds
