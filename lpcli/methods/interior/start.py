"""Starting points."""

import numpy as np

from lpcli.linalg.saddle.solver import SaddleSolver
from lpcli.methods.interior.point import Point
from lpcli.methods.standard_form import StandardForm
from lpcli.numeric.arrays import reals
from lpcli.system.thread_pool import ThreadPool

START_ACCURACY = 1e-6  # a starting point need not be exact
SHIFT = 1.5  # times the most negative entry
LEAST_SHIFT = 1e-2  # keeps a start off the boundary when the least-norm solutions are complementary already


def least_norm_point(form: StandardForm, solver: SaddleSolver, pool: ThreadPool | None = None) -> Point:
    """The shortest x with Ax = b, and the shortest s with Aᵀy + s = c. Neither need be positive."""
    rows, columns = form.A.rows, form.A.columns
    boxed = slice(columns - len(form.u), columns)
    point = Point(form, pool)
    x, y, s = point.arrays
    solver.factor(reals(columns, 1.0))
    solver.solve(reals(columns), form.b, x, reals(rows), START_ACCURACY)
    solver.solve(form.c, reals(rows), s, y, START_ACCURACY)
    x[columns:] = form.u - x[boxed]
    s *= -1.0
    s[: form.free] = 0.0
    s[boxed] /= 2
    s[columns:] = -s[boxed]
    return point


def mehrotra_point(form: StandardForm, solver: SaddleSolver, pool: ThreadPool | None = None) -> Point:
    """The least-norm point, shifted to be positive and then to balance the products (Mehrotra 1992, section 7)."""
    point = least_norm_point(form, solver, pool)
    if point.pairs:
        x, s = point.arrays[0][form.free :], point.arrays[2][form.free :]
        x += max(-SHIFT * x.min(), LEAST_SHIFT)
        s += max(-SHIFT * s.min(), LEAST_SHIFT)
        half_gap = np.sum(x * s) / 2
        x_shift, s_shift = half_gap / s.sum(), half_gap / x.sum()
        x += x_shift
        s += s_shift
    return point
