"""Proofs that there is no optimum, from the infimal displacement (Applegate, Díaz, Lu and Lubin 2024).

Without a fixed point, z⁺ − z tends to the infimal displacement: a Farkas vector in y, or a ray in x. The way from the
anchor takes that direction too, and loses fewer digits to cancellation. So does z itself, slowly.
"""

import math
from typing import NamedTuple

import numpy as np

from lpcli.core.answers import Farkas, Ray
from lpcli.linalg.vectors import dot
from lpcli.methods.first_order.iteration import Iteration
from lpcli.methods.first_order.steps import Side
from lpcli.numeric.arrays import Reals


class Displacement(NamedTuple):
    """An estimate of the infimal displacement, as a certificate. `error` is the share of its margin that the sums which
    should be zero could undo, at a point of the iterate's size. Near a solution it is at least 1.
    """

    error: float
    proof: Farkas | Ray


def dual_displacement(iteration: Iteration) -> Displacement:
    error, y = min((_as_farkas(iteration, y) for y in _motions(iteration.dual)), key=lambda pair: pair[0])
    return Displacement(error, Farkas(iteration.form.duals(y)))


def primal_displacement(iteration: Iteration) -> Displacement:
    """Estimate the displacement of x, as a ray that has no start yet."""
    error, x = min((_as_ray(iteration, x) for x in _motions(iteration.primal)), key=lambda pair: pair[0])
    direction = iteration.form.values(x)
    return Displacement(error, Ray(direction, direction))


def _motions(side: Side) -> tuple[Reals, ...]:
    image = np.asarray(side.image)
    return image - side.anchor, np.asarray(side.change), image


def _as_farkas(iteration: Iteration, y: Reals) -> tuple[float, Reals]:
    form = iteration.form
    y, of_rows = _with_finite_bound(y, form.row_lower, form.row_upper)
    z = -iteration.transposed_times(y)
    held, of_columns = _with_finite_bound(z, form.lower, form.upper)
    return _error(z - held, np.abs(iteration.primal.image) + form.primal_scale, of_rows + of_columns), y


def _as_ray(iteration: Iteration, x: Reals) -> tuple[float, Reals]:
    form = iteration.form
    x = _unblocked(x, form.lower, form.upper)
    change = iteration.times(x)
    blocked = change - _unblocked(change, form.row_lower, form.row_upper)
    return _error(blocked, np.abs(iteration.dual.image) + form.dual_scale, -dot(form.c, x)), x


def _with_finite_bound(multipliers: Reals, lower: Reals, upper: Reals) -> tuple[Reals, float]:
    """The multipliers whose complementary bound is finite, and the sum of their products with it."""
    bounds = np.where(multipliers > 0, lower, upper)
    is_finite = np.isfinite(bounds)
    return multipliers * is_finite, dot(multipliers, np.where(is_finite, bounds, 0.0))


def _unblocked(direction: Reals, lower: Reals, upper: Reals) -> Reals:
    return np.where(np.isinf(np.where(direction > 0, upper, lower)), direction, 0.0)


def _error(leftovers: Reals, sizes: Reals, margin: float) -> float:
    leftover = dot(np.abs(leftovers), sizes)
    return leftover / margin if 0 < margin < math.inf and leftover < math.inf else math.inf
