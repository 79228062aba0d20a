"""`--method ellipsoid`."""

import math
from functools import partial

import numpy as np

from lpcli.core.answers import Answer, Ruling
from lpcli.core.errors import TooLargeError
from lpcli.core.options import Parameter
from lpcli.core.problem import Problem
from lpcli.core.status import Failed
from lpcli.linalg.blas_sharing import use_blas
from lpcli.methods.ellipsoid.polyhedron import ModelOracle
from lpcli.methods.ellipsoid.search import Search
from lpcli.methods.restarts import Restarts
from lpcli.methods.task import Task
from lpcli.methods.units import typical_size
from lpcli.numeric.arrays import Reals

PARAMETERS = (
    Parameter("cuts", "deep", "Cut along the violated constraint, or through the centre", choices=("deep", "central")),
    Parameter("radius", "auto", "Of the first ball, in scaled units", 1e-12, 1e15),
)

MOST_DIMENSIONS = 150  # a digit takes about 5n² cuts of n² operations each: here, a few seconds
MOST_VARIABLES = 1500  # rows plus columns, for the dense null space

ROOM = 100.0  # the first radius, over the typical distance of the inequalities times √n
NEAR_SURFACE = 0.99  # of the radius
RELAXATION = 1e-9  # of that typical distance, by which each inequality gives way, so that the set has volume
FIRST_TRY = 1e-7  # the relative gap at which duals are first sought; then after each tenfold fall
LAST_TRY = 1e-13  # and the gap below which the cuts are all rounding


def solve(problem: Problem, task: Task) -> Answer:
    equalities = np.count_nonzero(problem.row_lower == problem.row_upper) + np.count_nonzero(
        problem.lower == problem.upper
    )
    _refuse_if_large(problem.A.columns - int(equalities), problem)
    use_blas(1, task.monitor.resources)
    polyhedron = task.monitor.deadline.wait_for(partial(ModelOracle, problem))
    _refuse_if_large(len(polyhedron.c), problem)
    task.monitor.observer.note(f"Ellipsoid: {len(polyhedron.c):,} dimensions, {len(polyhedron.h):,} inequalities")
    return _Run(polyhedron, task).solve()


def _refuse_if_large(dimensions: int, problem: Problem) -> None:
    variables = problem.A.rows + problem.A.columns
    if dimensions > MOST_DIMENSIONS or variables > MOST_VARIABLES:
        raise TooLargeError(
            f"ellipsoid is dense, and takes at most {MOST_DIMENSIONS} dimensions (columns less equalities) and "
            f"{MOST_VARIABLES:,} rows plus columns; this model has {dimensions:,} and {variables:,}. Use --method pc"
        )


def _is_held_by_ball(search: Search) -> bool:
    """Whether the best point is so near the ball's surface that the ball is probably what holds it back."""
    return search.best is not None and float(np.linalg.norm(search.best)) > NEAR_SURFACE * search.radius


def _best_or_centre(search: Search) -> Reals:
    return search.ellipsoid.centre if search.best is None else search.best


class _Run:
    def __init__(self, polyhedron: ModelOracle, task: Task) -> None:
        self.polyhedron, self.task, self.monitor = polyhedron, task, task.monitor
        self.unit = max(typical_size(polyhedron.h[np.abs(polyhedron.h) > RELAXATION]), RELAXATION)
        self.relaxed = polyhedron.h + RELAXATION * self.unit

    def solve(self) -> Answer:
        task, c = self.task, self.polyhedron.c
        guess = ROOM * self.unit * math.sqrt(len(c) + 1)
        first = guess if task.options.set["radius"] == "auto" else task.number("radius")
        reason = "No optimum was found in the ball; starting again with a radius of {:.1e}".format
        for radius in Restarts().sizes(first, self.monitor.observer, reason):
            if answer := self._search(Search(c, self._most_violated, radius, task.options.set["cuts"] == "deep")):
                return answer
        raise Failed("it found no optimum in any ball")

    def _most_violated(self, z: Reals) -> tuple[Reals, float] | None:
        if len(self.relaxed) == 0:
            return None
        violations = self.polyhedron.G @ z - self.relaxed
        worst = violations.argmax()
        return (self.polyhedron.G[worst], self.relaxed[worst]) if violations[worst] > 0 else None

    def _search(self, search: Search) -> Answer | None:
        task, monitor = self.task, self.monitor
        monitor.follow(lambda: self.polyhedron.solution(_best_or_centre(search)))
        natural_unit = min(1.0, self.unit * float(np.linalg.norm(search.c)))
        next_try, goes_on = FIRST_TRY, True
        while goes_on:
            self._report(search, only_if_due=True)
            monitor.check_limits()
            goes_on = search.step()
            monitor.iterations += goes_on
            gap = search.upper_bound - search.lower_bound
            if search.best is not None and gap <= next_try * max(
                abs(self.polyhedron.objective(search.upper_bound)), natural_unit
            ):
                answer = max(self.polyhedron.candidates(search.best), key=task.ruling, default=None)
                if answer and task.ruling(answer) != Ruling.NO:
                    self._report(search, only_if_due=False)
                    return answer
                next_try /= 10
                goes_on &= next_try >= LAST_TRY and not _is_held_by_ball(search)
        return None

    def _report(self, search: Search, only_if_due: bool) -> None:
        if not self.monitor.should_report(only_if_due):
            return
        polyhedron = self.polyhedron
        if self.monitor.observer.wants_path:
            self.task.trace(polyhedron.solution(search.ellipsoid.centre).x, polyhedron.Z @ search.ellipsoid.J)
        z = _best_or_centre(search)
        objectives = polyhedron.objective(float(search.c @ z)), polyhedron.objective(search.lower_bound)
        violation = float((polyhedron.G @ z - polyhedron.h).max(initial=0.0))
        own: dict[str, float | str] = {"log_volume": search.ellipsoid.log_volume, "cut": search.kind}
        self.monitor.report(objectives, (violation, 0.0), own, self.task.iterate(lambda: polyhedron.solution(z).x))
