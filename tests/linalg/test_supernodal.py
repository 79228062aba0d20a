import numpy as np
import pytest
from matrices import graph_of, grid_pattern, random_pattern, sparse
from numpy.testing import assert_allclose

from lpcli.core.status import Stopped
from lpcli.linalg.cholesky.branches import Branches
from lpcli.linalg.cholesky.supernodal import SupernodalFactor
from lpcli.linalg.cholesky.supernodes import Supernodes
from lpcli.linalg.ordering.choice import quick_ordering
from lpcli.system.deadline import Deadline
from lpcli.system.task_queue import TaskQueue
from lpcli.system.thread_pool import ThreadPool

pytestmark = pytest.mark.parametrize("use_blas", [False, True])

PATTERNS = {
    "diagonal": np.eye(5, dtype=bool),
    "grid": grid_pattern(14),
    "sparse": random_pattern(0, 250, 0.03),
    "full": np.ones((301, 301), bool),
}


def analysed(pattern, use_blas, seconds=None, pool=None):
    """A factor for the pattern, and the pattern in its order of elimination."""
    tree = quick_ordering(graph_of(pattern), Deadline())
    factor = SupernodalFactor(Supernodes(tree), use_blas, TaskQueue(pool or ThreadPool()), Deadline(seconds))
    return factor, pattern[np.ix_(tree.order, tree.order)]


def solved(factor, K, b):
    factor.factor(sparse(np.tril(K)), K.diagonal().copy())
    x = np.concatenate((b, np.ones(factor.spare)))
    factor.solve(x)
    return x[: len(b)]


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


@pytest.mark.parametrize("pattern", [grid_pattern(40), random_pattern(1, 900, 0.01)], ids=["subtrees", "chain"])
def test_the_factor_is_the_same_on_any_number_of_threads(pattern, use_blas):
    below = np.tril(np.random.default_rng(0).normal(size=pattern.shape), -1)
    answers = []
    for threads in (1, 2, 5):
        with ThreadPool(threads) as pool:
            factor, ordered = analysed(pattern, use_blas, pool=pool)
            K = (below + below.T) * ordered + 100 * np.eye(len(pattern))
            answers.append(solved(factor, K, K.sum(axis=1)))
    assert_allclose(answers[0], 1)
    assert all(np.array_equal(answer, answers[0]) for answer in answers)


def test_a_solve_by_branches_is_exact(use_blas):
    pattern = grid_pattern(55)
    branches = Branches(Supernodes(quick_ordering(graph_of(pattern), Deadline())))
    assert branches.count > 3
    assert len(branches.original) > len(set(branches.original))  # several branches add to one entry of the trunk
    with ThreadPool(3) as pool:
        factor, ordered = analysed(pattern, use_blas, pool=pool)
        K = 9 * np.eye(len(pattern)) - ordered
        x = np.random.default_rng(0).normal(size=len(K))
        assert_allclose(solved(factor, K, K @ x), x, atol=1e-12)
