import threading

import numpy as np
import pytest
import scipy.sparse

from lpcli import Model
from lpcli.linalg.sliced import Product, SlicedMatrix, longest_first
from lpcli.numeric.arrays import identity, inverse
from lpcli.system.thread_pool import ThreadPool


def ragged(rows, columns, seed):
    """With empty columns, short ones and, if there are rows enough, some that are spread over the lanes."""
    rng = np.random.default_rng(seed)
    density = rng.choice([0.0, 0.01, 0.1, 0.9], columns, p=[0.1, 0.6, 0.25, 0.05])
    return rng.standard_normal((rows, columns)) * (rng.random((rows, columns)) < density)


def sliced(dense, place):
    A = Model(np.zeros(dense.shape[1]), scipy.sparse.csc_array(dense)).minimisation().A
    order = longest_first(A.column_lengths())
    return SlicedMatrix(A, order, place), order


@pytest.mark.parametrize("shape", [(0, 0), (3, 0), (0, 3), (1, 1), (7, 5), (200, 3), (150, 2001)])
def test_each_line_is_its_column_times_the_permuted_vector(shape):
    dense, rng = ragged(*shape, seed=0), np.random.default_rng(1)
    rows, vector = rng.permutation(shape[0]).astype(np.int32), rng.standard_normal(shape[0])
    matrix, order = sliced(dense, inverse(rows))
    assert Product(matrix, ThreadPool()).of(vector[rows]) == pytest.approx((vector @ dense)[order], abs=1e-12)


@pytest.mark.parametrize("size", [2, 5])
def test_a_thread_pool_does_every_block_of_every_job_to_the_same_bits(size):
    matrix, _ = sliced(ragged(150, 4000, seed=2), identity(150))
    assert matrix.blocks > size
    vectors, alone = np.random.default_rng(3).standard_normal((300, 150)), Product(matrix, ThreadPool())
    before = threading.active_count()
    with ThreadPool(size) as pool:
        assert threading.active_count() == before + size - 1
        shared = Product(matrix, pool)
        assert all(shared.of(vector).tobytes() == alone.of(vector).tobytes() for vector in vectors)
    assert threading.active_count() == before


def test_a_thread_pool_does_without_workers_that_cannot_start(monkeypatch):
    def refuse(_thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr("threading.Thread.start", refuse)
    dense = ragged(150, 4000, seed=2)
    matrix, order = sliced(dense, identity(150))
    with ThreadPool(3) as pool:
        assert Product(matrix, pool).of(np.ones(150)) == pytest.approx(dense.sum(axis=0)[order], abs=1e-12)
