"""The crossover: dual pushes, primal pushes, and the simplex method for what they leave."""

import numpy as np

from lpcli.core.answers import Answer, Solution
from lpcli.core.problem import Problem
from lpcli.methods.crossover.blocks import push_duals_within_blocks, push_within_blocks
from lpcli.methods.crossover.start import start_pushes
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.simplex.pushes import DualPushes, PrimalPushes
from lpcli.methods.simplex.tolerances import WORKING_TOLERANCE
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Reals, positions


def crossover(problem: Problem, interior: Solution, task: Task) -> Answer:
    """The simplex method follows only to mend what the inexact start and the tolerances have left.

    Variables are pushed in the model's own order, or its reverse. Neighbours there touch the same part of the factor,
    which is then in the cache, and the primal pushes need fewer pivots when the slacks go first.
    """
    simplex = LiveSimplex.of(problem, task)
    form, state, runner, driver = simplex.form, simplex.form.state, simplex.runner, simplex.driver
    x = np.concatenate((interior.x, problem.A.times(interior.x))) / form.primal_scale
    d = np.concatenate((problem.c - problem.A.transposed_times(interior.y), interior.y)) / form.dual_scale
    lower, upper = np.asarray(state.lower), np.asarray(state.upper)
    x, d = _complementary(x, d, lower, upper)
    had_reduced_cost = d != 0
    push_duals_within_blocks(problem.A, d, x == lower, x == upper, task)
    push_within_blocks(state.A, x, lower, upper, task)

    is_inside, has_lost_reduced_cost = (lower < x) & (x < upper), had_reduced_cost & (d == 0)
    loose = start_pushes(runner, x, positions(is_inside | has_lost_reduced_cost))
    np.asarray(state.d)[:] = d
    runner.run(DualPushes(state, runner.row, positions((np.asarray(state.position) >= 0) & (d != 0))), "dual push")
    loose = loose[np.asarray(state.position)[loose] < 0]
    runner.run(PrimalPushes(state, runner.row, loose[::-1].copy()), "primal push")

    runner.set_tolerance(WORKING_TOLERANCE)
    if vertex := driver.vertex_if_optimal():
        return vertex
    if state.primal_infeasibility() <= WORKING_TOLERANCE:
        return driver.by_primal("devex")
    return driver.by_dual(with_phase_one=False)


def _complementary(x: Reals, d: Reals, lower: Reals, upper: Reals) -> tuple[Reals, Reals]:
    """Of each reduced cost and the distance to its complementary bound, set the smaller to zero. Returns x and d."""
    x = np.minimum(np.maximum(x, lower), upper)
    complementary = np.where(d > 0, lower, upper)
    at_bound = np.abs(x - complementary) <= np.abs(d)
    return np.where(at_bound, complementary, x), np.where(at_bound, d, 0.0)
