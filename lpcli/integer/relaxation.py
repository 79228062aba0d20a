"""The relaxation at the root, which is solved and checked as any linear program is."""

import math
from dataclasses import replace

import numpy as np

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.problem import Problem
from lpcli.core.status import Status
from lpcli.integer.program import Program
from lpcli.methods.monitor import Monitor
from lpcli.numeric.arrays import Codes
from lpcli.pipeline.catalogue import with_vertex
from lpcli.pipeline.context import Context
from lpcli.pipeline.flow import in_floating_point
from lpcli.pipeline.integer_parameters import INTEGER_PARAMETERS
from lpcli.pipeline.outcome import Outcome
from lpcli.proof.check import Check


def linear_options(options: Options) -> Options:
    """Those of an integer solve, for its relaxation. The search needs a basis."""
    of_search = {parameter.name for parameter in INTEGER_PARAMETERS}
    of_method = {name: value for name, value in options.set.items() if name not in of_search}
    return with_vertex(replace(options, integer=False, set=of_method, crossover=options.crossover or None))


def solve_relaxation(
    program: Program, options: Options, monitor: Monitor, basis: Codes | None
) -> tuple[Outcome, float]:
    """Its outcome, and the bound that this proves for the program.

    A conflict counts only if it survives the allowance of the rows. Likewise the bound gives way by its price.
    """
    outcome = _solve(program.problem, options, monitor, basis)
    if outcome.finding.verdict == Status.INFEASIBLE and program.allowance.any():
        outcome = _solve(program.widened(), options, monitor, basis)
    point, verdict = outcome.finding.point, outcome.finding.verdict
    bound = point.objective if point and verdict == Status.OPTIMAL else outcome.bound
    if point is None or bound is None:
        return outcome, math.inf if verdict == Status.INFEASIBLE else -math.inf
    return outcome, bound - 2 * float(np.sum(np.abs(point.y) * program.allowance)) - program.objective_error


def _solve(problem: Problem, options: Options, monitor: Monitor, basis: Codes | None) -> Outcome:
    limits = problem.row_lower, problem.row_upper, problem.lower, problem.upper
    model = Model(problem.c, problem.A, *limits, constant=problem.constant)
    check = Check(model.minimisation(), options.tol)
    return in_floating_point(Context(model, check, linear_options(options), monitor, basis, None))
