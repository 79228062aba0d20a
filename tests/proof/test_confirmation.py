"""What the confirmation makes of a given basis or certificate, and of factors that are wrong."""

import numpy as np
import pytest
from delicate_lps import nested_permits

from lpcli import Model, read, solve
from lpcli.core.answers import Farkas, Ray, Solution
from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.proof.check import Check
from lpcli.proof.confirmation import BasisSolves, ConfirmedVertex
from lpcli.refine.confirming import confirmed
from lpcli.system.deadline import Deadline

INF = np.inf
STATES = {"b": BASIC, "l": AT_LOWER, "u": AT_UPPER, "z": AT_ZERO}
pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


def verdict_on(model, answer):
    return confirmed(Check(model.minimisation(), 1e-8), answer, Deadline())


def at(model, states):
    """The states are those of the columns, a space, and those of the rows. The values and duals start from zero."""
    basis = np.array([STATES[letter] for letter in states.replace(" ", "")], np.int8)
    return Solution(np.zeros(model.columns), np.zeros(model.rows), basis)


def pair(least, most):
    """x ≥ `least` as a sum of two fixed parts, and x ≤ `most`."""
    return Model([1, 0, 0], [[1, -1, -1], [1, 0, 0]], [0, -INF], [INF, most], [0, *least], [INF, *least])


# A vertex


def test_decimals_mean_what_they_say():
    model = pair((0.1, 0.2), 0.3)
    finding = verdict_on(model, at(model, "bll lb"))
    assert (finding.verdict, finding.gives_way, finding.point.objective) == ("optimal", False, 0.3)


@pytest.mark.parametrize("excess", [1e-9, 1e-13, 1e-20, 1e-28, 1e-40, 1e-80])
def test_no_violation_is_too_small_to_count(excess):
    model = pair((10.1, excess), 10.1)
    assert verdict_on(model, at(model, "bll lb")) is None
    slack = model.replace(column_lower=[0, 10.1, -excess], column_upper=[INF, 10.1, -excess])
    assert verdict_on(slack, at(slack, "bll lb")).verdict == "optimal"


@pytest.mark.parametrize("gain", [1e-9, 1e-20, 1e-40])
def test_nor_is_any_reduced_cost(gain):
    """Two ways to the same row cost 10.1, but the second also earns a little through a row of its own."""
    model = Model([10.1, 10.1, -gain], [[1, 1, 0], [0, -1, 1]], [1, 0], [1, 0], [0, 0, -INF])
    assert verdict_on(model, at(model, "blb ll")) is None
    assert verdict_on(model, at(model, "lbb ll")).verdict == "optimal"


@pytest.mark.parametrize("big", [1e7, 1e9])
def test_noise_that_big_ms_make_as_large_as_the_values_excuses_nothing(big):
    """The site is 10 − 10 with some noise, which four big Ms turn into more than the demand that is missed."""
    model = nested_permits(4, big).replace(column_upper=[*[INF] * 7, 20])
    assert verdict_on(model, at(model, "blbbbbbu uluuuubb")) is None
    assert verdict_on(model, at(model, "blbbbbbb uluuuulb")) is None


def test_a_row_of_tiny_terms_is_not_excused_by_a_large_one_beside_it():
    model = Model([1, 1], np.eye(2), [1e9, 1e-25])
    assert verdict_on(model, at(model, "bl lb")) is None
    assert verdict_on(model, at(model, "bb ll")).point.x.tolist() == [1e9, 1e-25]


def test_a_tie_holds_where_the_basis_magnifies_its_rounding():
    """The first two rows nearly cancel, and meet at (0.3, 0.7). So do the others, whichever way rounding falls."""
    A = [[1, 1], [1, 1.0000001], [1, 0], [1, 0]]
    model = Model([0, 0], A, [1, 1.00000007, 0.3, -INF], [1, 1.00000007, INF, 0.3])
    assert verdict_on(model, at(model, "bb llbb")).point.x.tolist() == [0.3, 0.7]


def test_the_objective_keeps_its_digits_through_cancellation():
    model = Model([1, -1], [[1, -1]], 0.1, column_lower=[0, 1e12], column_upper=[INF, 1e12])
    assert verdict_on(model, at(model, "bl l")).point.objective == pytest.approx(0.1, rel=1e-15)


