import numpy as np
import pytest

import lpcli


@pytest.fixture(params=["min", "max"])
def lp(request):
    """Rows ≤, ≥, =, ranged and empty; columns boxed, one-sided, free, fixed and in no row. Its duals are unique."""
    rng = np.random.default_rng(3)
    A = rng.normal(size=(9, 10))
    A[-1], A[:, -1] = 0, 0
    inf = np.inf
    lower, upper = [-1, -2, 0, -inf, -inf, 0.5, -1, -1, -3, -1], [1, 2, inf, 2, inf, 0.5, 1, 3, 1, 4]
    centre = A @ np.full(10, 0.5)
    below, above = np.array([[inf, inf, 1, 1, 0, 1, 2, 1, inf], [1, 1, inf, inf, 0, 1, 1, 2, 1]])
    c = rng.normal(size=10)
    return lpcli.Model(c, A, centre - below, centre + above, lower, upper, sense=request.param, constant=7)


@pytest.fixture
def larger_lp():
    """A solve from nothing takes dozens of pivots, and one after a small change takes a few."""
    rng = np.random.default_rng(0)
    A = rng.uniform(1, 9, (40, 60)) * (rng.random((40, 60)) < 0.3)
    return lpcli.Model(rng.uniform(1, 2, 60), A, row_lower=rng.uniform(50, 60, 40), column_upper=30)
