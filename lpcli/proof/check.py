"""The check of a point, which alone awards `optimal`. It sees only the model as read and the candidate.

It says yes, no, or "in doubt", by the `measures`. `docs/results.md` gives each with its reason.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.core import accurate
from lpcli.core.answers import Ruling, Solution
from lpcli.core.arrays import Codes, Reals
from lpcli.core.problem import Problem
from lpcli.core.result import Quality
from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
from lpcli.proof import measures
from lpcli.proof.limits import LARGEST_UNIT, QUICK_EXACT_ROWS, ROUNDING, Tolerances
from lpcli.proof.measures import Measure, Misses, largest
from lpcli.proof.units import Units

NEAR_OPTIMAL = 1e-4  # a point with no larger errors is a good start for a crossover


class Primal(NamedTuple):
    """Values inside their bounds, and how the rows fare. `above_lower` and `above_upper` are activity less bound."""

    x: Reals
    activities: Reals
    above_lower: Reals
    above_upper: Reals
    violations: Misses
    unit: Reals
    visible: Measure
    small: Measure
    hidden: Measure

    @property
    def measures(self) -> tuple[Measure, ...]:
        return self.visible, self.small, self.hidden

    @property
    def is_feasible(self) -> bool:
        """Whether the values keep the promise on rows and bounds."""
        return self.visible.ruling == self.hidden.ruling == Ruling.YES


class Dual(NamedTuple):
    """Duals of the right signs. Each reduced cost leans on one of the `bounds`, unless it `is_error`."""

    y: Reals
    z: Reals
    terms: Reals
    bounds: Reals
    is_error: NDArray[np.bool_]
    wrong: Measure
    small: Measure
    hidden: Measure

    @property
    def measures(self) -> tuple[Measure, ...]:
        return self.wrong, self.small, self.hidden


@dataclass(frozen=True, eq=False)
class Measured:
    """A candidate, moved inside its bounds and given duals of the right signs, with what is then left to fault.

    `z` are the reduced costs to report: those of `dual`, with zero for a tiny one that is only an error.
    """

    primal: Primal
    dual: Dual
    z: Reals
    basis: Codes | None
    objective: float
    quality: Quality
    measures: tuple[Measure, ...]

    @property
    def x(self) -> Reals:
        return self.primal.x

    @property
    def y(self) -> Reals:
        return self.dual.y

    @property
    def is_near_optimal(self) -> bool:
        return self.quality.worst <= NEAR_OPTIMAL

    @property
    def ruling(self) -> Ruling:
        """Whether it is an optimum."""
        return min(measure.ruling for measure in self.measures)


class Check:
    def __init__(self, problem: Problem, tolerance: float) -> None:
        self.problem, self.tolerances, self.units = problem, Tolerances(tolerance), Units(problem)

    def measure(self, candidate: Solution) -> Measured:
        problem, basis, tolerances = self.problem, candidate.basis, self.tolerances
        primal = self.primal(candidate.x if basis is None else self._at_vertex(candidate.x, basis))
        dual = self.dual(candidate.y, primal.x, basis)
        objective = accurate.dot(primal.x, problem.c, problem.constant)
        terms, unit = float(np.sum(dual.terms * np.abs(primal.x))), self.objective_unit(objective)
        gap = self._gap(primal, dual)
        wide_gap, small_gap = (judge(gap, terms, unit, tolerances) for judge in (measures.wide_gap, measures.small_gap))
        of_rows = [primal.visible] if basis is None else [primal.visible, self._off_vertex(primal, basis)]
        forward = measures.cancellation(terms, unit, self._backward_error(primal, dual), tolerances)
        found = (*of_rows, primal.small, primal.hidden, *dual.measures, wide_gap, small_gap, forward)
        if problem.A.rows <= QUICK_EXACT_ROWS:  # sound models have huge duals too, and only exact arithmetic can tell
            found += (measures.huge_duals(dual.y, self.units, tolerances),)

        primal_residual = max(measure.worst for measure in of_rows)
        quality = Quality(primal_residual, dual.wrong.worst, wide_gap.worst, largest(primal.violations.amounts))
        z = np.where(dual.is_error & (dual.wrong.errors <= tolerances.promised), 0.0, dual.z)
        return Measured(primal, dual, z, basis, objective, quality, found)

    def primal(self, values: Reals) -> Primal:
        problem, units, tolerances = self.problem, self.units, self.tolerances
        x = np.minimum(np.maximum(values, problem.lower), problem.upper)
        sums = accurate.activities(problem.A, x)
        above_lower, above_upper = sums.excess_over(problem.row_lower), sums.excess_over(problem.row_upper)
        nearest = np.abs(np.where(above_lower < -above_upper, problem.row_lower, problem.row_upper))
        amounts = np.maximum(np.maximum(-above_lower, above_upper), 0.0)
        rows = Misses(problem.A.columns, amounts, sums.terms, np.where(np.isinf(nearest), 0.0, nearest))
        unit = measures.row_unit(rows, units)
        visible = measures.visible_violations(rows, unit, tolerances)
        small = measures.small_violations(rows, units.noise_in_rows(x), tolerances)
        hidden = measures.hidden_violations(rows, unit, units, tolerances)
        return Primal(x, sums.rounded, above_lower, above_upper, rows, unit, visible, small, hidden)

    def objective_unit(self, objective: float) -> float:
        """What an error in the objective is measured against: the objective itself, unless that is about zero."""
        return max(abs(objective), self.units.of_objective)

    def with_right_signs(self, y: Reals) -> Reals:
        """y without the entries that lean on an infinite bound."""
        return np.where(np.isinf(np.where(y > 0, self.problem.row_lower, self.problem.row_upper)), 0.0, y)

    def dual(self, duals: Reals, x: Reals, basis: Codes | None) -> Dual:
        """A reduced cost is the multiplier of a bound. It is better read as an error in c − Aᵀy = 0 if there is no such
        bound; or if it is tiny, and its column is basic or very far from that bound.
        """
        problem, units, tolerances = self.problem, self.units, self.tolerances
        is_basic = np.zeros(len(x) + len(duals), bool) if basis is None else basis == BASIC
        y = self.with_right_signs(duals * ~is_basic[len(x) :])
        sums = accurate.reduced_costs(problem.c, problem.A, y)
        z, terms, is_basic = sums.rounded, sums.terms, is_basic[: len(x)]
        size, bounds = np.abs(z), np.where(z > 0, problem.lower, problem.upper)
        is_far = np.abs(x - bounds) > LARGEST_UNIT * (np.abs(x) + units.amount)
        is_tiny = size <= tolerances.promised * (terms + min(units.price, 1.0))
        is_error = np.isinf(bounds) | (is_tiny & (is_far | is_basic)) | (size <= ROUNDING * terms)

        columns = Misses(0, size * is_error, terms, np.abs(problem.c))
        could_enter = ~is_basic & (x != bounds)
        wrong = measures.wrong_signs(columns, units, tolerances)
        small = measures.small_wrong_signs(columns, units.noise_in_columns(y), units, tolerances)
        hidden = measures.hidden_wrong_signs(columns._replace(amounts=columns.amounts * could_enter), units, tolerances)
        return Dual(y, z, terms, bounds, is_error, wrong, small, hidden)

    def _gap(self, primal: Primal, dual: Dual) -> float:
        """Each multiplier times the distance to its bound. It is at least the difference of the primal and the dual
        objective, and no errors can cancel in it.
        """
        of_columns = dual.z * np.where(dual.is_error, primal.x, primal.x - dual.bounds)
        of_rows = dual.y * np.where(dual.y > 0, primal.above_lower, np.where(dual.y < 0, primal.above_upper, 0.0))
        return float(np.abs(of_columns).sum() + np.abs(of_rows).sum())

    def _backward_error(self, primal: Primal, dual: Dual) -> float:
        """Counted only where small errors raise doubt at all."""
        is_strict = self.tolerances.certain < self.tolerances.promised
        return max(primal.small.worst, dual.small.worst) if is_strict else 0.0

    def _at_vertex(self, x: Reals, basis: Codes) -> Reals:
        """x with each nonbasic column exactly where the basis has it."""
        states, problem = basis[: len(x)], self.problem
        resting = np.where(states == AT_LOWER, problem.lower, np.where(states == AT_UPPER, problem.upper, 0.0))
        return np.where(states == BASIC, x, resting)

    def _off_vertex(self, primal: Primal, basis: Codes) -> Measure:
        states = basis[len(primal.x) :]
        from_bound = np.where(states == AT_UPPER, primal.above_upper, primal.activities)
        distances = np.where(states == BASIC, 0.0, np.abs(np.where(states == AT_LOWER, primal.above_lower, from_bound)))
        if np.count_nonzero(basis == BASIC) != len(states):
            distances += np.inf
        return measures.distances_from_vertex(
            primal.violations._replace(amounts=distances), primal.unit, self.tolerances
        )
