"""The costs on which the search pivots, and a live simplex at their optimum."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from lpcli.core.answers import Ray
from lpcli.core.problem import Problem
from lpcli.core.status import Abandoned, Failed
from lpcli.integer.domain.domain import Domain
from lpcli.methods.scaling import ScaleFactors
from lpcli.methods.simplex.codes import DOWN, UP
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes, Reals

PERTURBATION = 5e-8  # of a cost: well above the dual tolerance and any rounding, and well below the default gap
FAR_BOUND = 1e4  # in the simplex method's units: times so far a bound, a perturbation would cost a proof too much


def perturbed_simplex(
    problem: Problem, uncut: ScaleFactors, domain: Domain, basis: Codes, task: Task, budget: float
) -> LiveSimplex:
    """Random costs break the ties on which the dual simplex would stall. They keep an optimal basis optimal.

    A column without a bound in one direction has its cost lowered that way instead. Its true reduced cost then has a
    margin on the side that a proof needs, even while it is basic. That is left out if it opens a ray, or if the new
    optimum takes more than the `budget` of work.
    """
    simplex = LiveSimplex.of(problem, task, uncut.with_cuts(problem.A))
    simplex.start_from(basis)
    form, (lower, upper), columns = simplex.form, domain.bounds(), problem.A.columns
    scale, move = np.asarray(form.scale)[:columns], np.asarray(form.state.move)[:columns]
    random = np.random.default_rng(task.options.seed).uniform(1.0, 2.0, columns)
    sizes: Reals = PERTURBATION * random * (np.abs(problem.c) + form.dual_scale / scale)
    is_near = upper - lower <= FAR_BOUND * form.primal_scale * scale
    ties_broken = problem.c + np.where(is_near & ((move == UP) | (move == DOWN)), move * sizes, 0.0)
    margins = sizes * np.isinf(lower) - sizes * np.isinf(upper)
    if budget > 0 and margins.any():
        with suppress(Failed, Abandoned):
            simplex.load(replace(problem, c=ties_broken + margins), task)
            if not isinstance(simplex.reoptimise(budget=budget), Ray):
                return simplex
        simplex.start_from(basis)
    with suppress(Failed):  # the search can do with any basis
        simplex.load(replace(problem, c=ties_broken), task)
        simplex.reoptimise()
    return simplex
