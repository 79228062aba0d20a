import numpy as np
import pytest
from matrices import graph_of, grid_pattern, random_pattern, sparse
from numpy.testing import assert_allclose

from lpcli.core.deadline import Deadline
from lpcli.core.status import Stopped
from lpcli.linalg.cholesky.supernodal import SupernodalFactor
from lpcli.linalg.cholesky.supernodes import Supernodes
from lpcli.linalg.ordering.choice import quick_ordering

pytestmark = pytest.mark.parametrize("use_blas", [False, True])

PATTERNS = {
    "diagonal": np.eye(5, dtype=bool),
    "grid": grid_pattern(14),
    "sparse": random_pattern(0, 250, 0.03),
    "full": np.ones((301, 301), bool),
}


def analysed(pattern, use_blas, seconds=None):
    """A factor for the pattern, and the pattern in its order of elimination."""
    tree = quick_ordering(graph_of(pattern), Deadline())
    return SupernodalFactor(Supernodes(tree), use_blas, Deadline(seconds)), pattern[np.ix_(tree.order, tree.order)]


def solved(factor, K, b):
    factor.factor(sparse(np.tril(K)), K.diagonal().copy())
    x = b.copy()
    factor.solve(x)
    return x


@pytest.mark.parametrize("name", PATTERNS)
def test_solves_a_definite_and_then_a_quasi_definite_matrix(name, use_blas):
    factor, pattern = analysed(PATTERNS[name], use_blas)
    rng, size = np.random.default_rng(0), len(pattern)
    for signs in (np.ones(size), rng.choice([-1, 1], size)):
        below = np.tril(rng.normal(size=pattern.shape) * pattern, -1)
        K = below + below.T
        K += np.diag(signs * (abs(K).sum(axis=0) + 1))
        x = rng.normal(size=size)
        assert_allclose(solved(factor, K, K @ x), x, atol=1e-12)
        assert factor.repaired == 0


def test_repairs_the_lost_pivots_of_a_singular_matrix(use_blas):
    K = np.ones((6, 6))
    factor, _ = analysed(K, use_blas)
    assert_allclose(K @ solved(factor, K, np.ones(6)), 1)
    assert factor.repaired == 5


def test_heeds_the_deadline(use_blas):
    factor, _ = analysed(np.eye(2), use_blas, seconds=0)
    with pytest.raises(Stopped):
        solved(factor, np.eye(2), np.ones(2))
