"""Proofs that there is no optimum, from differences of iterates (Applegate, Díaz, Lu and Lubin 2024).

Without a fixed point, z⁺ − z tends to a constant: a Farkas vector in y, or a ray in x. So does the way from the anchor,
which loses fewer digits to cancellation, and so does z itself, slowly.
"""

import math
from typing import NamedTuple

import numpy as np

from lpcli.core.answers import Farkas, Ray
from lpcli.linalg.vectors import dot
from lpcli.methods.first_order.iteration import Iteration
from lpcli.methods.first_order.steps import Side
from lpcli.numeric.arrays import Reals


class Drift(NamedTuple):
    """`error` is the share of what the vector proves that the sums which should be zero could undo, at a point of the
    iterate's size. Near a solution it is at least 1.
    """

    error: float
    proof: Farkas | Ray


def dual_drift(iteration: Iteration) -> Drift:
    error, y = min((_as_farkas(iteration, y) for y in _motions(iteration.dual)), key=lambda pair: pair[0])
    return Drift(error, Farkas(iteration.form.duals(y)))


def primal_drift(iteration: Iteration) -> Drift:
    """The ray has no start yet."""
    error, x = min((_as_ray(iteration, x) for x in _motions(iteration.primal)), key=lambda pair: pair[0])
    direction = iteration.form.values(x)
    return Drift(error, Ray(direction, direction))


def _motions(side: Side) -> tuple[Reals, ...]:
    image = np.asarray(side.image)
    return image - side.anchor, np.asarray(side.change), image


def _as_farkas(iteration: Iteration, y: Reals) -> tuple[float, Reals]:
    form = iteration.form
    y, of_rows = _leaning(y, form.row_lower, form.row_upper)
    z = -iteration.transposed_times(y)
    leaning, of_columns = _leaning(z, form.lower, form.upper)
    return _error(z - leaning, np.abs(iteration.primal.image) + form.amount, of_rows + of_columns), y


def _as_ray(iteration: Iteration, x: Reals) -> tuple[float, Reals]:
    form = iteration.form
    x = _unblocked(x, form.lower, form.upper)
    change = iteration.times(x)
    blocked = change - _unblocked(change, form.row_lower, form.row_upper)
    return _error(blocked, np.abs(iteration.dual.image) + form.price, -dot(form.c, x)), x


def _leaning(multipliers: Reals, lower: Reals, upper: Reals) -> tuple[Reals, float]:
    """Those that lean on a finite bound, and the sum of their products with it."""
    bounds = np.where(multipliers > 0, lower, upper)
    is_finite = np.isfinite(bounds)
    return multipliers * is_finite, dot(multipliers, np.where(is_finite, bounds, 0.0))


def _unblocked(direction: Reals, lower: Reals, upper: Reals) -> Reals:
    return np.where(np.isinf(np.where(direction > 0, upper, lower)), direction, 0.0)


def _error(leftovers: Reals, sizes: Reals, margin: float) -> float:
    leftover = dot(np.abs(leftovers), sizes)
    return leftover / margin if 0 < margin < math.inf and leftover < math.inf else math.inf
