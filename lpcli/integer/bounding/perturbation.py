"""The costs on which the search pivots, and a live simplex at their optimum."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from lpcli.core.answers import Ray
from lpcli.core.problem import Problem
from lpcli.core.status import Failed
from lpcli.integer.domain.domain import Domain
from lpcli.methods.scaling import ScaleFactors
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes, Reals

PERTURBATION = 5e-8  # of a cost: well above the dual tolerance and any rounding, and well below the default gap
FAR_BOUND = 1e4  # in the simplex method's units: times so far a bound, a perturbation would cost a proof too much


def perturbed_simplex(problem: Problem, domain: Domain, basis: Codes, task: Task) -> LiveSimplex:
    """Random costs break the ties on which the dual simplex would stall.

    A column that can go far in one direction has its cost lowered that way. Its true reduced cost then has a margin on
    the side that a proof needs, even while it is basic. Where that opens a ray, such columns keep their costs.
    """
    simplex = LiveSimplex.of(problem, task, ScaleFactors.of(problem.A))
    simplex.start_from(basis)
    form, (lower, upper) = simplex.form, domain.bounds()
    scale = np.asarray(form.scale)[: problem.A.columns]
    rises_far, falls_far = upper > FAR_BOUND * form.primal_scale * scale, -lower > FAR_BOUND * form.primal_scale * scale
    random = np.random.default_rng(task.options.seed).uniform(1.0, 2.0, len(scale))
    sizes: Reals = PERTURBATION * random * (np.abs(problem.c) + form.dual_scale / scale)
    rests_high = np.asarray(form.state.move)[: len(scale)] < 0
    ties_broken = problem.c + np.where(rises_far | falls_far, 0.0, np.where(rests_high, -sizes, sizes))
    for c in (ties_broken + sizes * falls_far - sizes * rises_far, ties_broken, problem.c):
        simplex.load(replace(problem, c=c), task)
        with suppress(Failed):  # the search can do with any basis
            if not isinstance(simplex.reoptimise(), Ray):
                break
    return simplex
