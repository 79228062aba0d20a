"""A confirmed vertex or certificate in doubles, as it is reported."""

from typing import Any

import cython

from lpcli.core.answers import Ruling
from lpcli.core.result import Quality
from lpcli.numeric.arrays import reals
from lpcli.proof.check import Measured

if not cython.compiled:
    from math import fabs

    from lpcli.core.view import ProblemView
    from lpcli.numeric.accurate import Sums, activities
    from lpcli.numeric.arrays import Reals
    from lpcli.proof.twofold.clearance import Clearance


def rounded_vertex(problem: ProblemView, values: Clearance, duals: Clearance, basis: Any, objective: float) -> Any:
    """It has no errors but those of its rounding. A tie that lies outside its bound is put on it."""
    x, y = inside_bounds(values), inside_bounds(duals)
    sums = activities(problem.A, x)
    quality = Quality(0.0, 0.0, 0.0, largest_violation(problem, sums))
    return Measured(x, sums.rounded, y, reduced_costs(problem, duals), basis, objective, quality, True, (), Ruling.YES)


def without_noise(clearance: Clearance) -> Any:
    """If ties were excused, it was with zero for each unknown that is lost in its noise. So it is reported that way:
    whoever checks a certificate may find such an entry alone in a sum that must vanish.
    """
    point = clearance.point
    if len(clearance.suspects) > 0 and not clearance.gives_way:
        for t in range(len(point.basic)):
            k = point.basic[t]
            if fabs(point.high[k]) <= clearance.noise.size[k]:
                point.high[k] = 0.0
    return inside_bounds(clearance)


def inside_bounds(clearance: Clearance) -> Any:
    point, polyhedron = clearance.point, clearance.polyhedron
    for t in range(len(point.basic)):
        k = point.basic[t]
        point.high[k] = min(max(point.high[k], polyhedron.lower[k]), polyhedron.upper[k])
    return point.values


def largest_violation(problem: ProblemView, sums: Sums) -> float:
    worst: float = 0.0
    for i in range(problem.rows):
        above, below = sums.high[i] - problem.row_upper[i], problem.row_lower[i] - sums.high[i]
        worst = max(worst, above + sums.low[i], below - sums.low[i])
    return worst


def reduced_costs(problem: ProblemView, duals: Clearance) -> Any:
    result = reals(problem.columns)
    z: Reals = result
    for j in range(problem.columns):
        k = problem.rows + j
        z[j] = problem.c[j] - min(max(duals.sums[j], duals.polyhedron.lower[k]), duals.polyhedron.upper[k])
    return result
