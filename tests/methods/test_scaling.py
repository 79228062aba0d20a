import numpy as np
import pytest
from matrices import dense
from random_lps import optimal_lp

from lpcli import Model
from lpcli.core.answers import Farkas, Ray, Solution
from lpcli.linalg.equilibration import nearest_power_of_two
from lpcli.methods.scaling import ScaleFactors, Scaling


@pytest.mark.parametrize("seed", range(5))
def test_narrows_the_entries_and_rounds_nothing(seed):
    planted = optimal_lp("badly-scaled", seed)
    original = planted.model.minimisation()
    scaling = Scaling(original)
    scaled, x, y = scaling.problem, planted.x / scaling.column, planted.y / scaling.row
    assert 1 / 64 < abs(scaled.A.data).min() <= abs(scaled.A.data).max() < 1.5
    assert np.array_equal(dense(scaled.A), scaling.row[:, None] * dense(original.A) * scaling.column)
    assert scaled.c @ x == original.c @ planted.x
    assert np.array_equal(x == scaled.lower, planted.x == original.lower)
    assert np.array_equal(scaled.A.times(x) == scaled.row_upper, original.A.times(planted.x) == original.row_upper)

    solution, ray, farkas = map(scaling.restore, (Solution(x, y), Ray(x, x), Farkas(y)))
    assert solution.x.tolist() == ray.x.tolist() == ray.direction.tolist() == planted.x.tolist()
    assert solution.y.tolist() == farkas.y.tolist() == planted.y.tolist()


def test_empty_rows_and_columns_are_left_alone():
    scaling = Scaling(Model([1, 1], [[1e6, 0], [0, 0]]).minimisation())
    assert (scaling.row[1], scaling.column[1]) == (1, 1)


def test_nearest_power_of_two():
    assert list(map(nearest_power_of_two, [0, 0.3, 1, 1.4, 1.5, 1000])) == [1, 0.25, 1, 1, 2, 1024]


def cuts(noise):
    """The master problem of a decomposition. Where a cut's slope should be zero, it has `noise` to the power 1 or 2."""
    random = np.random.default_rng(0)
    slopes = random.uniform(1, 100, (80, 40))
    slopes = np.where(random.random(slopes.shape) < 0.3, slopes, slopes * noise ** random.integers(1, 3, slopes.shape))
    A = np.column_stack((slopes, np.ones(80)))
    return Model([*random.uniform(5, 50, 40), 1], A, random.uniform(500, 5000, 80), column_upper=[10] * 40 + [np.inf])


def test_noise_is_kept_but_has_no_say_in_the_factors():
    noisy, clean = cuts(noise=1e-16), cuts(noise=0.0)
    scaling, wanted = Scaling(noisy.minimisation()), Scaling(clean.minimisation())
    assert (scaling.row.tolist(), scaling.column.tolist()) == (wanted.row.tolist(), wanted.column.tolist())
    assert scaling.problem.A.nonzeros == noisy.nonzeros > clean.nonzeros


def test_a_row_in_a_tiny_unit_is_no_noise():
    A = np.array([[1, 2, 3], [4e-15, 5e-15, 1e-15], [2, 1, 7]])
    assert abs(Scaling(Model([1, 1, 1], A).minimisation()).problem.A.data).min() > 1 / 16


def test_cuts_get_factors_of_their_own_and_change_no_other():
    A = optimal_lp("badly-scaled", 0).model.minimisation().A
    cuts = Model(np.zeros(A.columns), np.outer([1e9, 1e-9], np.ones(A.columns)), [0, 0], [1, 1]).minimisation().A
    before = ScaleFactors.of(A)
    after = before.with_cuts(A.above(cuts))
    assert (after.cuts, after.nonzeros, len(before.row)) == (2, before.nonzeros, A.rows)
    assert np.array_equal(after.row[: A.rows], before.row)
    assert np.array_equal(after.column, before.column)
    largest = (after.row[A.rows :, None] * dense(cuts) * after.column).max(axis=1)
    assert np.all((largest > 0.5) & (largest < 2))
