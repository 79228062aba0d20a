"""From a floating-point answer to an exact one."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.basis import slack_basis
from lpcli.core.decimals import Decimals
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.status import Failed
from lpcli.forms.elastic import Elastic
from lpcli.forms.recession import recession
from lpcli.methods.simplex.methods import dual_simplex
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Codes
from lpcli.presolve.preparation import Preparation
from lpcli.proof.exact.problem import RationalProblem, rounded
from lpcli.proof.exact.vertex import Vertex
from lpcli.refine.exact.boosting import boosted_basis
from lpcli.refine.exact.pivots import ExactAnswer, ExactFarkas, ExactRay, exact_pivots
from lpcli.refine.exact.refinement import BasisRefiner

MOST_REFINEMENTS = 30  # each gains some nine digits; where that many do not end it, they go in a circle
NOTE_SECONDS = 2.0  # between two notes on one long solve


class Prover:
    """Floating point only ever solves a problem that has an optimum: the model, if it seems to, or else its `auxiliary`
    models. A problem's bounds must not be crossed.
    """

    def __init__(self, decimals: Decimals, task: Task) -> None:
        self._decimals, self._task, self._monitor = decimals, task, task.monitor
        self._noted = task.monitor.deadline.elapsed()

    def decide(self, problem: RationalProblem, basis: Codes | None, seems_optimal: bool) -> ExactAnswer:
        model, columns = problem.model, problem.model.columns
        if seems_optimal:
            return self._optimise(problem, basis)
        nearest = self._auxiliary(Elastic(model).model, "the least violation of the rows")
        if any(nearest.x[columns : nearest.problem.model.columns]):
            return ExactFarkas(nearest.d[nearest.problem.model.columns :])
        steepest = self._auxiliary(recession(model), "a direction without end")
        if problem.dot(problem.cost, steepest.x) < 0:
            return ExactRay(nearest.x[:columns], steepest.x[:columns])
        return self._optimise(problem, basis)

    def by_pivots(self, problem: RationalProblem, basis: Codes) -> ExactAnswer:
        """Where doubles are of no more use: pivots with long numbers, and then exact ones if any are left to make."""
        self._monitor.check_limits()
        states, witness = boosted_basis(problem, basis, self._count_pivot)
        vertex = self._report(Vertex(problem, states, self._note_digits), "boosting")
        for step in exact_pivots(vertex, witness):
            if not isinstance(step, Vertex):
                return step
            self._count_pivot()
            vertex = self._report(step, "exact pivot")
        return vertex

    def _count_pivot(self) -> None:
        self._monitor.check_limits()
        self._monitor.iterations += 1

    def _auxiliary(self, model: Model, aim: str) -> Vertex:
        self._monitor.observer.note(f"Seeking {aim}")
        optimum = self._optimise(RationalProblem.of(model, self._decimals, self._monitor.deadline), None)
        assert isinstance(optimum, Vertex)
        return optimum

    def _optimise(self, problem: RationalProblem, basis: Codes | None) -> ExactAnswer:
        """Refine for as long as that finds new bases, then pivot."""
        states = self._first_basis(problem.model) if basis is None else basis
        refiner, seen = BasisRefiner(self._task), set()
        while True:
            vertex = self._report(Vertex(problem, states, self._note_digits), "refinement")
            seen.add(states.tobytes())
            if not (vertex.violations or vertex.dual_infeasibilities):
                return vertex
            with suppress(Failed):
                states = refiner.better_basis(vertex)
            if states.tobytes() in seen or len(seen) >= MOST_REFINEMENTS:
                return self.by_pivots(problem, vertex.states)

    def _first_basis(self, model: Model) -> Codes:
        """What floating point finds, or else the slack basis."""
        monitor, preparation = self._monitor, Preparation(model.minimisation())
        preparation.presolve(monitor.deadline)
        with suppress(Failed), monitor.unlogged() as unlogged:
            task = replace(self._task, options=Options(threads=self._task.options.threads), monitor=unlogged)
            found = preparation.restore(preparation.farkas or dual_simplex(preparation.problem, task))
            if isinstance(found, Solution) and found.basis is not None:
                return found.basis
        return slack_basis(model.columns, model.rows)

    def _report(self, vertex: Vertex, kind: str) -> Vertex:
        problem = vertex.problem
        objective = rounded([problem.constant + problem.dot(problem.cost, vertex.x)])[0]
        errors = [
            np.abs(rounded(list(side.values()))).max(initial=0.0)
            for side in (vertex.violations, vertex.dual_infeasibilities)
        ]
        digits = max((value.denominator.num_digits() for value in (*vertex.x, *vertex.d)), default=0)
        sign = problem.model.sign * self._monitor.sign  # an auxiliary model has a sense of its own
        self._monitor.report(
            (sign * objective, sign * objective), (errors[0], errors[1]), {"kind": kind, "digits": digits}
        )
        self._noted = self._monitor.deadline.elapsed()
        return vertex

    def _note_digits(self, digits: int) -> None:
        if self._monitor.deadline.elapsed() >= self._noted + NOTE_SECONDS:
            self._noted = self._monitor.deadline.elapsed()
            self._monitor.observer.note(f"Solving for a basis: its fractions have over {digits:,} digits")
