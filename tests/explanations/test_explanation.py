import csv
import os
from pathlib import Path

import numpy as np
import pytest
from highs_models import solved_by_highs, status_of, without_each_member
from random_lps import FAMILIES, infeasible_lp, unbounded_lp

import lpcli
from lpcli import Model, explain, solve
from lpcli.explanations import explanation

LISTED = (Path(__file__).parents[2] / "netlib" / "infeasible" / "models.csv").read_text().splitlines()
PUBLIC = [row["file"].removesuffix(".mps") for row in csv.DictReader(LISTED)]


def generic_lp(seed, rows=6, columns=9):
    """Random reals make ties, and so degeneracy, as good as impossible."""
    rng = np.random.default_rng(seed)
    A = rng.normal(size=(rows, columns)) * 10.0 ** rng.integers(-1, 3, columns)
    activity, kind = A @ rng.uniform(0, 1, columns), rng.integers(0, 4, rows)
    lower = np.select((kind == 0, kind == 1), (activity, -np.inf), activity - rng.uniform(1, 9, rows))
    upper = np.select((kind == 0, kind == 2), (activity, np.inf), activity + rng.uniform(1, 9, rows))
    return Model(
        rng.normal(size=columns), A, lower, upper, 0, rng.uniform(1, 3, columns), sense=["min", "max"][seed % 2]
    )


def probes(low, now, high):
    """Values just inside and just outside a range. An end at infinity has no outside."""
    for end, outwards in ((low, -1), (high, 1)):
        if np.isinf(end):
            yield now + 100 * outwards, True
        else:
            yield end - 1e-3 * (end - now), True
            yield end + outwards * 1e-3 * (1 + abs(end - now)), False


def keeps_its_basis(model, result):
    again = solve(model)
    return again.status == "optimal" and all(
        (state == "basic") == (others[name] == "basic") and (state == others[name] or name in equations)
        for states, others, equations in (
            (result.basis.columns, again.basis.columns, ()),
            (result.basis.rows, again.basis.rows, np.array(model.row_names)[model.row_lower == model.row_upper]),
        )
        for name, state in states.items()
    )


@pytest.mark.parametrize("seed", range(8))
def test_the_basis_holds_just_inside_each_range_and_not_just_outside(seed):
    model = generic_lp(seed)
    why = explain(model)
    ranging, result = why.ranging, why.result
    assert not ranging.blocked.any()
    assert not ranging.tied.any()
    for j, (low, high) in enumerate(ranging.costs):
        for cost, is_inside in probes(low, model.c[j], high):
            assert (
                keeps_its_basis(model.replace(c=np.where(np.arange(model.columns) == j, cost, model.c)), result)
                == is_inside
            )
    for i, (low, high) in enumerate(ranging.rhs):
        limit, is_row = ranging.limits[i], np.arange(model.rows) == i
        for value, is_inside in probes(low, limit, high):
            lower, upper = (
                np.where(is_row & (side == limit), value, side) for side in (model.row_lower, model.row_upper)
            )
            moved = model.replace(row_lower=lower, row_upper=upper)
            assert keeps_its_basis(moved, result) == is_inside
            if is_inside:
                assert solve(moved).objective == pytest.approx(result.objective + result.duals[i] * (value - limit))


@pytest.mark.parametrize("seed", range(20))
def test_the_ranges_are_those_of_highs(seed):
    """HiGHS gives a row that does not bind a range of another meaning, and lets no bound of a range move alone."""
    model = generic_lp(seed, 12, 20)
    ranging, (_, theirs) = explain(model).ranging, solved_by_highs(model).getRanging()
    costs = np.column_stack((theirs.col_cost_dn.value_, theirs.col_cost_up.value_))[: model.columns]
    np.testing.assert_allclose(ranging.costs, costs, rtol=1e-6, atol=1e-9)
    rhs = np.column_stack((theirs.row_bound_dn.value_, theirs.row_bound_up.value_))
    compared = ranging.binding & (np.isinf(model.row_upper - model.row_lower) | (model.row_lower == model.row_upper))
    assert compared.any()
    np.testing.assert_allclose(ranging.rhs[compared], rhs[compared], rtol=1e-6, atol=1e-9)


