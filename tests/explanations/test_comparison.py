import json

import pytest

import lpcli


def result(objective=1.0, status="optimal", **vectors):
    return {"status": status, "objective": objective, **vectors}


def test_families_come_with_their_totals_and_changes_with_the_largest_first():
    before = {f"make[{week}]": 10.0 for week in range(30)} | {"buy": 5.0, "idle": 1.0}
    after = before | {f"make[{week}]": 10.0 - week for week in range(1, 26)} | {"buy": 8.5}
    found = lpcli.diff(result(100, values=before), result(110, values=after))
    assert found.values.families == (("make", 25, 30, 300, -25, "1..25"), ("buy", 1, 1, 5, 8.5, ""))
    assert found.values.changes[0] == ("make[25]", 10, -15)
    assert "rises by 10 (10%)" in str(found)
    assert str(found).index("25 of 30") < str(found).index("make[25]")


def test_rounding_is_no_change_but_a_tiny_unit_is():
    assert lpcli.diff(result(values={"x": 3, "y": 0}), result(values={"x": 3 + 1e-12, "y": 1e-13})).values.changes == ()
    assert len(lpcli.diff(result(values={"x": 3e-12}), result(values={"x": 4e-12})).values.changes) == 1


def test_what_only_one_result_has_is_a_change_even_at_zero():
    found = lpcli.diff(result(values={"old": 0}), result(values={"new": 2}))
    assert json.loads(json.dumps(found.as_dict()))["values"]["changes"] == [
        {"name": "new", "before": None, "after": 2},
        {"name": "old", "before": 0, "after": None},
    ]


def test_results_files_and_a_result_without_a_plan(tmp_path):
    model = lpcli.Model([1], [[1]], 2, column_upper=5)
    lpcli.solve(model).write(tmp_path / "before.json")
    assert lpcli.diff(tmp_path / "before.json", lpcli.solve(model, rhs={"r0": 3})).values.changes == (("x0", 2, 3),)
    assert "from optimal to infeasible" in str(lpcli.diff(tmp_path / "before.json", lpcli.solve(model, rhs={"r0": 9})))


@pytest.mark.parametrize("other", [3, {}, result(values={"x": "much"}), result(objective=10**400)])
def test_what_is_no_result_is_refused(other):
    with pytest.raises(lpcli.OptionError):
        lpcli.diff(result(values={}), other)
