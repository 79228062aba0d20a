import numpy as np
import pytest

from lpcli import Model
from lpcli.core.answers import Ray, Ruling
from lpcli.proof.certificates import infeasibility, unboundedness
from lpcli.proof.check import Check
from lpcli.proof.finding import examine

INF = np.inf
INFEASIBLE = Model([0, 0], [[1, 1], [1, 1], [1, -1]], [2, -INF, -INF], [INF, 1, 5], -INF)
UNBOUNDED = Model([-1, 0, 1], [[1, -1, 0], [1, 0, 1]], [0, 1], [0, INF])


@pytest.fixture(autouse=True)
def quiet_arithmetic():
    with np.errstate(all="ignore"):
        yield


def check(model):
    return Check(model.minimisation(), 1e-8)


def farkas(model, *y):
    return infeasibility(check(model), np.array(y, float))


def ray(model, x, direction):
    return examine(check(model), Ray(np.array(x, float), np.array(direction, float)))


@pytest.mark.parametrize("y", [(1, -1, 0), (1e-30, -1e-30, 0), (1, -1, -1e-9)])
def test_accepts_a_farkas_vector_and_clears_its_noise(y):
    proof = farkas(INFEASIBLE, *y)
    assert (proof.ruling, proof.vector.tolist()) == (Ruling.YES, [1, -1, 0])


@pytest.mark.parametrize("y", [(0, 0, 0), (-1, 1, 0), (1, 0, 0), (1, -1 + 1e-8, 0), (1, -1, -1), (np.nan, -1, 0)])
def test_rejects_a_false_farkas_vector(y):
    assert farkas(INFEASIBLE, *y).ruling == Ruling.NO


def test_rows_that_touch_are_not_infeasible():
    assert farkas(INFEASIBLE.replace(row_upper=[INF, 2, 5]), 1, -1, 0).ruling == Ruling.NO


def test_a_null_vector_with_noise_is_no_farkas_proof():
    """x = 100 solves both equations. The vector's inexactness of 5e-12 is all that makes its sum positive."""
    assert farkas(Model([0], [[1], [1]], 100, 100), 1, -1 + 1e-11).ruling != Ruling.YES


def test_rows_that_are_parallel_to_twelve_digits_prove_nothing():
    """A line does pass through these two points, a millisecond apart."""
    model = Model([0, 0], [[1, 1.7e12], [1, 1.7e12 + 1]], [0, 10], [0, 10], -INF)
    assert farkas(model, -1, 1).ruling == Ruling.IN_DOUBT


@pytest.mark.parametrize(("need", "ruling"), [(0.98 + 1e-13, Ruling.IN_DOUBT), (0.98 + 1e-9, Ruling.YES)])
def test_a_conflict_in_the_last_digits_does_not_yet_stop_a_method(need, ruling):
    assert farkas(Model([0], [[1]], need, column_upper=0.98), 1).ruling == ruling


def test_rounding_times_a_stand_in_for_infinity_does_not_spoil_a_proof():
    model = Model([0], [[0.1 + 0.2], [0.3]], [2, -INF], [INF, 1], -1e19, 1e19)
    assert farkas(model, 1, -1).ruling == Ruling.YES


def test_accepts_a_ray():
    finding = ray(UNBOUNDED, (1, 1, 0), (4, 4, -1e-9))
    assert (finding.ruling, finding.ray.tolist()) == (Ruling.YES, [1, 1, 0])
    assert finding.verdict is None  # only its confirmation awards that


@pytest.mark.parametrize(
    ("x", "direction"),
    [
        pytest.param((0, 0, 0), (1, 1, 0), id="from an infeasible point"),
        pytest.param((1e10, 1e10 + 1, 0), (1, 1, 0), id="from an infeasible point far out"),
        pytest.param((1, 1, 0), (1, 1 + 1e-8, 0), id="leaves an equality"),
        pytest.param((1, 1, 0), (0, 0, -1), id="meets a bound"),
        pytest.param((1, 1, 0), (1, 1, 1), id="gains nothing"),
        pytest.param((1, 1, 0), (0, 0, 0), id="stands still"),
        pytest.param((np.nan, 1, 0), (1, 1, 0), id="not a number"),
    ],
)
def test_rejects_a_false_ray(x, direction):
    assert ray(UNBOUNDED, x, direction).ruling == Ruling.NO


def test_a_costless_direction_with_noise_is_no_ray():
    """The rows hold the third column, the only one with a cost, to at most 1."""
    model = Model([0, 0, -1], [[1, -1, 1], [-1, 1, 0]], row_upper=[1, 0])
    assert unboundedness(check(model), np.array([1, 1, 1e-12])).ruling != Ruling.YES
