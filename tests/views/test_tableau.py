from fractions import Fraction

import numpy as np
import pytest

import lpcli
from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
from lpcli.views.tableau import TextbookForm


def test_decimals_are_taken_as_written():
    form = TextbookForm(lpcli.Model([1], [[0.1]], row_upper=0.3))
    line = form.tableau(np.array([BASIC, AT_UPPER])).lines[0]
    assert (line.coefficients, line.value) == ([1, 10], 3)


def test_a_violated_row_makes_the_objective_of_phase_one():
    tableau = TextbookForm(lpcli.Model([1], [[2]], row_lower=0.5)).tableau(np.array([AT_LOWER, BASIC]))
    assert tableau.lines[1].value == Fraction(-1, 2)
    assert (tableau.infeasibility.coefficients, tableau.infeasibility.value) == ([2, 0], Fraction(1, 2))


def test_a_singular_basis_has_no_tableau():
    assert TextbookForm(lpcli.Model([1], [[0]], row_upper=1)).tableau(np.array([BASIC, AT_UPPER])) is None


@pytest.mark.parametrize("seed", range(10))
def test_the_optimal_tableau_agrees_with_the_result(seed):
    random = np.random.default_rng(seed)
    A, c = random.integers(-30, 30, (4, 5)) / 10, random.integers(-9, 9, 5)
    model = lpcli.Model(c, A, [-1, -np.inf, -2, 0], [2, 3, np.inf, 0], -1, 2, sense="max", constant=7)
    result = lpcli.solve(model)
    tableau = TextbookForm(model).tableau(result.basis.codes_for(model))
    assert (float(tableau.objective.value), tableau.infeasibility.value) == (pytest.approx(result.objective), 0)
    assert [-float(entry) for entry in tableau.objective.coefficients[:5]] == pytest.approx(result.reduced_costs)
