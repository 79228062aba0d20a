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


@pytest.fixture(params=["min", "max"])
def mip(request):
    """Three knapsack rows on 14 binaries and a continuous column. The root's relaxation does not settle it."""
    rng, sign = np.random.default_rng(1), 1 if request.param == "max" else -1
    A = rng.uniform(10, 30, (3, 15))
    c = A.mean(axis=0) + rng.uniform(0, 2, 15)
    c[-1] /= 2
    limits = {"row_upper": A.sum(axis=1) / 2, "column_upper": 1}
    return lpcli.Model(sign * c, A, **limits, integer=np.arange(15) < 14, sense=request.param, constant=7)


@pytest.fixture
def optimum(mip):
    """The best objective of `mip` and its point, by trying every choice of the binaries."""
    A, choices = mip.A.toarray(), np.arange(2**14)[:, None] >> np.arange(14) & 1
    rest = ((mip.row_upper - choices @ A[:, :-1].T) / A[:, -1]).min(axis=1)
    points = np.column_stack([choices, rest.clip(max=1)])[rest >= 0]
    x = points[np.argmin(mip.sign * points @ mip.c)]
    return mip.c @ x + mip.constant, x.tolist()


@pytest.fixture
def larger_lp():
    """A solve from nothing takes dozens of pivots, and one after a small change takes a few."""
    rng = np.random.default_rng(0)
    A = rng.uniform(1, 9, (40, 60)) * (rng.random((40, 60)) < 0.3)
    return lpcli.Model(rng.uniform(1, 2, 60), A, row_lower=rng.uniform(50, 60, 40), column_upper=30)
