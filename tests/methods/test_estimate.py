"""The estimate by which `auto` chooses the simplex method where it cannot probe."""

import numpy as np
import pytest
from scipy.sparse import eye_array

from lpcli import Model, solve
from lpcli.methods.simplex.estimate import faults_at_start


@pytest.mark.parametrize(
    ("changes", "faults"),
    [
        ({}, 0),
        ({"row_lower": [1, 1, -1]}, 2),
        ({"row_lower": [0, -1, -1], "row_upper": [0, 5, 5]}, 1),
        ({"c": [-1, -1, 1]}, 2),
        ({"c": [-1, -1, 1], "column_upper": [9, 4, 9]}, 1),
    ],
)
def test_faults_are_counted_with_each_column_at_its_cheaper_bound(changes, faults):
    model = Model([1, 1, 1], np.eye(3), -1, 5).replace(**changes)
    assert faults_at_start(model.minimisation()) == faults


@pytest.mark.parametrize(("demands", "first"), [(50, "dual-simplex"), (600, "pc")])
def test_under_an_iteration_limit_auto_takes_the_simplex_for_many_rows_if_few_need_a_pivot(demands, first):
    A = eye_array(600, 602) + eye_array(600, 602, k=1) + eye_array(600, 602, k=2)
    model = Model(np.ones(602), A, np.where(np.arange(600) < demands, 1.0, -1.0))
    result = solve(model, presolve=False, max_iter=10_000)
    assert (result.status, result.stages[0].name) == ("optimal", first)
