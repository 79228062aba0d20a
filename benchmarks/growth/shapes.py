"""Ordinary models with a long row, a long column or a long chain: what makes a careless loop quadratic.

Each has about n rows or columns, and a few times n nonzeros.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.sparse as sp

from lpcli import Model

INF = np.inf
SHAPES: dict[str, Callable[[int], Model]] = {}


def shape(build: Callable[[int], Model]) -> Callable[[int], Model]:
    SHAPES[build.__name__] = build
    return build


def _draw(*size: int, seed: int = 0) -> Any:
    return np.random.default_rng(seed).random(size) + 0.1


def _steps(n: int) -> Any:
    """Row t is xₜ − xₜ₋₁."""
    return sp.eye_array(n) - sp.eye_array(n, k=-1)


def _ones(n: int) -> Any:
    return sp.coo_array(np.ones((n, 1)))


@shape
def knapsack(n: int) -> Model:
    """One dual pivot passes thousands of breakpoints."""
    return Model(_draw(n), _draw(1, n, seed=1), row_upper=n / 8, column_upper=1, sense="max")


@shape
def three_budgets(n: int) -> Model:
    return Model(_draw(n), _draw(3, n, seed=1), row_upper=n / 8, column_upper=1, sense="max")


@shape
def free_fillers(n: int) -> Model:
    """Half of the columns cost nothing, so each is a slack of the same long row."""
    return Model(_draw(n) * (np.arange(n) % 2), _draw(1, n, seed=1), n / 2, n / 2, column_upper=1)


@shape
def all_but_one(n: int) -> Model:
    """The row implies the lower bound of every column."""
    return Model(_draw(n), np.ones((1, n)), n - 1, n - 1, column_upper=1)


@shape
def rising_peak(n: int) -> Model:
    """Capacity is at least each hour's demand, and each hour tightens it."""
    return Model([1], _ones(n), row_lower=1 + np.arange(n) / n)


@shape
def equal_shares(n: int) -> Model:
    A = sp.hstack([-_ones(n), sp.eye_array(n)])
    return Model(np.r_[-1, np.zeros(n)], A, 0, 0, 0, np.r_[INF, 2 - np.arange(n) / n])


@shape
def peak_of_a_chain(n: int) -> Model:
    """Each level follows from the one before, and then tightens the peak."""
    A = sp.block_array([[None, _steps(n)], [_ones(n), -sp.eye_array(n)]])
    return Model(np.r_[1, np.zeros(n)], A, np.r_[np.ones(n), np.zeros(n)], np.r_[np.ones(n), np.full(n, INF)])


@shape
def capacity_or_shortfall(n: int) -> Model:
    return Model(np.r_[n / 4, _draw(n)], sp.hstack([_ones(n), sp.eye_array(n)]), row_lower=_draw(n, seed=1))


@shape
def linked_workshops(n: int) -> Model:
    """Equal blocks under one budget: it folds, and the crossover must then break the symmetry."""
    block, count = np.array([[8, 2, 4, 1], [4, 3, 2, 2], [2, 1, 1, 3]]), n // 4
    A = sp.vstack([sp.kron(sp.eye_array(count), block), _ones(4 * count).T])
    limits = np.r_[np.tile([400, 280, 130], count), 15 * n]
    return Model(np.tile([70, 30, 25, 20], count), A, row_upper=limits, sense="max")


@shape
def equal_scenarios(n: int) -> Model:
    """The dual of `linked_workshops`: equal blocks that share a column, so that their duals need the pushes."""
    workshops = linked_workshops(n)
    return Model(workshops.row_upper, workshops.A.T, row_lower=workshops.c)


@shape
def two_depots(n: int) -> Model:
    A = sp.vstack([sp.kron(sp.eye_array(2), _ones(n).T), sp.hstack([sp.eye_array(n)] * 2)])
    demand = _draw(n, seed=1)
    return Model(_draw(2 * n), A, np.r_[0, 0, demand], np.r_[0.2 * n, 0.5 * n, demand])


@shape
def inventory(n: int) -> Model:
    """Make or store, period by period."""
    demand, costs = _draw(n, seed=1), np.r_[_draw(n), np.full(n, 0.05)]
    return Model(costs, sp.hstack([sp.eye_array(n), -_steps(n)]), demand, demand, 0, 2)


@shape
def one_delivery(n: int) -> Model:
    """Stock is built up for the last period. Presolve merges all the balances into one row."""
    demand, costs = np.r_[np.zeros(n - 1), n / 2], np.r_[_draw(n), np.full(n, 1 / n)]
    return Model(costs, sp.hstack([sp.eye_array(n), -_steps(n)]), demand, demand, 0, np.repeat([1, INF], n))


@shape
def rising_chain(n: int) -> Model:
    return Model(_draw(n), _steps(n), row_lower=1)


@shape
def overfull_chain(n: int) -> Model:
    """It is infeasible, and the conflict holds every row."""
    return Model(np.ones(n), _steps(n), row_lower=1, column_upper=np.r_[np.full(n - 1, INF), n - 1])


@shape
def endless_chain(n: int) -> Model:
    """It is unbounded, and the ray moves every column."""
    return Model(_draw(n), _steps(n).tocsr()[1:], -1, 1, sense="max")


@shape
def ring(n: int) -> Model:
    """A flow round a cycle, whose rows are dependent."""
    A = _steps(n) - sp.eye_array(n, k=n - 1)
    supply = A @ (10 * _draw(n, seed=1)).round()
    return Model(_draw(2 * n), sp.hstack([A, -A]), supply, supply)


@shape
def median_line(n: int) -> Model:
    """A fit with the least absolute errors: two dense, free columns."""
    A, y = sp.hstack([_ones(n), _draw(n, 1), sp.eye_array(n), -sp.eye_array(n)]), _draw(n, seed=1)
    return Model(np.r_[0, 0, np.ones(2 * n)], A, y, y, np.r_[-INF, -INF, np.zeros(2 * n)])


@shape
def tangents(n: int) -> Model:
    """Two columns, and a row for each tangent of a circle."""
    angles = np.linspace(0, 2 * np.pi, n, endpoint=False)
    return Model([1, 2], np.c_[np.cos(angles), np.sin(angles)], row_upper=1, column_lower=-INF)


@shape
def arrowhead(n: int) -> Model:
    """A dense row and a dense column, which cross."""
    A = sp.block_array([[sp.eye_array(n), -_draw(n, 1)], [_draw(1, n, seed=1), np.ones((1, 1))]])
    return Model(np.r_[_draw(n, seed=2), -n / 20], A, row_upper=np.r_[np.zeros(n), n / 8], sense="max")
