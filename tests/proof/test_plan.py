import numpy as np
import pytest

import lpcli

MODEL = lpcli.Model([3, 2], [[1, 1], [0.1, 0.2]], [1, -np.inf], [4, 0.3], 0, [3, 9], constant=1, integer=[False, True])


@pytest.mark.parametrize(
    ("plan", "broken"),
    [
        ({"x0": 1, "x1": 1}, []),
        ({"x0": 1, "x1": 1.000001}, ["row r1"]),
        ({"x0": 0.5}, ["row r0"]),
        ({"x0": 5, "x1": -1}, ["column x0", "column x1"]),
        ({"x0": 3, "x1": -2.5}, ["column x1", "row r0"]),
    ],
)
def test_a_plan_gets_its_objective_and_its_violations_with_the_largest_first(plan, broken):
    outcome = lpcli.verify(MODEL, plan, relax=True)
    assert ([fault.where for fault in outcome.violations], outcome.holds) == (broken, not broken)
    assert outcome.objective == pytest.approx(1 + 3 * plan["x0"] + 2 * plan.get("x1", 0))
    assert any("taken as 0" in warning for warning in outcome.warnings) == (len(plan) == 1)


def test_whole_numbers_are_checked_on_demand():
    plan = {"x0": 1, "x1": 0.5}
    assert lpcli.verify(MODEL, plan).holds
    assert "not whole" in lpcli.verify(MODEL, plan, integer=True).violations[0].what


def test_huge_values_hide_no_violation():
    model = lpcli.Model([0, 0], [[1, -1]], 5, 5)
    assert not lpcli.verify(model, {"x0": 1e300, "x1": 1e300}).holds


def test_a_stranger_in_a_plan_is_refused():
    with pytest.raises(lpcli.OptionError, match=r"plan does not fit.*'x7'"):
        lpcli.verify(MODEL, {"x0": 1, "x7": 1})