@pytest.mark.parametrize("spoil", [0.0, -1.0, 2.0, np.nan])
def test_factors_that_are_wrong_confirm_nothing(spoil):
    model = Model([1], [[3]], 1)
    solves = BasisSolves(*2 * [lambda residual, _keeps_tiny: spoil * residual / 3])
    assert not ConfirmedVertex(Check(model.minimisation(), 1e-8), at(model, "b l"), solves).holds


@pytest.mark.parametrize("name", ["degen2", "25fv47", "scsd1", "ship04s"])
def test_a_public_optimum_is_confirmed_and_that_of_other_costs_is_not(public_model, name):
    model = read(public_model(name))
    basis = solve(model).basis.codes_for(model)
    start = Solution(np.zeros(model.columns), np.zeros(model.rows), basis)
    finding, exact = verdict_on(model, start), solve(model, exact=True)
    assert (finding.point.objective, finding.gives_way) == (exact.objective, False)
    other = solve(model.replace(c=np.random.default_rng(0).uniform(1, 2, model.columns))).basis.codes_for(model)
    assert verdict_on(model, Solution(start.x, start.y, other)) is None


# Long numbers


def test_the_last_digit_of_a_computed_number_is_noise_and_that_is_said():
    model = pair((1 / 3, 2 / 3 + 2e-16), 1)
    finding = verdict_on(model, at(model, "bll lb"))
    assert (finding.verdict, finding.gives_way) == ("optimal", True)


def test_equal_long_numbers_stand_for_the_same():
    model = pair((10 / 3, 1e-20), 10 / 3)
    assert verdict_on(model, at(model, "bll lb")) is None


@pytest.mark.parametrize(("step", "holds"), [(0.5, True), (1e-8, False)])
def test_a_basis_that_magnifies_the_last_digits_gets_no_excuse_from_them(step, holds):
    """The third column is the first but for its last digit, and the second differs from the first by a `step`."""
    A = [[1, 1, 1.00000000000001], [1, 1 + step, 1]]
    model = Model([2, 2 + step, 2], A, [2, 2 + step], [2, 2 + step], -INF)
    assert (verdict_on(model, at(model, "bbz ll")) is not None) == holds


# Certificates


def test_a_farkas_vector_is_made_exact_on_its_support():
    model = Model([0, 0], [[3, 3], [1, 1], [1, -1]], [4, -INF, -INF], [INF, 1, 5], -INF)
    finding = verdict_on(model, Farkas(np.array([1 / 3 + 1e-13, -1, 0])))
    assert (finding.verdict, finding.margin) == ("infeasible", pytest.approx(1 / 3))
    assert abs(3 * finding.farkas[0] + finding.farkas[1]) < 1e-15


def test_a_leftover_that_no_bound_absorbs_spoils_a_farkas_vector():
    """A parabola does pass through three readings a minute apart."""
    A = [[1, 1.7, 2.89], [1, 1.70000006, 2.890000204], [1, 1.70000012, 2.89000040800001]]
    model, y = Model([0, 0, 0], A, [61, 72, 90], [61, 72, 90], -INF), Farkas(np.array([1.0, -2, 1]))
    assert verdict_on(model, y) is None
    assert verdict_on(model.replace(column_lower=[-INF, -INF, -1e6], column_upper=[INF, INF, 1e6]), y).verdict


def test_a_margin_counts_however_small_it_is():
    model = nested_permits(2).replace(column_upper=[*[INF] * 5, 20])
    y = np.array([-1, 1, -1e-7, -1e-14, 1e-14, 0])
    assert verdict_on(model, Farkas(y)).margin == pytest.approx(30e-14)
    assert verdict_on(model.replace(column_upper=[*[INF] * 5, 50]), Farkas(y)) is None


@pytest.mark.parametrize(("entry", "verdict"), [(-1e-20, "unbounded"), (1e-20, None)])
def test_the_least_entry_can_stop_a_ray(entry, verdict):
    model = Model([-1, 0, 0], [[1, -1, 0], [1, 0, -1], [1, -1, entry]], [0, 0, -INF], [0, 0, 1])
    finding = verdict_on(model, Ray(np.zeros(3), np.ones(3)))
    assert (finding and finding.verdict) == verdict


def test_a_ray_needs_a_point_that_is_feasible_to_the_last():
    model = Model([0, 0, -1], [[1, 1, 0]], row_upper=10, column_lower=[10, 1e-20, 0])
    assert verdict_on(model, Ray(np.array([10, 1e-20, 0]), np.array([0.0, 0, 1]))) is None
