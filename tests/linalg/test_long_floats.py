from fractions import Fraction

import gmpy2
import numpy as np
import pytest
from gmpy2 import mpfr

from lpcli.linalg.exact.long_floats import BITS, LongFactors
from lpcli.system.deadline import Deadline


@pytest.fixture(autouse=True)
def long_numbers():
    with gmpy2.context(precision=BITS):
        yield


def sparse(vector):
    return {k: mpfr(gmpy2.mpq(Fraction(entry))) for k, entry in enumerate(vector) if entry}


def assert_solves(factors, columns, b):
    x, y = factors.solve(sparse(b)), factors.solve_transposed(sparse(b))
    for k, wanted in enumerate(b):
        assert abs(sum(column.get(k, 0) * x.get(j, 0) for j, column in enumerate(columns)) - wanted) < 1e-60
        assert abs(sum(entry * y.get(i, 0) for i, entry in columns[k].items()) - wanted) < 1e-60


def test_a_hilbert_matrix_is_solved_that_no_double_could():
    columns = [sparse([Fraction(1, i + j + 1) for i in range(20)]) for j in range(20)]
    assert_solves(LongFactors(columns, Deadline()), columns, range(20))


@pytest.mark.parametrize("seed", range(5))
def test_the_solves_follow_the_updates(seed):
    random = np.random.default_rng(seed)
    A = random.normal(size=(15, 15)) * (random.random((15, 15)) < 0.2) + 4 * np.eye(15)[random.permutation(15)]
    columns = list(map(sparse, A.T.tolist()))
    factors = LongFactors(columns, Deadline())
    for j in random.integers(15, size=6).tolist():
        columns[j] = sparse(random.normal(size=15).tolist())
        factors.update(j, factors.solve(columns[j]))
        assert_solves(factors, columns, random.integers(-3, 4, 15).tolist())


def test_a_dependent_column_is_named_with_a_row_that_can_stand_in():
    third = Fraction(1, 3)
    factors = LongFactors([sparse([1, 3, 0]), sparse([third, 1, 0]), sparse([0, 0, 1])], Deadline())
    assert (len(factors.dependent), len(factors.uncovered)) == (1, 1)
    assert 2 not in factors.dependent + factors.uncovered
