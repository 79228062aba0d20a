from fractions import Fraction

import numpy as np
import pytest

from lpcli.numeric import accurate
from lpcli.numeric.sparse import from_dense


def exact_dot(u, v):
    return sum(Fraction(a) * Fraction(b) for a, b in zip(u, v, strict=True))


@pytest.mark.parametrize("seed", range(10))
def test_cancellation_costs_no_digits(seed):
    """Each row is made to cancel to the rounding of its terms, where a plain sum has no digit right."""
    rng = np.random.default_rng(seed)
    A, x = rng.normal(size=(5, 8)) * 10.0 ** rng.integers(-3, 9, (5, 8)), rng.normal(size=8)
    A[:, -1] = -(A[:, :-1] @ x[:-1]) / x[-1]
    truth = [float(exact_dot(row, x)) for row in A]
    sums = accurate.activities(from_dense(A), x)
    assert sums.rounded == pytest.approx(truth, rel=1e-10, abs=0)
    assert sums.terms == pytest.approx(abs(A) @ abs(x))
    assert -accurate.reduced_costs(np.zeros(5), from_dense(A.T), x).rounded == pytest.approx(truth, rel=1e-10, abs=0)
    assert accurate.dot(A[0], x) == pytest.approx(truth[0], rel=1e-10, abs=0)


def test_an_excess_keeps_what_the_rounded_sum_loses():
    sums = accurate.activities(from_dense([[1.0, 1.0]]), np.array([1e18, 3.0]))
    assert (sums.rounded[0], sums.excess_over(np.array([1e18]))[0]) == (1e18, 3)
