import numpy as np
import pytest
import scipy.sparse
from matrices import sparse
from numpy.testing import assert_allclose
from random_lps import integer_matrix

from lpcli import Model
from lpcli.linalg.lu.dependence import Dependence
from lpcli.linalg.lu.markowitz import Elimination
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


def ring_under_long_rows(n, seed):
    """The last rows hold every column, with entries that often cancel and fill in again."""
    rng = np.random.default_rng(seed)
    ring = scipy.sparse.eye_array(n) - scipy.sparse.eye_array(n, k=1) - scipy.sparse.eye_array(n, k=1 - n)
    return Model(np.ones(n), scipy.sparse.vstack([ring.tocsr()[3:], rng.choice([-1, 1], (4, n))]))


@pytest.mark.parametrize("seed", range(5))
def test_long_rows_with_cancellation_are_solved(seed):
    model, x = ring_under_long_rows(3000, seed), np.random.default_rng(seed).random(3000)
    search = Dependence(model.matrix, Deadline(), np.inf)
    assert_allclose(model.A @ search.solve(model.A @ x, 0.0), model.A @ x, atol=1e-7)


def test_long_rows_take_linear_work():
    def work(n):
        ring = scipy.sparse.eye_array(n) + scipy.sparse.eye_array(n, k=1) + scipy.sparse.eye_array(n, k=1 - n)
        order = np.random.default_rng(0).permutation(n)
        A = scipy.sparse.vstack([ring, np.random.default_rng(1).random((1, n))]).tocsc()[:, order]
        elimination = Elimination(n + 1, n, 0.1, 1e-11)
        elimination.run(Model(np.ones(n), A).matrix, np.arange(n, dtype=np.int32), Deadline(), np.inf)
        return elimination.work

    assert work(30_000) < 15 * work(3000)


def test_calls_no_column_dependent_once_it_has_given_up():
    search = Dependence(sparse(np.random.default_rng(0).normal(size=(300, 310))), Deadline(), 10.0)
    assert (search.complete, len(search.dependent)) == (False, 0)
