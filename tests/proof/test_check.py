import numpy as np
import pytest
from random_lps import FAMILIES, optimal_lp

from lpcli import Model
from lpcli.core.answers import Farkas, Ray, Solution
from lpcli.proof.check import Check

INF = np.inf
VERTEX = Model([2, 3], [[1, 1], [1, 2], [1, 0]], [3, 4, -INF], [INF, INF, 9])  # only x = (2, 1), y = (1, 1, 0)
INFEASIBLE = Model([0, 0], [[1, 1], [1, 1], [1, -1]], [2, -INF, -INF], [INF, 1, 5], -INF)
UNBOUNDED = Model([-1, 0, 1], [[1, -1, 0], [1, 0, 1]], [0, 1], [0, INF])


def check(model):
    return Check(model.minimisation(), 1e-8)


def vector(*entries):
    return np.array(entries, float)


def accepts(model, x, y):
    with np.errstate(all="ignore"):
        return check(model).is_optimal(check(model).measure(Solution(x, y)))


@pytest.mark.parametrize("family", FAMILIES)
def test_accepts_an_exact_optimum(family):
    for seed in range(5):
        planted = optimal_lp(family, seed)
        assert accepts(planted.model, planted.x, planted.y)


@pytest.mark.parametrize("error", [1e-6, -1e-6, 1, np.nan, INF])
@pytest.mark.parametrize("entry", range(4))
def test_rejects_a_perturbed_value_or_dual(entry, error):
    pair = vector(2, 1, 1, 1, 0)
    assert accepts(VERTEX, pair[:2], pair[2:])
    pair[entry] += error
    assert not accepts(VERTEX, pair[:2], pair[2:])


def test_rejects_a_dual_on_a_slack_row():
    assert not accepts(VERTEX, vector(2, 1), vector(1, 1, -1e-6))


def test_a_tiny_row_cannot_hide_its_violation():
    assert not accepts(Model([1], [[1e-12]], 1e-12), vector(0), vector(0))


def test_a_distant_bound_does_not_hide_a_better_point():
    assert not accepts(Model([-1e-6], column_upper=1e9), vector(0), vector())


@pytest.mark.parametrize("y", [(1, -1, 0), (1e-30, -1e-30, 0), (1, -1, -1e-9)])
def test_accepts_a_farkas_vector_and_clears_its_noise(y):
    assert check(INFEASIBLE).proof_of_infeasibility(Farkas(vector(*y))).y.tolist() == [1, -1, 0]


@pytest.mark.parametrize("y", [(0, 0, 0), (-1, 1, 0), (1, 0, 0), (1, -1 + 1e-8, 0), (1, -1, -1), (np.nan, -1, 0)])
def test_rejects_a_false_farkas_vector(y):
    assert check(INFEASIBLE).proof_of_infeasibility(Farkas(vector(*y))) is None


def test_rows_that_touch_are_not_infeasible():
    touching = INFEASIBLE.replace(row_upper=[INF, 2, 5])
    assert check(touching).proof_of_infeasibility(Farkas(vector(1, -1, 0))) is None


def test_accepts_a_ray():
    ray = check(UNBOUNDED).proof_of_unboundedness(Ray(vector(1, 1, 0), vector(4, 4, -1e-9)))
    assert ray.direction.tolist() == [1, 1, 0]


@pytest.mark.parametrize(
    ("x", "direction"),
    [
        pytest.param((0, 0, 0), (1, 1, 0), id="from an infeasible point"),
        pytest.param((1, 1, 0), (1, 1 + 1e-8, 0), id="leaves an equality"),
        pytest.param((1, 1, 0), (0, 0, -1), id="meets a bound"),
        pytest.param((1, 1, 0), (1, 1, 1), id="gains nothing"),
        pytest.param((1, 1, 0), (0, 0, 0), id="stands still"),
        pytest.param((np.nan, 1, 0), (1, 1, 0), id="not a number"),
    ],
)
def test_rejects_a_false_ray(x, direction):
    assert check(UNBOUNDED).proof_of_unboundedness(Ray(vector(*x), vector(*direction))) is None


def test_a_null_vector_with_noise_is_no_farkas_proof():
    """x = 100 solves both equations. The vector's leak of 5e-12 is all that makes its sum positive."""
    check = Check(Model([0], [[1], [1]], 100, 100).minimisation(), 1e-8)
    assert check.proof_of_infeasibility(Farkas(np.array([1, -1 + 1e-11]))) is None


def test_a_costless_direction_with_noise_is_no_ray():
    """The rows hold the third column, the only one with a cost, to at most 1."""
    model = Model([0, 0, -1], [[1, -1, 1], [-1, 1, 0]], row_upper=[1, 0])
    assert Check(model.minimisation(), 1e-8).improving_direction(np.array([1, 1, 1e-12])) is None