def test_degeneracy_and_ties_are_noted():
    three_through_a_corner = Model([1, 1], [[1, 0], [0, 1], [1, 1]], row_upper=[1, 1, 2], sense="max")
    ranging = explain(three_through_a_corner).ranging
    assert ranging.binding.all()
    assert ranging.blocked.any(axis=1).all()
    assert explain(Model([1, 1], [[1, 1]], row_upper=2, sense="max")).ranging.tied.sum() == 1


def assert_irreducible(conflict):
    assert status_of(solved_by_highs(conflict.model)) == "infeasible"
    assert {status_of(solved_by_highs(model)) for model in without_each_member(conflict)} == {"optimal"}
    assert conflict.irreducible


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(3))
def test_a_conflict_is_irreducible_and_a_relaxation_is_enough(family, seed):
    model = infeasible_lp(family, seed)
    why = explain(model)
    assert_irreducible(why.conflict)
    for share, status in ((1 + 1e-9, "optimal"), (0.9, "infeasible")):
        limits = {"lower": model.row_lower.copy(), "upper": model.row_upper.copy()}
        for change in why.relaxation.changes:
            limits[change.side][model.row_names.index(change.name)] += share * (change.new - change.old)
        assert (
            solve(model.replace(c=0 * model.c, row_lower=limits["lower"], row_upper=limits["upper"])).status == status
        )


def test_the_smallest_relaxation():
    why = explain(Model([1, 1], [[2, 1], [1, 2], [1, 1]], [-np.inf, -np.inf, 3], [4, 4, np.inf]))
    assert [(change.name, change.side) for change in why.relaxation.changes] == [("r2", "lower")]
    assert why.relaxation.total == pytest.approx(1 / 3)


@pytest.mark.parametrize(
    ("crossed", "members"),
    [({"column_lower": [0, 7]}, ((), (("x1", "lower"), ("x1", "upper")))), ({"row_lower": 22}, (("r0",), ()))],
)
def test_crossed_bounds_are_their_own_conflict(crossed, members):
    why = explain(Model([1, 1], [[1, 1]], row_upper=20, column_upper=[30, 5], **crossed))
    assert (why.conflict.rows, why.conflict.bounds) == members
    assert why.relaxation.total == pytest.approx(2)


@pytest.mark.parametrize("name", PUBLIC if os.environ.get("LPCLI_ALL_MODELS") else ["woodinfe", "bgetam"])
def test_the_conflict_of_a_public_model(name, public_model):
    assert_irreducible(explain(lpcli.read(public_model(name, "infeasible")), time_limit=60).conflict)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_runaway_gains_what_it_says(family):
    model = unbounded_lp(family, 0)
    runaway = explain(model).runaway
    assert np.abs(runaway.direction).max() == 1
    assert runaway.gain == pytest.approx(model.c @ runaway.direction)
    assert model.sign * runaway.gain < 0


def test_an_interior_method_is_taken_to_a_vertex():
    assert explain(generic_lp(0), method="pc").ranging.costs == pytest.approx(explain(generic_lp(0)).ranging.costs)
    with pytest.raises(lpcli.OptionError, match="crossover"):
        explain(generic_lp(0), method="pc", crossover=False)


def test_a_limit_keeps_the_result_and_says_what_is_missing(monkeypatch):
    ranging = explanation.ranging
    monkeypatch.setattr(explanation, "ranging", lambda result, deadline: ranging(result, type(deadline)(0)))
    why = explain(generic_lp(0))
    assert (why.result.status, why.stopped, why.ranging) == ("optimal", "time_limit", None)
    assert "incomplete" in why.as_dict()["message"]


@pytest.mark.parametrize("start", [0, 1.7e9, 1.7e12])
def test_large_terms_do_not_hide_the_relaxation(start):
    model = lpcli.Model([1, -1], [[1, -1], [1, 0]], [63, -np.inf], [np.inf, start + 60], [0, start])
    assert lpcli.explain(model).relaxation.total == 3
