"""Confirm a certificate on its support, which is usually small: the sums that should be zero are made so."""

from functools import partial

import numpy as np

from lpcli.core.answers import Farkas, Ray, Ruling, Solution
from lpcli.core.result import Certificate
from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.core.status import Status
from lpcli.linalg.lu.dependence import Dependence
from lpcli.numeric.arrays import Reals, positions, reals
from lpcli.proof.certificates import farkas_candidates, ray_candidates
from lpcli.proof.check import Check
from lpcli.proof.confirmation import Confirmed, Pinning, confirmed_direction, confirmed_farkas, confirmed_point
from lpcli.proof.finding import Finding
from lpcli.proof.twofold.point import Solve
from lpcli.proof.twofold.polyhedra import Polyhedron
from lpcli.system.deadline import Deadline

# Of its terms: a form with less room is held at its bound, as the others' corrections could push it over.
NEARLY_TIGHT = 1e-9


def confirmed_certificate(check: Check, answer: Farkas | Ray, deadline: Deadline) -> Finding | None:
    """The verdict that the answer claims, if it can be confirmed."""
    if isinstance(answer, Farkas):
        return conflict_near(check, answer.y, deadline)
    ray = direction_near(check, answer.direction, deadline)
    x = ray and confirmed_point(check, np.clip(answer.x, check.problem.lower, check.problem.upper), pinning(deadline))
    return unbounded(check, x.vector, ray.vector, x.gives_way or ray.gives_way) if ray and x else None


def conflict_near(check: Check, y: Reals, deadline: Deadline) -> Finding | None:
    plausible = (vector for ruling, vector in farkas_candidates(check, y) if ruling != Ruling.NO)
    return next(filter(None, (confirmed_farkas(check, vector, pinning(deadline)) for vector in plausible)), None)


def direction_near(check: Check, direction: Reals, deadline: Deadline) -> Confirmed | None:
    plausible = (vector for ruling, vector in ray_candidates(check, direction) if ruling != Ruling.NO)
    return next(filter(None, (confirmed_direction(check, vector, pinning(deadline)) for vector in plausible)), None)


def unbounded(check: Check, x: Reals, ray: Reals, gives_way: bool) -> Finding:
    """The verdict, from a point and a direction that have both been confirmed."""
    point = check.measure(Solution(x, reals(check.problem.A.rows)))
    ruling = Ruling.YES if not gives_way or check.keeps_rows(x) else Ruling.NO
    return Finding(Status.UNBOUNDED, ruling, point, Certificate(ray=ray), gives_way=gives_way)


def pinning(deadline: Deadline) -> Pinning:
    return partial(_pin, deadline)


def _pin(deadline: Deadline, polyhedron: Polyhedron, start: Reals, levels: Reals | None) -> Solve:
    """Hold the nearly tight forms at their bounds, and solve each for an unknown that has a large term in it.

    A form that depends on the others is not held, so it must come out right by itself. No zero is changed.
    """
    matrix, size, states = polyhedron.forms, polyhedron.size, np.asarray(polyhedron.states)
    lower, upper = np.asarray(polyhedron.lower), np.asarray(polyhedron.upper)
    values = np.concatenate((start, matrix.transposed_times(start)))
    above, below = values - lower, upper - values
    room, nearest = np.minimum(above, below), np.where(above <= below, AT_LOWER, AT_UPPER)
    if levels is not None:
        room[size:] = np.minimum(room[size:], np.abs(values[size:] - levels))
    terms = matrix.magnitudes().transposed_times(np.abs(start))
    movable = positions((room[:size] > 0) & (start != 0))
    tight = positions((room[size:] <= NEARLY_TIGHT * terms) & (terms > 0))

    unit = np.abs(start[movable])
    shares = matrix.take_columns(tight).take_rows(movable).scaled(unit, 1 / terms[tight])
    dependence = Dependence(shares, deadline, np.inf)
    states[:size] = np.where(room[:size] > 0, AT_ZERO, nearest[:size])
    states[np.delete(movable, dependence.rows_without_pivot())] = BASIC
    held = size + np.delete(tight, dependence.dependent)
    states[held] = nearest[held]
    if levels is not None:
        lower[held] = upper[held] = levels[held - size]

    def solve(residual: Reals, _keeps_tiny: bool) -> Reals:
        change = reals(size)
        change[movable] = unit * dependence.solve_transposed(residual[tight] / terms[tight], 0.0)
        return change

    return solve
