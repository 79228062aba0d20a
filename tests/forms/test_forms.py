"""The dual, the standard form and the presolved model."""

import numpy as np
import pytest
from random_lps import FAMILIES, infeasible_lp, optimal_lp, unbounded_lp

from lpcli import Model, solve
from lpcli.forms.dual import dual
from lpcli.forms.presolved import presolve
from lpcli.forms.standard import standard_form


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(4))
def test_every_form_has_the_same_optimum(family, seed):
    model = optimal_lp(family, seed).model
    standard = standard_form(model)
    found = [solve(form).objective for form in (dual(model), dual(dual(model)), presolve(model).model)]
    found.append(model.sign * solve(standard).objective)
    assert found == pytest.approx([solve(model).objective] * 4, rel=1e-7, abs=1e-7)
    assert standard.sense == "min"
    assert np.array_equal(standard.row_lower, standard.row_upper)
    assert not standard.column_lower.any()
    assert np.isinf(standard.column_upper).all()


@pytest.mark.parametrize("seed", range(4))
def test_verdicts_carry_over(seed):
    infeasible, unbounded = infeasible_lp("plain", seed), unbounded_lp("plain", seed)
    for model, verdict, of_dual in ((infeasible, "infeasible", "unbounded"), (unbounded, "unbounded", "infeasible")):
        forms = (standard_form(model), presolve(model).model, dual(model))
        assert [solve(form).status for form in forms] == [verdict, verdict, of_dual]


def test_the_dual_is_the_textbooks_and_its_values_are_the_duals():
    model = Model([3, 2], [[1, 1], [1, 3]], row_upper=[4, 9], column_upper=[3, np.inf], sense="max")
    other = dual(model)
    assert (other.sense, other.column_names, other.row_names) == ("min", ("r0", "r1", "x0_upper"), ("x0", "x1"))
    assert (other.row_lower.tolist(), other.c.tolist()) == ([3, 2], [4, 9, 3])
    assert solve(other).x == pytest.approx([2, 0, 1])


def test_the_standard_form_names_what_it_changes():
    bounds = [0, 1.5, -np.inf, -np.inf, 2], [np.inf, np.inf, 3, np.inf, 2]
    model = Model([1] * 5, [[1] * 5], 1, 4, *bounds, column_names="abcde", integer=True, sense="max")
    form = standard_form(model)
    assert form.column_names == (
        "a",
        "b_shifted",
        "c_flipped",
        "d_plus",
        "d_minus",
        "r0_surplus",
        "r0_surplus_bound_slack",
    )
    assert form.integer.tolist() == [1, 0, 1, 1, 1, 0, 0]
    assert "minus the model's maximum" in form.warnings[0]
    assert "dropped from 1 of" in form.warnings[1]


def test_presolve_keeps_names_and_units():
    A = [[1, 0, 0, 0, 0], [1, 1000, 3, 1, 2], [0, 1, 2, 3, 5], [1, 1001, 5, 4, 7]]
    b = [1, 1007, 11, 1018]
    found = presolve(
        Model([1, 2, 3, 4, 5], A, b, b, [0, 0.9999, 0.9, 0.9, 0.9], [2, 1.0001, 1.1, 1.1, 1.1], integer=True)
    )
    assert (found.model.column_names, found.removed["dependent rows"]) == (("x1", "x2", "x3", "x4"), 1)
    assert found.model.A.toarray().tolist() == [A[int(name[1:])][1:] for name in found.model.row_names]
    assert "integrality is dropped" in found.model.warnings[0]


@pytest.mark.parametrize(
    "model",
    [
        Model([1], column_lower=3, column_upper=2),
        Model([1], [[1]], 3, 2),
        Model([1], [[1]], 3, column_upper=2),
        Model([1, 1], [[1, 1], [2, 2]], [1, 3], [1, 3]),
    ],
)
def test_a_contradiction_stays(model):
    found = presolve(model)
    assert found.infeasible
    assert solve(found.model).status == solve(standard_form(model)).status == "infeasible"
