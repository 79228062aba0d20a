"""The explanations of integer solves."""

import pytest
from integer_models import ENDLESS, LOTS, ODD, OVERBOOKED, PLANTS, market_split

from lpcli import explain


@pytest.mark.parametrize(
    ("model", "relaxed", "cost", "fractional"), [(PLANTS, 320, 80, {"open_a": 0.2}), (LOTS, 21, 1, {"x1": 1.5})]
)
def test_integrality_has_a_cost_in_either_sense(model, relaxed, cost, fractional):
    assert explain(model, integer=True).as_dict()["integrality"] == {
        "relaxed_status": "optimal",
        "relaxed_objective": pytest.approx(relaxed),
        "cost": pytest.approx(cost),
        "fractional": pytest.approx(fractional),
    }
    assert explain(model).as_dict()["integrality"] is None


def test_prices_and_ranges_are_those_with_the_integers_fixed():
    found = explain(PLANTS, integer=True).as_dict()
    assert (found["duals"]["demand"], found["ranging"]["rhs"]["demand"]) == (3, [60, 110])
    assert found["ranging"]["costs"] == {"open_a": [None, None], "open_b": [None, None], "a": [2, None], "b": [None, 3]}


def test_an_infeasible_program_has_a_conflict_only_if_its_relaxation_has():
    assert set(explain(OVERBOOKED, integer=True).conflict.rows) == {"demand", "cap_a", "cap_b"}
    odd = explain(ODD, integer=True)
    assert (odd.result.status, odd.conflict, odd.stopped) == ("infeasible", None, None)
    assert (odd.integrality.relaxed.objective, odd.integrality.cost) == (1.5, None)


def test_an_unbounded_program_has_its_direction():
    assert explain(ENDLESS, integer=True).runaway.gain > 0


def test_the_best_point_at_a_node_limit_is_explained():
    found = explain(market_split(), integer=True, max_nodes=3, start=[0] * 40 + [None] * 10)
    assert (found.result.status, found.stopped) == ("iteration_limit", None)
    assert found.integrality.cost == pytest.approx(found.result.objective - 1)
    assert found.ranging is not None


def test_the_time_limit_keeps_its_own_message():
    found = explain(PLANTS, integer=True, time_limit=0)
    assert (found.result.status, found.message, found.integrality) == ("time_limit", "", None)
