import numpy as np
import pytest
from matrices import dense
from optimality import assert_optimal_pair
from random_lps import FAMILIES, optimal_lp

from lpcli import Model, solve
from lpcli.methods.standard_form import StandardForm


@pytest.mark.parametrize("normalise", [True, False])
@pytest.mark.parametrize("family", FAMILIES)
def test_an_optimum_of_the_form_is_one_of_the_problem(family, normalise):
    planted = optimal_lp(family, seed=1)
    form = StandardForm(planted.model.minimisation(), normalise)
    lower, upper = np.zeros(len(form.c)), np.full(len(form.c), np.inf)
    lower[: form.free], upper[len(upper) - len(form.u) :] = -np.inf, form.u
    result = solve(Model(form.c, dense(form.A), form.b, form.b, lower, upper), tol=1e-10)
    solution = form.solution(result.x, result.duals)
    assert_optimal_pair(planted.model, solution.x, solution.y, tolerance=1e-6)
    assert planted.model.sign * form.objective(result.objective) == pytest.approx(planted.objective, rel=1e-6)


def test_each_variable_is_measured_from_its_bound_nearer_to_zero():
    model = Model([1] * 5, None, column_lower=[-9, 2, -np.inf, 7, -np.inf], column_upper=[1, np.inf, np.inf, 7, 3])
    form = StandardForm(model.minimisation(), normalise=False)
    assert (form.free, form.A.columns, form.u.tolist()) == (1, 4, [10])
    assert form.solution(np.ones(4), np.zeros(0)).x.tolist() == [0, 3, 1, 7, 2]
