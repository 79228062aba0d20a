import pickle

import numpy as np
import pytest
from matrices import dense, sparse
from numpy.testing import assert_array_equal
from random_lps import integer_matrix

from lpcli.numeric.sparse import from_entries, unit_columns


@pytest.fixture(params=[(0, 0), (0, 3), (3, 0), (1, 1), (7, 12), (30, 5)], ids=str)
def array(request):
    return integer_matrix(np.random.default_rng(0), *request.param, density=0.3)


def test_products(array):
    matrix, y, x = sparse(array), np.arange(1.0, len(array) + 1), np.arange(2.0, array.shape[1] + 2)
    assert_array_equal(matrix.times(x), array @ x)
    assert_array_equal(matrix.transposed_times(y), y @ array)
    assert_array_equal(dense(matrix.scaled(y, x)), y[:, None] * array * x)
    new_y, new_x = y.copy(), x.copy()
    matrix.add_product(-2.0, x, new_y)
    matrix.add_transposed_product(3.0, y, new_x)
    assert_array_equal(new_y, y - 2 * array @ x)
    assert_array_equal(new_x, x + 3 * y @ array)


def test_rearrangements(array):
    matrix = sparse(array)
    rows, columns = (np.arange(size)[::-2].astype(np.int32) for size in array.shape)
    assert_array_equal(dense(matrix.transpose()), array.T)
    assert_array_equal(dense(matrix.take_rows(rows)), array[rows])
    assert_array_equal(dense(matrix.take_columns(columns)), array[:, columns])
    assert_array_equal(dense(matrix.beside(matrix.with_values(-matrix.data))), np.hstack((array, -array)))
    assert_array_equal(dense(pickle.loads(pickle.dumps(matrix))), array)


def test_measures(array):
    matrix = sparse(array)
    assert (matrix.rows, matrix.columns, matrix.nonzeros) == (*array.shape, np.count_nonzero(array))
    assert_array_equal(matrix.column_lengths(), np.count_nonzero(array, axis=0))
    assert_array_equal(matrix.largest_in_columns(), abs(array).max(axis=0, initial=0))
    assert_array_equal(matrix.largest_in_rows(), abs(array).max(axis=1, initial=0))


def test_from_entries_in_any_order(array):
    rows, columns = np.random.default_rng(1).permutation(np.argwhere(array)).T
    assert_array_equal(dense(from_entries(*array.shape, rows, columns, array[rows, columns])), array)


def test_unit_columns():
    assert dense(unit_columns(3, [2, 0], [5, -1])).tolist() == [[0, -1], [0, 0], [5, 0]]
