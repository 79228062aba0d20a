from fractions import Fraction

import numpy as np
import pytest
from gmpy2 import mpq

from lpcli.core.status import Stopped
from lpcli.linalg.exact.matrix import products
from lpcli.linalg.exact.system import PRIMES, ExactSystem
from lpcli.system.deadline import Deadline


def lines(matrix):
    return [[(j, mpq(value)) for j, value in enumerate(row) if value] for row in matrix]


def solved(matrix, b, deadline=None):
    return ExactSystem(lines(matrix), deadline or Deadline()).solve(list(map(mpq, b)), lambda _digits: None)


def times(matrix, x):
    return [sum(mpq(a) * value for a, value in zip(row, x, strict=True)) for row in matrix]


@pytest.mark.parametrize("seed", range(10))
def test_sparse_systems_of_decimals(seed):
    rng, size = np.random.default_rng(seed), 5 + 6 * seed
    pattern = (rng.random((size, size)) < 3 / size) | np.eye(size, dtype=bool)[rng.permutation(size)]
    matrix = [
        [Fraction(f"{rng.normal() * 10.0 ** rng.integers(-9, 9):.12e}") * int(on) for on in row] for row in pattern
    ]
    b = [Fraction(int(value), 7) for value in rng.integers(-50, 50, size)]
    x = solved(matrix, b)
    assert times(matrix, x) == b
    assert products(lines(matrix), x, Deadline()) == b


def test_hilbert_matrix_far_beyond_doubles():
    hilbert = [[Fraction(1, i + j + 1) for j in range(40)] for i in range(40)]
    assert solved(hilbert, times(hilbert, range(40))) == list(range(40))


def test_many_unrelated_denominators():
    diagonal = [10**12 + k for k in range(60)]
    x = solved(np.diag(diagonal).tolist(), [1] * 60)
    assert x == [mpq(1, value) for value in diagonal]
    assert products(lines(np.diag(diagonal).tolist()), x, Deadline()) == [1] * 60


def test_a_determinant_that_the_first_prime_divides():
    assert solved([[PRIMES[0]]], [1]) == [mpq(1, PRIMES[0])]


def test_a_singular_matrix_names_what_to_leave_out():
    tenth = Fraction(1, 10)
    system = ExactSystem(lines([[tenth, 3 * tenth, 0], [1, 3, 0], [0, 0, 1]]), Deadline())
    assert system.dependent.tolist() in ([0], [1])
    assert system.uncovered.tolist() in ([0], [1])


def test_nothing_to_solve_and_no_time_to():
    assert solved([], []) == []
    with pytest.raises(Stopped):
        solved([[1]], [1], Deadline(0))
