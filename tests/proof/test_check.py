import numpy as np
import pytest
from random_lps import FAMILIES, optimal_lp

from lpcli import Model
from lpcli.core.answers import Ruling, Solution
from lpcli.core.states import AT_LOWER, BASIC
from lpcli.proof.check import Check

INF = np.inf
VERTEX = Model([2, 3], [[1, 1], [1, 2], [1, 0]], [3, 4, -INF], [INF, INF, 9])  # only x = (2, 1), y = (1, 1, 0)


def vector(*entries):
    return np.array(entries, float)


def measure(model, x, y, basis=None, tol=1e-8):
    with np.errstate(all="ignore"):
        candidate = Solution(np.array(x, float), np.array(y, float), basis and np.array(basis, np.int8))
        return Check(model.minimisation(), tol).measure(candidate)


def accepts(model, x, y):
    return measure(model, x, y).ruling == Ruling.YES


def objections(point):
    """The ruling, and the words of each measure that objects."""
    return point.ruling, [measure.fault for measure in point.measures if measure.ruling != Ruling.YES]


def assert_only_doubt(point, words):
    ruling, faults = objections(point)
    assert ruling == Ruling.IN_DOUBT
    assert [words in fault for fault in faults] == [True]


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


@pytest.mark.parametrize("origin", [0, 1.7e9, 1.7e12, 1e14])
def test_no_distance_from_the_origin_hides_a_violation(origin):
    point = measure(Model([0, 0], [[1, -1]], 61), [origin + 60, origin], [0])
    assert (point.ruling, point.quality.row_violation, point.is_feasible) == (Ruling.NO, 1, False)


def test_a_large_limit_does_not_hide_a_violation():
    assert measure(Model([0], [[1]], 1e10), [1e10 - 0.001], [0]).ruling == Ruling.NO


def test_a_violation_that_only_rounding_excuses_is_in_doubt():
    point = measure(Model([0, 0], [[1, -1]], 61), [1e18, 1e18], [0])
    assert_only_doubt(point, "only the size of its terms")
    assert not point.is_feasible


def test_the_rounding_of_large_values_is_no_fault():
    assert accepts(Model([0, 0], [[1, 1]], 3e14, 3e14), [1e14, np.nextafter(2e14, 0)], [0])


def test_an_invisible_violation_beside_a_big_m_is_in_doubt():
    """The switch that is all but off lets 100 through, although its master is off."""
    model = Model([0, 0, 0], [[1, -1e15, 0], [0, 1, -1]], row_upper=0, column_upper=[100, 1, 0])
    assert_only_doubt(measure(model, [100, 1e-13, 0], [0, 0]), "a mere")


def test_a_loose_tolerance_raises_no_doubt_about_small_errors():
    x, y = [2 - 1e-9, 1], [1, 1, 0]
    assert (measure(VERTEX, x, y).ruling, measure(VERTEX, x, y, tol=1e-6).ruling) == (Ruling.IN_DOUBT, Ruling.YES)


def flat_line(times):
    """The least absolute error of a line through two points. The candidate is the flat one, which misses by 10."""
    rows = [[1, times[0], 1, -1, 0, 0], [1, times[1], 0, 0, 1, -1]]
    model = Model([0, 0, 1, 1, 1, 1], rows, [0, 10], [0, 10], [-INF, -INF, 0, 0, 0, 0])
    return measure(model, [0, 0, 0, 0, 10, 0], [-1, 1])


def test_large_entries_do_not_hide_a_reduced_cost():
    assert flat_line([1.7e12, 1.7e12 + 1]).ruling == Ruling.NO


def test_a_tiny_reduced_cost_of_a_free_column_is_in_doubt():
    assert_only_doubt(flat_line([1.7, 1.7 + 1e-11]), "small reduced cost")


def test_a_reduced_cost_that_only_rounding_excuses_is_in_doubt():
    assert_only_doubt(flat_line([1e16, 1e16 + 2]), "only the size of its terms")


def test_an_objective_that_is_a_difference_of_huge_terms_is_in_doubt():
    model = Model([1, -1], [[1, -1]], 0.5, column_lower=[0, 1e12])
    assert_only_doubt(measure(model, [1e12 + 0.5, 1e12], [1]), "difference of huge terms")


def test_a_tiny_objective_is_measured_in_its_own_unit():
    model = Model([1e-12], [[1]], 50, column_upper=100)
    assert_only_doubt(measure(model, [60], [1e-12]), "proved only to within")


def test_a_vertex_must_be_where_its_basis_says():
    model, basis = Model([0], [[1]], 1, 5), [BASIC, AT_LOWER]
    assert [measure(model, [x], [0], basis).ruling for x in (1, 2)] == [Ruling.YES, Ruling.NO]
    assert measure(model, [1], [0], [BASIC, BASIC]).ruling == Ruling.NO
