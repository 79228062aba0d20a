import numpy as np
import pytest
from matrices import sparse
from numpy.testing import assert_allclose
from random_lps import integer_matrix

from lpcli.linalg.lu.dependence import Dependence
from lpcli.system.deadline import Deadline


@pytest.mark.parametrize("seed", range(30))
def test_agrees_with_the_dense_rank(seed):
    rng = np.random.default_rng(seed)
    rows, inner, columns = rng.integers(1, 50, 3)
    array = integer_matrix(rng, rows, inner, 0.2) @ integer_matrix(rng, inner, columns, 0.15)
    search = Dependence(sparse(array), Deadline(), 1e12)
    rank = np.linalg.matrix_rank(array)
    assert search.complete
    assert len(search.dependent) == columns - rank
    assert np.linalg.matrix_rank(np.delete(array, search.dependent, axis=1)) == rank
    for column in search.dependent:
        weights = search.null_vector(column)
        assert weights[column] == 1
        assert_allclose(array @ weights, 0, atol=1e-9 * abs(weights).max())

    numbers = rng.normal(size=rows) @ array
    assert_allclose(search.mismatch(numbers, abs(numbers) + 1), 0, atol=1e-10)
    numbers[search.dependent] += 1
    assert np.all(search.mismatch(numbers, abs(numbers) + 1) > 1e-9)


def test_calls_no_column_dependent_once_it_has_given_up():
    search = Dependence(sparse(np.random.default_rng(0).normal(size=(300, 310))), Deadline(), 10.0)
    assert (search.complete, len(search.dependent)) == (False, 0)
