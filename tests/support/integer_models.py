"""Small integer programs whose answers can be worked out by hand."""

import numpy as np

from lpcli import Model

# Both plants must open, for 400. The relaxation opens a fifth of the first, for 320.
PLANTS = Model(
    [100, 150, 3, 2],
    [[0, 0, 1, 1], [-50, 0, 1, 0], [0, -60, 0, 1]],
    row_lower=[70, -np.inf, -np.inf],
    row_upper=[np.inf, 0, 0],
    column_upper=[1, 1, np.inf, np.inf],
    integer=[True, True, False, False],
    column_names=["open_a", "open_b", "a", "b"],
    row_names=["demand", "cap_a", "cap_b"],
)
# The optimum is 20, at (4, 0). The relaxation has 21, at (3, 1.5).
LOTS = Model([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], sense="max", integer=True)
ODD = Model([1, 1], [[2, 2]], 3, 3, sense="max", integer=True)  # only integrality is at fault
OVERBOOKED = PLANTS.replace(row_lower=[200, -np.inf, -np.inf])  # so is its relaxation
ENDLESS = Model([1, 1], [[2, -2]], row_upper=1, sense="max", integer=True)


def market_split(rows=5, seed=0):
    """Its bound stays at 1 for a very long search, while points are easy to find (Cornuéjols and Dawande 1999)."""
    shares = np.random.default_rng(seed).integers(0, 100, (rows, 10 * (rows - 1)))
    is_choice = np.arange(shares.shape[1] + 2 * rows) < shares.shape[1]
    A, halves = np.hstack((shares, np.eye(rows), -np.eye(rows))), shares.sum(axis=1) // 2
    return Model(~is_choice, A, halves, halves, 0, np.where(is_choice, 1, np.inf), integer=is_choice, constant=1)
