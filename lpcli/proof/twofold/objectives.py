"""The primal and the dual objective of a twofold point."""

import cython

if not cython.compiled:
    from math import fabs, isinf

    from lpcli.core.states import BASIC
    from lpcli.core.view import ProblemView
    from lpcli.numeric.arrays import Reals
    from lpcli.proof.twofold.clearance import Clearance
    from lpcli.proof.twofold.forms import TwofoldSum
    from lpcli.proof.twofold.point import RESOLUTION, SPARE_TERMS, TwofoldPoint


def primal_objective(point: TwofoldPoint, c: Reals, constant: float) -> tuple[float, float]:
    """constant + cᵀx as the nearest double, and what that leaves over. Where only rounding is left of it, it is 0."""
    total = TwofoldSum()
    total.clear()
    total.add(constant, 1.0, 0.0)
    for j in range(len(c)):
        if point.high[j] != 0.0:
            total.add(c[j], point.high[j], point.low[j])
    if fabs(total.high + total.low) <= rounding_of(total, len(c)):
        total.clear()
    return total.rounded()


def least_slope(direction: Clearance, c: Reals) -> float:
    """What the objective surely falls by along the direction, with its noise counted against it."""
    noise: Reals = direction.noise_of_all(direction.gives_way)
    fall: float = -primal_objective(direction.point, c, 0.0)[0]
    for j in range(len(c)):
        fall -= fabs(c[j]) * noise[j]
    return fall


def dual_objective(duals: Clearance, problem: ProblemView, c: Reals, constant: float) -> float:
    """The bound that the duals prove: constant + each multiplier times its complementary bound, less their noise.

    They must lie in the `dual_feasible_set`, so a multiplier whose complementary bound is infinite ties with zero.
    """
    noise: Reals = duals.noise_of_all(duals.gives_way)
    point, total, error = duals.point, TwofoldSum(), 0.0
    total.clear()
    total.add(constant, 1.0, 0.0)
    for i in range(problem.rows):
        error += add_multiple(total, point.high[i], point.low[i], problem.row_lower[i], problem.row_upper[i]) * noise[i]
    for j in range(problem.columns):
        if point.polyhedron.states[problem.rows + j] == BASIC:
            point.evaluate(j)
            point.sum.add(c[j], -1.0, 0.0)
            high, low = point.sum.rounded()
            size = add_multiple(total, -high, -low, problem.lower[j], problem.upper[j])
            error += size * (noise[problem.rows + j] + point.rounding[j])
    return total.rounded()[0] - error - rounding_of(total, problem.rows + problem.columns)


def add_multiple(total: TwofoldSum, high: float, low: float, lower: float, upper: float) -> float:
    """Add a multiplier times its complementary bound. Returns the magnitude of that bound."""
    bound = lower if high > 0 else upper
    if high == 0.0 or isinf(bound):
        return 0.0
    total.add(bound, high, low)
    return fabs(bound)


def rounding_of(total: TwofoldSum, count: float) -> float:
    return RESOLUTION * (count + SPARE_TERMS) * total.terms
