"""`verify` on the results of integer solves, true and forged."""

import pytest
from integer_models import ENDLESS, LOTS, ODD, OVERBOOKED, PLANTS

from lpcli import OptionError, read, solve, verify


def stored(model=PLANTS, **changes):
    return solve(model, integer=True).as_dict() | changes


def faults(fields, model=PLANTS, **options):
    return "; ".join(map(str, verify(model, fields, integer=True, **options).violations))


def without_duals(x, **changes):
    """A point of `PLANTS` with the activities and the objective that follow from it."""
    values = dict(zip(PLANTS.column_names, x, strict=True))
    activities = dict(zip(PLANTS.row_names, (PLANTS.A @ x).tolist(), strict=True))
    point = {"values": values, "activities": activities, "objective": float(PLANTS.c @ x), "bound": 0}
    return stored(duals=None, reduced_costs=None, basis=None, **point | changes)


@pytest.mark.parametrize("model", [PLANTS, LOTS])
def test_an_optimum_holds_but_for_its_search(model):
    outcome = verify(model, stored(model), integer=True, gap=1e-6)
    assert (outcome.holds, outcome.status, outcome.warnings) == (True, "optimal", ())
    assert "search cannot be checked" in outcome.as_dict()["unchecked"]


@pytest.mark.parametrize("name", ["p0033", "flugpl", "egout"])
def test_real_optima_hold(public_model, name):
    model = read(public_model(name, "integer"))
    assert verify(model, solve(model, integer=True), integer=True, gap=1e-6)


def test_the_point_of_a_stopped_solve_is_checked_too():
    outcome = verify(PLANTS, without_duals([1, 1, 50, 20], status="time_limit"), integer=True, gap=0)
    assert (outcome.holds, outcome.status) == (True, "time_limit")
    assert "proves nothing" in faults(stored(status="time_limit", values=None))
    assert "proves nothing" in faults(stored(status="splendid"))


@pytest.mark.parametrize(
    ("x", "changes", "fault"),
    [
        ([1 - 1e-15, 1, 10, 60], {}, "column open_a is 0.999999999999999, which is not whole"),
        ([2, 0, 70, 0], {}, "column open_a is outside its bounds by 1"),
        ([0, 1, 10, 60], {}, "row cap_a is outside its bounds by 10"),
        ([1, 1, 10, 60], {"objective": 399}, "the objective of these values is 400.0"),
        ([1, 1, 10, 60], {"bound": 401}, "the bound is 401.0, but the result's own point is better"),
        ([1, 1, 10, 60], {"bound": "low"}, "bound is not a number"),
        ([1, 1, 10, 60], {"values": {"a": 1}}, "values['open_a'] is missing"),
    ],
)
def test_a_false_point_is_rejected(x, changes, fault):
    assert fault in faults(without_duals(x, **changes))


def test_duals_must_be_those_with_the_integers_fixed():
    assert faults(stored(duals=solve(PLANTS).as_dict()["duals"]))


def test_the_gap_is_required_only_if_it_is_given():
    assert not faults(stored(bound=380))
    assert not faults(stored(bound=380), gap=0.05)
    assert faults(stored(bound=380), gap=0.01) == "the gap is 5%, which is more than 1%"
    assert "the bound is 19.0" in faults(stored(LOTS, bound=19), LOTS)


@pytest.mark.parametrize("model", [OVERBOOKED, ENDLESS])
def test_a_certificate_leaves_nothing_unchecked(model):
    outcome = verify(model, stored(model), integer=True)
    assert (outcome.holds, outcome.unchecked) == (True, None)


def test_an_unbounded_result_needs_a_whole_point():
    assert "not whole" in faults(stored(ENDLESS, values={"x0": 0.5, "x1": 0}, activities={"r0": 1}), ENDLESS)


def test_infeasibility_without_a_certificate_cannot_be_told():
    outcome = verify(ODD, stored(ODD), integer=True)
    assert (outcome.holds, outcome.violations) == (False, ())
    assert "rests on the search" in outcome.doubts[0].what
    assert "is for 1 rows" in faults(stored(ODD))


def test_without_the_option_it_is_asked_for():
    outcome = verify(PLANTS, stored())
    assert (outcome.violations, "add --integer" in outcome.doubts[0].what) == ((), True)
    assert verify(PLANTS, stored(), relax=True).violations


@pytest.mark.parametrize("options", [{"integer": True, "exact": True}, {"integer": True, "relax": True}, {"gap": 0.1}])
def test_options_that_do_not_go_together_are_refused(options):
    with pytest.raises(OptionError, match="integer"):
        verify(PLANTS, stored(), **options)
