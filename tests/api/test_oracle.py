import math

import numpy as np
import pytest

from lpcli import ModelError, OptionError, minimize_with_oracle


def cross_polytope(x):
    """‖x‖₁ ≤ 1, which is 2ⁿ inequalities."""
    return (np.sign(x), 1.0) if np.abs(x).sum() > 1 else None


@pytest.mark.parametrize("c", [[2], [1, -3], [1, -2, 5, 0, 3]])
def test_the_bounds_enclose_the_optimum(c):
    result, optimum = minimize_with_oracle(c, cross_polytope, 10), -np.abs(c).max()
    assert result.status == "optimal"
    assert result.lower_bound - 1e-12 <= optimum <= result.objective == pytest.approx(optimum, rel=1e-7)
    assert cross_polytope(result.x) is None
    assert result.objective == pytest.approx(c @ result.x)


def test_the_ball_is_a_constraint():
    assert minimize_with_oracle([3, 4], lambda x: None, 2).objective == pytest.approx(-10)


def test_with_no_costs_it_finds_a_point():
    result = minimize_with_oracle([0, 0], lambda x: ([-1, 0], -3) if x[0] < 3 else None, 10)
    assert (result.status, result.x[0] >= 3) == ("optimal", True)


def test_a_set_outside_the_ball_gets_no_verdict():
    result = minimize_with_oracle([1, 1], lambda x: ([-1, 0], -30) if x[0] < 30 else None, 10)
    assert (result.status, result.x, result.objective) == ("numerical_failure", None, None)
    assert "no point" in result.message


def test_a_limit_keeps_the_best_point_and_a_valid_bound():
    result = minimize_with_oracle([1, -3], cross_polytope, 10, max_iter=12)
    assert (result.status, result.iterations) == ("iteration_limit", 12)
    assert result.lower_bound <= -3 <= result.objective
    assert minimize_with_oracle([1, -3], cross_polytope, 10, time_limit=1e-9).status == "time_limit"


def test_an_oracle_may_overwrite_its_argument():
    def careless(x):
        reply = cross_polytope(x)
        x[:] = math.nan
        return reply

    assert minimize_with_oracle([1, -3], careless, 10).objective == pytest.approx(-3)


def test_the_oracles_own_error_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        minimize_with_oracle([1], lambda x: 1 / 0, 1)


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (True, "must return None or"),
        (False, "must return None or"),
        (([1, 0], "low"), "must return None or"),
        (([1, 0], -1, 2), "must return None or"),
        (([1, 0, 0], -1), "2 finite numbers"),
        (([math.nan, 0], -1), "2 finite numbers"),
        (([1, 0], -math.inf), "beta finite"),
        (([1, 0], 5), "not violated"),
    ],
)
def test_a_bad_reply_is_named(reply, cause):
    with pytest.raises(ModelError, match=cause):
        minimize_with_oracle([1, 1], lambda x: reply, 1)


@pytest.mark.parametrize("radius", [0, -1, math.inf, math.nan, "1", None])
def test_a_bad_radius_is_named(radius):
    with pytest.raises(OptionError, match="radius"):
        minimize_with_oracle([1], cross_polytope, radius)


@pytest.mark.parametrize("c", [[], [math.nan], [[1, 2], [3, 4]]])
def test_bad_costs_are_refused(c):
    with pytest.raises(ModelError):
        minimize_with_oracle(c, cross_polytope, 1)
