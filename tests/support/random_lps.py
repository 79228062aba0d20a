"""Seeded linear programs. Except from `unplanted_lp`, their answer is known by construction.

All data are small integers times powers of two, so the planted answer is exact in floating point.
"""

from dataclasses import dataclass

import numpy as np

from lpcli import Model

ONE_SIDED = ("lower", "upper")
ANY_BOUNDS = (*ONE_SIDED, "boxed", "free", "fixed")


@dataclass(frozen=True)
class Family:
    columns: tuple[str, ...] = ("lower",)  # the kinds of bounds to draw from
    rows: tuple[str, ...] = (*ONE_SIDED, "fixed")
    degenerate: float = 0.0  # the share of active bounds with no multiplier
    dependent_rows: int = 0
    exponent: int = 0  # rows and columns are scaled by up to this power of two, either way
    density: float = 0.4


FAMILIES = {
    "plain": Family(),
    "degenerate": Family(degenerate=0.5),
    "rank-deficient": Family(rows=("fixed",), dependent_rows=3),
    "badly-scaled": Family(exponent=10),
    "free": Family(columns=("lower", "free")),
    "boxed": Family(columns=("boxed", "upper")),
    "ranged": Family(rows=("boxed",)),
    "mixed": Family(ANY_BOUNDS, ANY_BOUNDS, degenerate=0.2, dependent_rows=1, density=0.2),
}


@dataclass(frozen=True)
class Planted:
    """A model with an optimal pair. The duals y are those of `model.minimisation()`."""

    model: Model
    x: np.ndarray
    y: np.ndarray

    @property
    def objective(self):
        return self.model.c @ self.x + self.model.constant


def integer_matrix(rng, rows, columns, density):
    return rng.integers(-5, 6, (rows, columns)) * (rng.random((rows, columns)) < density) * 1.0


def optimal_lp(family, seed, rows=8, columns=12):
    """Odd seeds maximise."""
    rng, shape = np.random.default_rng(seed), FAMILIES[family]
    A = integer_matrix(rng, rows, columns, shape.density)
    A = np.vstack((A, integer_matrix(rng, shape.dependent_rows, rows, 0.4) @ A))
    x = rng.integers(-4, 9, columns) * 1.0
    lower, upper, z = _bounds_around(rng, x, shape.columns, shape.degenerate)
    row_lower, row_upper, y = _bounds_around(rng, A @ x, shape.rows, shape.degenerate)
    R, C = (2.0 ** rng.integers(-shape.exponent, shape.exponent + 1, size) for size in A.shape)
    sense, sign = ("max", -1) if seed % 2 else ("min", 1)
    bounds = row_lower * R, row_upper * R, lower / C, upper / C
    model = Model(sign * (A.T @ y + z) * C, R[:, None] * A * C, *bounds, sense=sense, constant=rng.integers(-9, 10))
    return Planted(model, x / C, y / R)


def _bounds_around(rng, values, kinds, degenerate):
    """Bounds that the values satisfy, and multipliers that are complementary to them."""
    size = len(values)
    kind, side = rng.choice(kinds, size), rng.choice([-1, 0, 1], size)  # +1 rests on the lower bound
    lower = np.where((side == 1) | (kind == "fixed"), values, values - rng.integers(1, 6, size))
    upper = np.where((side == -1) | (kind == "fixed"), values, values + rng.integers(1, 6, size))
    lower[np.isin(kind, ("upper", "free"))] = -np.inf
    upper[np.isin(kind, ("lower", "free"))] = np.inf
    active = (np.where(side == 1, lower, upper) == values) & (rng.random(size) >= degenerate)
    return lower, upper, side * active * rng.integers(1, 6, size) * 1.0


def infeasible_lp(family, seed, **sizes):
    """A last row asks for an objective better than the optimum."""
    planted = optimal_lp(family, seed, **sizes)
    model = planted.model
    cost = model.sign * model.c
    return model.replace(
        A=np.vstack((model.A.toarray(), cost)),
        row_lower=np.append(model.row_lower, -np.inf),
        row_upper=np.append(model.row_upper, cost @ planted.x - 1),
        row_names=None,
    )


def unbounded_lp(family, seed, **sizes):
    """Two more columns cancel in every row, and together they improve the objective."""
    model = optimal_lp(family, seed, **sizes).model
    column = integer_matrix(np.random.default_rng([seed, 1]), model.rows, 1, 0.6)
    return model.replace(
        c=np.append(model.c, [2 * model.sign, -3 * model.sign]),
        A=np.hstack((model.A.toarray(), column, -column)),
        column_lower=np.append(model.column_lower, [0, 0]),
        column_upper=np.append(model.column_upper, [np.inf, np.inf]),
        column_names=None,
        integer=False,
    )


def unplanted_lp(seed, rows, columns):
    """Any verdict may come out. Small integer bounds make ties common, and some rows depend on the others."""
    rng = np.random.default_rng([seed, 2])
    A = integer_matrix(rng, rows, columns, rng.choice([0.2, 0.5, 1.0]))
    A = np.vstack((A, integer_matrix(rng, rng.integers(3), rows, 0.4) @ A))
    spread = rng.choice([0, 1, 9])
    bounds = (*_any_bounds(rng, len(A), spread), *_any_bounds(rng, columns, spread))
    return Model(integer_matrix(rng, 1, columns, 0.8)[0], A, *bounds, sense="max" if seed % 2 else "min")


def _any_bounds(rng, size, spread):
    kind = rng.choice(ANY_BOUNDS, size, p=rng.dirichlet([3, 3, 3, 1, 1]))
    lower = rng.integers(-spread, spread // 2 + 1, size) * 1.0
    upper = lower + (kind != "fixed") * rng.integers(0, 2 * spread + 2, size)
    lower[np.isin(kind, ("upper", "free"))] = -np.inf
    upper[np.isin(kind, ("lower", "free"))] = np.inf
    return lower, upper


def badly_scaled(model, seed, exponent):
    """The same model, with rows and columns scaled by up to this power of two, either way."""
    rng = np.random.default_rng([seed, 3])
    R, C = (2.0 ** rng.integers(-exponent, exponent + 1, size) for size in (model.rows, model.columns))
    return model.replace(
        c=model.c * C,
        A=R[:, None] * model.A.toarray() * C,
        row_lower=model.row_lower * R,
        row_upper=model.row_upper * R,
        column_lower=model.column_lower / C,
        column_upper=model.column_upper / C,
    )


def magnified(model, factor):
    """Every bound, and so every point and the objective, times the factor."""
    parts = ("row_lower", "row_upper", "column_lower", "column_upper", "constant")
    return model.replace(**{part: factor * getattr(model, part) for part in parts})


def scattered_model(rows):
    """Its factor fills in, which brings in BLAS."""
    rng, columns = np.random.default_rng(0), 2 * rows
    A = np.zeros((rows, columns))
    A[rng.integers(rows, size=(5, columns)), np.arange(columns)] = rng.uniform(1, 2, size=(5, columns))
    return Model(rng.uniform(1, 2, columns), A, *[A.sum(axis=1)] * 2)
