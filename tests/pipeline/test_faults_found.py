"""Faults that random models once brought out."""

import numpy as np
import pytest
from random_lps import optimal_lp, unbounded_lp

from lpcli import Model, OptionError, solve


def boxed_in(seed, rows, columns, bound):
    planted = optimal_lp("mixed", seed, rows, columns)
    model = planted.model
    lower, upper = np.maximum(model.column_lower, -bound), np.minimum(model.column_upper, bound)
    return model.replace(column_lower=lower, column_upper=upper), planted.objective


def test_a_huge_point_of_an_unbounded_model_is_not_optimal():
    model = unbounded_lp("ranged", 209, rows=9, columns=1)
    assert solve(model, method="pc", presolve=False, scale=False).status != "optimal"


@pytest.mark.parametrize("case", [(200, 1, 16, 1e12), (248, 10, 16, 1e12), (274, 10, 24, 1e9)])
@pytest.mark.parametrize("method", ["pc", "auto"])
def test_distant_bounds_give_no_wrong_optimum(case, method):
    model, objective = boxed_in(*case)
    result = solve(model, method=method)
    assert result.status != "optimal" or result.objective == pytest.approx(objective, rel=1e-7)


@pytest.mark.parametrize("case", [(227, 8, 12, 1e9), (250, 8, 5, 1e12), (165, 12, 12, 1e12)])
def test_distant_bounds_do_not_stop_the_method(case):
    assert solve(boxed_in(*case)[0], method="pc").status == "optimal"


@pytest.mark.parametrize("option", [{"set": None}, {"method": ["pc"]}, {"callback": 3}, {"presolve": "off"}], ids=str)
def test_an_option_of_the_wrong_type_is_refused(option):
    with pytest.raises(OptionError):
        solve(Model([1, 1], [[1, 2]], 1), **option)


@pytest.mark.parametrize(("coefficient", "truth"), [(0.00904977376, "infeasible"), (0.009049773755657, "optimal")])
def test_a_cut_coefficient_is_rounding_only_in_the_last_digits(coefficient, truth):
    """2/221 · 22984 = 208. Either decimal is a little above 2/221: in its ninth digit, or in its thirteenth."""
    model = Model([-1, 1], [[coefficient, -208]], row_upper=0, column_lower=[22984, 0], column_upper=[3e4, 1])
    assert solve(model, exact=True).status == "infeasible"
    assert solve(model).status == truth
