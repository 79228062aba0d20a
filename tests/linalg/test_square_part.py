import numpy as np
import pytest

from lpcli.linalg.lu.square_part import SquarePart
from lpcli.numeric.sparse import from_dense
from lpcli.system.deadline import Deadline


def part_of(A, rows, columns):
    return SquarePart(from_dense(A), np.array(rows, np.int32), np.array(columns, np.int32), Deadline())


@pytest.mark.parametrize("seed", range(10))
def test_it_solves_both_ways_in_the_numbering_of_the_whole(seed):
    random = np.random.default_rng(seed)
    rows, columns = np.sort(random.permutation(30)[:20]), np.sort(random.permutation(40)[:20])
    A = random.normal(size=(30, 40)) * (random.random((30, 40)) < 0.15)
    A[rows, random.permutation(columns)] = 3
    A *= 10.0 ** random.integers(-3, 4, (30, 1))
    part, b, c = part_of(A, rows, columns), random.normal(size=30), random.normal(size=40)
    x, y = np.asarray(part.solve(b, False)), np.asarray(part.solve_transposed(c, False))
    assert (A @ x)[rows] == pytest.approx(b[rows], rel=1e-6)
    assert (y @ A)[columns] == pytest.approx(c[columns], rel=1e-6)
    assert not np.delete(x, columns).any()
    assert not np.delete(y, rows).any()


def test_a_tiny_entry_is_dropped_unless_it_is_asked_for():
    part, b = part_of(np.eye(2), [0, 1], [0, 1]), np.array([1, 1e-40])
    for solve in (part.solve, part.solve_transposed):
        assert (list(solve(b, False)), list(solve(b, True))) == ([1, 0], [1, 1e-40])
