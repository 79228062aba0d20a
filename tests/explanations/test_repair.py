import numpy as np
import pytest
from highs_models import solved_by_highs, status_of
from integer_programs import market_split
from random_lps import FAMILIES, infeasible_lp

import lpcli
from benchmarks.awkward.oracle import truth_of
from lpcli import Model, OptionError, repair
from lpcli.core.status import Stopped
from lpcli.explanations.series import Series

INF = np.inf
SHOP = Model(
    [1, 0],
    [[2, 0], [1, -1], [0, 3]],
    [-INF, 0, 240],
    [100, 0, INF],
    row_names=["hours", "balance", "demand"],
    column_names=["make", "sell"],
)


def moves(found):
    return [(change.name, change.side, change.new) for change in found.changes]


@pytest.mark.parametrize(
    ("steering", "changes", "objective"),
    [
        ({}, [("balance", "lower", -30)], 50),
        ({"keep": "balance"}, [("hours", "upper", 160)], 80),
        ({"soften": {"hours": 1, "demand": 10}}, [("hours", "upper", 160)], 80),
        ({"soften": {"hours": 10, "demand": 1}}, [("demand", "lower", 150)], 50),
        ({"soften": [("*", 1), ("hours", 0.1)], "keep": ["balance"]}, [("hours", "upper", 160)], 80),
    ],
)
def test_the_planner_chooses_what_gives_way(steering, changes, objective):
    found = repair(SHOP, **steering)
    assert (moves(found), found.result.status, found.result.objective) == (changes, "optimal", objective)
    assert lpcli.verify(found.model, found.result).holds
    assert ("equation" in str(found)) == (not steering)


@pytest.mark.parametrize(("sense", "moved"), [("min", "demand"), ("max", "hours")])
@pytest.mark.parametrize("integer", [False, True])
def test_of_equal_repairs_it_takes_the_one_with_the_best_plan(sense, moved, integer):
    found = repair(SHOP.replace(sense=sense, integer=integer), soften={"hours": 3, "demand": 2}, integer=integer)
    assert [change.name for change in found.changes] == [moved]


def test_the_bounds_of_a_column_may_give_way():
    found = repair(SHOP, drop="hours", upper={"make": 70}, soften={"make": 1})
    assert (moves(found), found.changes[0].is_row, found.result.objective) == ([("make", "upper", 80)], False, 80)


def test_without_a_repair_the_conflict_lies_among_what_is_kept():
    model = SHOP.replace(column_upper=[INF, 60])
    found = repair(model, soften={"hours": 1})
    assert (found.result.status, found.repair) == ("infeasible", None)
    assert (found.conflict.rows, found.conflict.bounds) == (("demand",), (("sell", "upper"),))
    assert lpcli.verify(model, found.result).holds


def test_crossed_bounds_give_way_unless_the_repair_is_steered():
    model = Model([1], [[1]], row_upper=9, column_lower=7, column_upper=5)
    assert moves(repair(model)) == [("x0", "lower", 5)]
    assert repair(model, soften={"r0": 1}).conflict.bounds == (("x0", "lower"), ("x0", "upper"))


def test_a_feasible_model_needs_no_repair():
    found = repair(SHOP, rhs={"demand": 30})
    assert (found.changes, found.result.objective, found.as_dict()["repair"]) == ((), 10, {"total": 0, "changes": []})


def test_a_repaired_model_may_be_unbounded():
    found = repair(Model([0, -1], [[1, 0]], row_upper=-1))
    assert (moves(found), found.result.status) == ([("r0", "upper", 0)], "unbounded")


def least_weighted_change(model, weights):
    stretch = np.hstack((np.eye(model.rows), -np.eye(model.rows)))
    lower, upper = (
        np.append(side, [end] * 2 * model.rows) for side, end in ((model.column_lower, 0), (model.column_upper, INF))
    )
    costs = np.concatenate((0 * model.c, weights, weights))
    return truth_of(
        Model(costs, np.hstack((model.A.toarray(), stretch)), model.row_lower, model.row_upper, lower, upper)
    ).objective


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(4))
def test_a_repair_is_the_least_and_is_enough_in_exact_arithmetic(family, seed):
    model = infeasible_lp(family, seed)
    weights = np.random.default_rng(seed).integers(1, 9, model.rows).astype(float)
    found = repair(model, soften=dict(zip(model.row_names, weights, strict=True)))
    weighted = sum(weights[model.row_names.index(change.name)] * change.size for change in found.changes)
    assert weighted == pytest.approx(float(least_weighted_change(model, weights)), rel=1e-8)
    truth = truth_of(found.model)
    assert found.result.status == truth.status != "infeasible"
    assert found.result.objective == (truth.objective and pytest.approx(float(truth.objective)))


@pytest.mark.parametrize("name", ["woodinfe", "bgetam", "forest6", "refinery"])
def test_the_repair_of_a_public_model_as_it_is_written(name, public_model, tmp_path):
    found = repair(lpcli.read(public_model(name, "infeasible")))
    lpcli.write(found.model, tmp_path / "mended.mps")
    highs = solved_by_highs(lpcli.read(tmp_path / "mended.mps"))
    assert (status_of(highs), found.result.status) == ("optimal", "optimal")
    assert highs.getObjectiveValue() == pytest.approx(found.result.objective, rel=1e-5)


def test_whole_numbers_need_a_repair_of_their_own():
    model = Model([1], [[2]], 3, 3.5, integer=True)
    assert repair(model, relax=True).changes == ()
    found = repair(model, integer=True)
    assert (moves(found), found.result.x.tolist()) == ([("r0", "upper", 4)], [2])


def test_a_limit_leaves_no_repair_and_no_verdict(monkeypatch):
    solve = Series.solve
    monkeypatch.setattr(
        Series, "solve", lambda series, *given: series.deadline.interrupt("stop") or solve(series, *given)
    )
    found = repair(SHOP)
    assert (found.result.status, found.repair) == ("interrupted", None)


@pytest.mark.parametrize("soften", [{"hours": 0}, {"hours": "x"}, {"hours": INF}, {"ours": 1}, "hours"])
def test_a_bad_weight_or_pattern_is_refused(soften):
    with pytest.raises(OptionError, match="soften"):
        repair(SHOP, soften=soften)


def test_a_limit_after_the_least_change_keeps_it(monkeypatch):
    def stop(*_):
        raise Stopped(lpcli.Status.TIME_LIMIT, "late")

    monkeypatch.setattr("lpcli.explanations.repair.next_best", stop)
    found = repair(SHOP, keep="balance")
    assert (moves(found), found.result.status, found.result.x) == ([("hours", "upper", 160)], "time_limit", None)
    assert str(found).startswith("This repair")


def test_a_search_that_is_cut_short_gives_its_best_change():
    model = market_split(2, rows=4, columns=20)
    found = repair(model.replace(column_upper=model.integer), integer=True, max_nodes=50, rhs={"r0": "+=0.5"})
    assert (found.result.status, "may not be the least" in found.result.message) == ("iteration_limit", True)
    assert lpcli.verify(found.model, dict(enumerate(found.repair.x)), integer=True).holds


def test_hundreds_of_tiny_changes_are_all_rounded_outwards(public_model):
    """One that went inwards would leave a conflict in the last digits, which takes thousands of corrections."""
    assert repair(lpcli.read(public_model("gran", "infeasible")), max_iter=5000).result.status == "optimal"
