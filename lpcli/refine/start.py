"""The vertex from which precision escalation starts."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.basis import slack_basis
from lpcli.core.problem import Problem
from lpcli.core.status import Failed, Status
from lpcli.methods.crossover.method import crossover
from lpcli.methods.scaling import Scaling
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes, reals
from lpcli.proof.finding import Finding


def first_vertex(problem: Problem, earlier: Finding, basis: Codes | None, task: Task) -> Solution:
    """At the basis that a method has left; or at that of a crossover from its point; or else at the slack basis."""
    point = earlier.point
    start = Solution(reals(problem.A.columns), reals(problem.A.rows), basis)
    if point is not None and np.isfinite(point.quality.worst):
        start = Solution(point.x, point.y, basis)
        if basis is None and (point.is_near_optimal or earlier.claims == Status.OPTIMAL):
            start = _crossed_over(problem, start, task)
    return replace(start, basis=slack_basis(problem.A.columns, problem.A.rows)) if start.basis is None else start


def _crossed_over(problem: Problem, point: Solution, task: Task) -> Solution:
    """The point itself, if no optimal vertex is found."""
    scaling = Scaling(problem)
    scaled = Solution(point.x / scaling.column, point.y / scaling.row)
    with suppress(Failed), task.monitor.unlogged() as unlogged:
        vertex = scaling.restore(crossover(scaling.problem, scaled, replace(task, monitor=unlogged)))
        return vertex if isinstance(vertex, Solution) else point
    return point
