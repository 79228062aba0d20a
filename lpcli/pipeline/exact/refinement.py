"""Iterative refinement of a basis (Gleixner, Steffy and Wolter 2016).

Seen from its exact vertex, and magnified until the violations are of size 1, the problem is one that the simplex
method can go on with in floating point:

    min Δ_d dᵀv      [A, −I] v = 0      Δ_p (lower − x) ≤ v ≤ Δ_p (upper − x)
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from gmpy2 import mpq

from lpcli.core.answers import Solution
from lpcli.core.arrays import Codes, Reals, codes, reals
from lpcli.core.problem import Problem
from lpcli.core.records import Observer
from lpcli.core.states import AT_LOWER, BASIC
from lpcli.methods.simplex.driver import Simplex
from lpcli.methods.task import NoReferee, Task
from lpcli.pipeline.exact.pivots import NoOptimum
from lpcli.presolve.scaling import Scaling
from lpcli.proof.exact.problem import Bounds, rounded
from lpcli.proof.exact.vertex import Vertex

FIRST_MAGNIFICATION = 1024  # of the side that has no violation: lifts it clear of the simplex method's perturbations
LARGEST_COST = 1e7  # a variable as dear as this stays out anyway, and dearer ones would drown the rest in rounding
FARTHEST_BOUND = 1e13  # a correction does not get this far


class Refinement:
    def __init__(self, task: Task) -> None:
        self._task = task
        self._primal_scale = self._dual_scale = mpq(FIRST_MAGNIFICATION)

    def better_basis(self, vertex: Vertex) -> Codes:
        """Raises `NoOptimum` if the correction has none, and `Failed` if the simplex method fails on it."""
        self._primal_scale = _magnification(vertex.violations.values(), self._primal_scale)
        self._dual_scale = _magnification(vertex.attractions.values(), self._dual_scale)
        monitor, rows, size = self._task.monitor, vertex.problem.model.rows, len(vertex.states)
        unlogged = monitor.fork(monitor.deadline, Observer())
        task = Task(replace(self._task.options, scale=False), unlogged, NoReferee())
        simplex = Simplex(Scaling(self._correction(vertex)).problem, task)
        try:
            simplex.start_from(np.concatenate((vertex.states, codes(rows, AT_LOWER))))
            answer = simplex.by_dual(with_phase_one=False) if vertex.violations else simplex.by_primal("devex")
        finally:
            monitor.iterations += unlogged.iterations
        if not isinstance(answer, Solution):
            raise NoOptimum
        states = simplex.form.basis()
        states[size - rows : size][states[size:] == BASIC] = BASIC  # a row's own slack stands for its activity
        return states[:size]

    def _correction(self, vertex: Vertex) -> Problem:
        problem, zeros = vertex.problem, reals(vertex.problem.model.rows)
        A, *_ = problem.model.minimisation().with_activities()
        cost = rounded([self._dual_scale * d for d in vertex.d]).clip(-LARGEST_COST, LARGEST_COST)
        lower, upper = self._room(vertex, problem.lower, -np.inf), self._room(vertex, problem.upper, np.inf)
        return Problem(cost, 0.0, A, zeros, zeros, lower, upper)

    def _room(self, vertex: Vertex, bounds: Bounds, endless: float) -> Reals:
        far = mpq(2 * FARTHEST_BOUND)
        pairs = zip(bounds, vertex.x, strict=True)
        room = rounded([far if bound is None else self._primal_scale * (bound - value) for bound, value in pairs])
        return np.where(np.abs(room) > FARTHEST_BOUND, endless, room)


def _magnification(errors: Iterable[mpq], otherwise: mpq) -> mpq:
    """A power of two near the reciprocal of the largest error."""
    exponents = [error.denominator.bit_length() - error.numerator.bit_length() for error in errors]
    return mpq(2) ** min(exponents) if exponents else otherwise
