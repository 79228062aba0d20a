"""A better basis, by the floating-point `correction` of an exact vertex."""

from collections.abc import Iterable

import numpy as np
from gmpy2 import mpq

from lpcli.core.answers import Solution
from lpcli.core.status import Failed
from lpcli.methods.scaling import Scaling
from lpcli.methods.simplex.correction import LARGEST_COST, correction
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes, Reals
from lpcli.proof.exact.problem import Bounds, rounded
from lpcli.proof.exact.vertex import Vertex

FIRST_MAGNIFICATION = 1024  # of the side that has no violation: lifts it clear of the simplex method's perturbations
REACH = 1e13  # a correction does not get this far


class BasisRefiner:
    def __init__(self, task: Task) -> None:
        self._task = task
        self._primal_scale = self._dual_scale = mpq(FIRST_MAGNIFICATION)

    def better_basis(self, vertex: Vertex) -> Codes:
        """Raises `Failed` if the simplex method finds no optimum of the correction."""
        self._primal_scale = _magnification(vertex.violations.values(), self._primal_scale)
        self._dual_scale = _magnification(vertex.dual_infeasibilities.values(), self._dual_scale)
        problem = vertex.problem
        A = problem.model.matrix
        cost = rounded([self._dual_scale * d for d in vertex.d]).clip(-LARGEST_COST, LARGEST_COST)
        lower, upper = self._room(vertex, problem.lower, -np.inf), self._room(vertex, problem.upper, np.inf)
        magnified = Scaling(correction(A, vertex.states, cost, lower, upper, REACH)).problem
        with self._task.monitor.unlogged() as unlogged:
            simplex = LiveSimplex.of(magnified, Task(self._task.options, unlogged))
            simplex.start_from(vertex.states)
            if not isinstance(simplex.driver.go_on(), Solution):
                raise Failed("the correction has no optimum")
        return simplex.form.basis()

    def _room(self, vertex: Vertex, bounds: Bounds, endless: float) -> Reals:
        pairs = zip(bounds, vertex.x, strict=True)
        room = rounded([mpq(0) if bound is None else self._primal_scale * (bound - value) for bound, value in pairs])
        return np.where([bound is None for bound in bounds], endless, room)


def _magnification(errors: Iterable[mpq], otherwise: mpq) -> mpq:
    """A power of two near the reciprocal of the largest error."""
    exponents = [error.denominator.bit_length() - error.numerator.bit_length() for error in errors]
    return mpq(2) ** min(exponents) if exponents else otherwise
