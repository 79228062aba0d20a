import numpy as np
import pytest
from matrices import dense
from random_lps import optimal_lp

from lpcli import Model
from lpcli.core.answers import Farkas, Ray, Solution
from lpcli.linalg.equilibration import nearest_power_of_two
from lpcli.methods.scaling import Scaling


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
