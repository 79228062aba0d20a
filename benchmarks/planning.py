"""A multi-period production plan of any length: multi-level lot sizing without set-ups (Billington et al. 1983).

In each period t, for each product p and resource r, at least cost:

    stock[p, t−1] + make[p, t] + buy[p, t] − Σq parts[p, q]·make[q, t] − stock[p, t] = demand[p, t]
    Σp hours[r, p]·make[p, t] − overtime[r, t] ≤ capacity[r, t]
    Σp volume[p]·stock[p, t] ≤ warehouse

Demand is seasonal and exceeds capacity at its peaks, so that stock is built up before them. Buying is dear and
unlimited, so every plan has an optimum.
"""

import numpy as np
import scipy.sparse

from lpcli import Model
from lpcli.numeric.arrays import Reals

PRODUCTS, RESOURCES = 100, 20
LEVELS = 4  # of the bill of materials; a product is made of parts from the next level
PARTS_EACH, RESOURCES_EACH = 3, 3  # what making one product takes
PERIODS_A_YEAR = 52
SEASONAL_SWING = 0.4  # of demand, about its mean
SPARE_CAPACITY = 1.05  # over the mean load
MOST_OVERTIME = 0.15  # of capacity
WAREHOUSE_PERIODS = 2.0  # of mean output, that the warehouse holds
HOLDING_RATE, BUYING_MARKUP, OVERTIME_WAGE = 0.01, 2.5, 1.5  # the first two as multiples of a product's value


def planning_model(nonzeros: int, seed: int = 0) -> Model:
    """About this many nonzeros. The seed decides the factory; the size, only the number of periods."""
    random = np.random.default_rng(seed)
    parts, hours = _bill_of_materials(random), _routings(random)
    volume, work_cost = random.uniform(0.5, 2, PRODUCTS), random.uniform(2, 10, PRODUCTS)
    mean_demand = random.uniform(20, 100, PRODUCTS)
    net_output = np.eye(PRODUCTS) - parts
    mean_output, value = np.linalg.solve(net_output, mean_demand), np.linalg.solve(net_output.T, work_cost)
    capacity, warehouse = SPARE_CAPACITY * hours @ mean_output, WAREHOUSE_PERIODS * volume @ mean_output

    own, carried = _period_blocks(net_output, hours, volume)
    periods = max(1, round(nonzeros / (own.nnz + carried.nnz)))
    same, previous = scipy.sparse.eye_array(periods), scipy.sparse.eye_array(periods, k=-1)
    A = scipy.sparse.kron(same, own, format="csc") + scipy.sparse.kron(previous, carried, format="csc")

    demand = mean_demand * _seasons(random, periods)
    limits = np.append(capacity, warehouse) * random.uniform(0.95, 1.05, (periods, RESOURCES + 1))
    costs = np.concatenate((work_cost, HOLDING_RATE * value, BUYING_MARKUP * value, np.full(RESOURCES, OVERTIME_WAGE)))
    return Model(
        (costs * random.uniform(0.9, 1.1, (periods, len(costs)))).ravel(),
        A,
        row_lower=np.hstack((demand, np.full_like(limits, -np.inf))).ravel(),
        row_upper=np.hstack((demand, limits)).ravel(),
        column_upper=np.tile(np.append(np.full(3 * PRODUCTS, np.inf), MOST_OVERTIME * capacity), periods),
        name="planning",
    )


def _bill_of_materials(random: np.random.Generator) -> Reals:
    parts, width = np.zeros((PRODUCTS, PRODUCTS)), PRODUCTS // LEVELS
    for product in range(PRODUCTS - width):
        next_level = (product // width + 1) * width
        parts[next_level + random.choice(width, PARTS_EACH, replace=False), product] = random.integers(1, 3, PARTS_EACH)
    return parts


def _routings(random: np.random.Generator) -> Reals:
    hours = np.zeros((RESOURCES, PRODUCTS))
    for product in range(PRODUCTS):
        used = random.choice(RESOURCES, RESOURCES_EACH, replace=False)
        hours[used, product] = random.uniform(0.1, 2, RESOURCES_EACH)
    return hours


def _period_blocks(
    net_output: Reals, hours: Reals, volume: Reals
) -> "tuple[scipy.sparse.coo_array[np.float64], scipy.sparse.coo_array[np.float64]]":
    """The entries of a period's rows in its own columns (make, stock, buy, overtime), and in those before them."""
    balances, loads, warehouse = slice(PRODUCTS), slice(PRODUCTS, -1), -1
    make, stock, buy = (slice(k * PRODUCTS, (k + 1) * PRODUCTS) for k in range(3))
    own, carried = np.zeros((2, PRODUCTS + RESOURCES + 1, 3 * PRODUCTS + RESOURCES))
    own[balances, make], own[balances, stock], own[balances, buy] = net_output, -np.eye(PRODUCTS), np.eye(PRODUCTS)
    own[loads, make], own[loads, -RESOURCES:] = hours, -np.eye(RESOURCES)
    own[warehouse, stock] = volume
    carried[balances, stock] = np.eye(PRODUCTS)
    return scipy.sparse.coo_array(own), scipy.sparse.coo_array(carried)


def _seasons(random: np.random.Generator, periods: int) -> Reals:
    """Each product's demand in each period, as a multiple of its mean. The products peak in the same quarter."""
    years = np.arange(periods)[:, None] / PERIODS_A_YEAR - random.uniform(0, 0.25, PRODUCTS)
    factors: Reals = (1 + SEASONAL_SWING * np.sin(2 * np.pi * years)) * random.uniform(0.8, 1.2, years.shape)
    return factors
