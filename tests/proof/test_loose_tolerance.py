"""A loose `tol` buys speed from an interior method. It must not make a vertex, or a bound, false."""

import numpy as np
import pytest

from lpcli import Model, solve


def readings(seed, count):
    return np.random.default_rng(seed).integers(2000, 10000, count) / 100


def least_worst_error(seed):
    """A quartic in the calendar year. Its columns are so alike that a tiny wrong sign hides a far better vertex."""
    values, powers = readings(seed, 9), np.vander(np.arange(2000.0, 2009), 5, increasing=True)
    A = np.column_stack((np.vstack((powers, -powers)), -np.ones(18)))
    return Model([0] * 5 + [1], A, row_upper=np.concatenate((values, -values)), column_lower=[-np.inf] * 5 + [0])


def least_total_error(seed):
    """A quartic in thousands of years. Its free weights are huge, so they magnify a small reduced cost."""
    values, powers = readings(seed, 12), np.vander(np.arange(1977, 1989) / 1000, 5, increasing=True)
    A = np.hstack((powers, np.eye(12), -np.eye(12)))
    return Model([0] * 5 + [1] * 24, A, values, values, [-np.inf] * 5 + [0] * 24)


@pytest.mark.parametrize("tol", [1e-6, 1e-4])
@pytest.mark.parametrize("seed", range(4))
def test_a_vertex_is_the_optimum_at_any_tolerance(seed, tol):
    model = least_worst_error(seed)
    assert solve(model, tol=tol).objective == pytest.approx(solve(model, exact=True).objective, rel=1e-5)


@pytest.mark.parametrize("seed", range(1, 5))
def test_a_bound_is_true_at_any_tolerance(seed):
    model = least_total_error(seed)
    bounds = [solve(model, method="pc", tol=1e-6, max_iter=limit).bound for limit in range(8)]
    assert max(bound for bound in bounds if bound is not None) <= solve(model, exact=True).objective
