"""The pushes within blocks, on batches made small."""

import numpy as np
import pytest
import scipy.sparse
from verdicts import assert_vertex

from lpcli import Model, solve
from lpcli.methods.crossover import blocks

COPIES = 40


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(blocks, "BATCH", 12)
    monkeypatch.setattr(blocks, "COMMON_ROW", 20)


def equal_blocks(seed):
    """Copies of one block with an equation and a free column, under two common rows and beside two common columns."""
    rng = np.random.default_rng(seed)
    block, x = rng.integers(1, 9, (3, 5)), rng.random(5)
    rows, columns = rng.integers(1, 9, (2, 5)), -rng.integers(9, size=(3, 2))
    copies = scipy.sparse.kron(scipy.sparse.eye_array(COPIES), block)
    A = scipy.sparse.block_array([[copies, np.tile(columns, (COPIES, 1))], [np.tile(rows, COPIES), None]])
    upper = np.r_[np.tile(block @ x, COPIES), COPIES * rows @ x]
    lower = np.where(np.r_[np.tile([1, 0, 0], COPIES), 0, 0], upper, -np.inf)
    costs = np.r_[np.tile(-rng.integers(1, 9, 5), COPIES), COPIES * rng.integers(1, 9, 2)]
    return Model(costs, A, lower, upper, np.r_[np.tile([-np.inf, 0, 0, 0, 0], COPIES), 0, 0], 2)


def test_each_batch_keeps_its_rows_and_the_vertex_is_optimal(monkeypatch):
    pushed, batches = blocks._pushed, []

    def checked(A, x, lower, upper, task):
        vertex = pushed(A, x, lower, upper, task)
        assert A.times(vertex) == pytest.approx(A.times(x), abs=1e-6)
        assert np.count_nonzero((lower < vertex) & (vertex < upper) & (vertex != 0)) <= A.rows
        batches.append(len(x))
        return vertex

    monkeypatch.setattr(blocks, "_pushed", checked)
    for seed in range(40):
        model = equal_blocks(seed)
        result = solve(model, method="pc", crossover=True, presolve=False)
        assert result.objective == pytest.approx(solve(model, method="simplex").objective, rel=1e-10)
        assert_vertex(result)
    assert len(batches) > 100
