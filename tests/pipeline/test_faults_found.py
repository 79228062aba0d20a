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
def test_distant_bounds_give_no_wrong_optimum(case):
    model, objective = boxed_in(*case)
    result = solve(model, method="pc")
    assert result.status != "optimal" or result.objective == pytest.approx(objective, rel=1e-7)


@pytest.mark.parametrize("case", [(227, 8, 12, 1e9), (250, 8, 5, 1e12), (165, 12, 12, 1e12)])
def test_distant_bounds_do_not_stop_the_method(case):
    assert solve(boxed_in(*case)[0], method="pc").status == "optimal"


@pytest.mark.parametrize("option", [{"set": None}, {"method": ["pc"]}, {"callback": 3}, {"presolve": "off"}], ids=str)
def test_an_option_of_the_wrong_type_is_refused(option):
    with pytest.raises(OptionError):
        solve(Model([1, 1], [[1, 2]], 1), **option)
