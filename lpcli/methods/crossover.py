"""From an optimal interior point to an optimal basis, by pushes (`simplex/pushes.py`)."""

import numpy as np

from lpcli.core.answers import Answer, Solution
from lpcli.core.problem import Problem
from lpcli.linalg.lu.markowitz import Elimination
from lpcli.methods.simplex.codes import EITHER
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.simplex.pushes import DualPushes, PrimalPushes
from lpcli.methods.simplex.tolerances import WORKING_TOLERANCE
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Indices, Reals, positions
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system.deadline import Deadline

PUSH_TOLERANCE = 1e-9  # as tight as the answer must be, so that the pushes leave little to mend
THRESHOLD = 0.1  # of the elimination that picks the first basis: the usual balance of sparsity and stability
INDEPENDENT = 1e-5  # a column that shrinks to less in it is left for a push, which finds a better pivot
WORK_PER_NONZERO = 2000  # where that elimination stops, and slacks fill the rest


def crossover(problem: Problem, interior: Solution, task: Task) -> Answer:
    """The simplex method follows only to mend what the inexact start and the tolerances have left.

    Variables are pushed in the model's own order, or its reverse. Neighbours there touch the same part of the factor,
    which is then in the cache, and the primal pushes need fewer pivots when the slacks go first.
    """
    simplex = LiveSimplex.of(problem, task)
    form, state, runner, driver = simplex.form, simplex.form.state, simplex.runner, simplex.driver
    x = np.concatenate((interior.x, problem.A.times(interior.x))) / form.primal_scale
    d = np.concatenate((problem.c - problem.A.transposed_times(interior.y), interior.y)) / form.dual_scale
    x, d, distance = _complementary(x, d, np.asarray(state.lower), np.asarray(state.upper))
    inside = positions(distance > 0)

    state.adopt(_first_basis(state.A, inside, task.monitor.deadline), x)
    runner.refactor()
    is_basic = np.asarray(state.position) >= 0
    loose = inside[~is_basic[inside]]
    np.asarray(state.d)[:] = d
    np.asarray(state.x)[loose], np.asarray(state.move)[loose] = x[loose], EITHER

    runner.set_tolerance(PUSH_TOLERANCE)
    runner.run(DualPushes(state, runner.row, positions(is_basic & (d != 0))), "dual push")
    loose = loose[np.asarray(state.position)[loose] < 0]
    runner.run(PrimalPushes(state, runner.row, loose[::-1].copy()), "primal push")

    runner.set_tolerance(WORKING_TOLERANCE)
    if vertex := driver.vertex_if_optimal():
        return vertex
    if state.primal_infeasibility() <= WORKING_TOLERANCE:
        return driver.by_primal("devex")
    return driver.by_dual(with_phase_one=False)


def _complementary(x: Reals, d: Reals, lower: Reals, upper: Reals) -> tuple[Reals, Reals, Reals]:
    """Of each reduced cost and the distance to its complementary bound, set the smaller to zero.

    Returns x, d, and the distances to the nearest bounds.
    """
    x = np.minimum(np.maximum(x, lower), upper)
    complementary = np.where(d > 0, lower, upper)
    at_bound = np.abs(x - complementary) <= np.abs(d)
    x = np.where(at_bound, complementary, x)
    return x, np.where(at_bound, d, 0.0), np.minimum(x - lower, upper - x)


def _first_basis(A: SparseMatrix, inside: Indices, deadline: Deadline) -> Indices:
    """As many independent columns as there are among the variables inside their bounds, and slacks for the rest."""
    elimination = Elimination(A.rows, len(inside), THRESHOLD, INDEPENDENT)
    elimination.run(A, inside, deadline, WORK_PER_NONZERO * A.nonzeros)
    column_of = np.asarray(elimination.factors.column_of)
    basic = np.arange(A.columns - A.rows, A.columns, dtype=np.int32)
    basic[column_of >= 0] = inside[column_of[column_of >= 0]]
    return basic
