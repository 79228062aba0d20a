"""Models whose answer hangs on an error far below any tolerance, and ordinary ones to hide them in."""

from random import Random

import numpy as np
from scipy import sparse

from lpcli import Model

INF = np.inf


def nested_permits(depth, big=1e7, land=10.0, lease=None):
    """Making needs a permit, that another, and the last one land, each through a big M. The lease takes all the land.

    So the demand of 50 is bought at 30: the optimum is 1500 + land. A miss of 50 / big ** depth would save the 1500.
    """
    A = np.zeros((depth + 4, depth + 4))  # the columns are two crops, the site, the permits, and what is bought
    A[0, :3], A[1, :2], A[-2, -2:], A[-1, [0, 1, -2, -1]] = 1, 1, 1, (3, 2, 1, 1)
    for k in range(depth):
        A[2 + k, 2 + k : 4 + k] = -big, 1
    lower = [-INF, land if lease is None else lease, *[-INF] * depth, 50, -INF]
    return Model([1, 2, 1, *[0] * depth, 30], A, lower, [land, INF, *[0] * depth, INF, 200])


def census(degree=5, seed=0):
    """A polynomial in thousands of years through yearly figures, printed to 15 digits; its cost is the next year's."""
    random, years = Random(seed), (1990 + np.arange(degree + 2)) / 1000
    powers = printed(np.vander(years, degree + 1, increasing=True), 15)
    figures = [round(random.uniform(50, 99), 2) for _ in years[1:]]
    A = np.column_stack((powers, -np.eye(degree + 2)[-1]))
    return Model(np.eye(degree + 2)[-1], A, [*figures, 0], [*figures, 0], -INF)


def ordinary(rows, seed=0):
    """A banded covering model in small whole numbers."""
    random, columns = np.random.default_rng(seed), 3 * rows // 2
    places = ((np.arange(columns) * 2 // 3)[:, None] + [0, 1, 4]).ravel() % rows
    A = sparse.csc_array((random.integers(1, 6, places.size), (places, np.repeat(np.arange(columns), 3))))
    return Model(random.integers(1, 9, columns), A, random.integers(1, 30, rows), INF, 0, 100)


def side_by_side(*parts):
    def joined(name):
        return np.concatenate([getattr(part, name) for part in parts])

    limits = map(joined, ("row_lower", "row_upper", "column_lower", "column_upper"))
    return Model(joined("c"), sparse.block_diag([part.A for part in parts]), *limits)


def with_row(model, entries, lower=-INF, upper=INF):
    """`entries` is by column."""
    row = np.zeros((1, model.columns))
    row[0, list(entries)] = list(entries.values())
    limits = [*model.row_lower, lower], [*model.row_upper, upper], model.column_lower, model.column_upper
    return Model(model.c, sparse.vstack((model.A, row)), *limits)


def printed(numbers, digits):
    return np.vectorize(lambda number: float(f"{number:.{digits}g}"))(numbers)


def in_other_units(model, digits):
    """Each row and column times a random factor, and each number then printed: what cancelled now only nearly does."""
    random = np.random.default_rng(0)
    r, s = random.uniform(0.5, 2, model.rows), random.uniform(0.5, 2, model.columns)
    A = sparse.csc_array(sparse.diags_array(r) @ model.A @ sparse.diags_array(s))
    A.data = printed(A.data, digits)
    vectors = model.c * s, model.row_lower * r, model.row_upper * r, model.column_lower / s, model.column_upper / s
    c, *limits = (printed(vector, digits) for vector in vectors)
    return Model(c, A, *limits, sense=model.sense, constant=model.constant)
