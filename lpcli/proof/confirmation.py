"""The confirmation of a vertex or a certificate, which alone awards it a verdict in floating point.

It asks only whether a point lies in a polyhedron, in twice the precision and with no tolerance. It borrows factors from
its caller, and trusts nothing that they give.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answers import Ruling, Solution
from lpcli.core.result import Certificate
from lpcli.core.status import Status
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.factors import Factors
from lpcli.proof.check import Check, Measured
from lpcli.proof.finding import Finding
from lpcli.proof.limits import LARGEST_UNIT
from lpcli.proof.twofold import polyhedra
from lpcli.proof.twofold.clearance import Clearance
from lpcli.proof.twofold.objectives import dual_objective, least_slope, primal_objective
from lpcli.proof.twofold.point import Solve, TwofoldPoint
from lpcli.proof.twofold.polyhedra import Polyhedron
from lpcli.proof.twofold.rounded import rounded_vertex, without_noise

# For a point that nearly lies in a polyhedron: sets states that hold its nearly tight forms, and returns their solve.
# If levels are given, a form is held at its level, whether or not that is a bound.
Pinning: TypeAlias = Callable[[Polyhedron, Reals, Reals | None], Solve]


class BasisSolves(NamedTuple):
    of_values: Solve | Factors
    of_duals: Solve | Factors


class ConfirmedVertex:
    """The `values` and the `duals` of the candidate's basis. It is optimal if both keep their bounds."""

    def __init__(self, check: Check, candidate: Solution, solves: BasisSolves, may_give_way: bool = True) -> None:
        assert candidate.basis is not None
        self.check, self.basis, sides = check, candidate.basis, (check.view, candidate.basis)
        x = TwofoldPoint(polyhedra.primal_side(*sides), candidate.x, solves.of_values)
        y = TwofoldPoint(polyhedra.dual_side(*sides), candidate.y, solves.of_duals)
        self.values, self.duals = Clearance(x, may_give_way), Clearance(y, may_give_way)
        self.solution = Solution(x.values, y.values, candidate.basis)
        self.has_converged: bool = x.has_converged and y.has_converged
        self.holds: bool = self.values.holds and self.duals.holds
        self.gives_way: bool = self.values.gives_way or self.duals.gives_way

    def is_optimal(self) -> bool:
        """Whether the `finding` is a verdict, which mostly shows without making it."""
        return self.holds and (not self.gives_way or self._measured.ruling == Ruling.YES)

    def objective(self) -> tuple[float, float]:
        """The nearest double, and what that leaves over."""
        return primal_objective(self.values.point, self.check.problem.c, self.check.problem.constant)

    def finding(self) -> Finding:
        """Where long numbers give way, the rounded vertex must also pass the check in floating point."""
        if not self.holds:
            return Finding(Status.OPTIMAL, self._measured.ruling, self._measured, unconfirmed=self.solution)
        objective, remainder = self.objective()
        if self.gives_way:
            point = self._measured._replace(objective=objective)
        else:
            point = rounded_vertex(self.check.view, self.values, self.duals, self.basis, objective)
        return Finding(Status.OPTIMAL, point.ruling, point, remainder=remainder, gives_way=self.gives_way)

    @cached_property
    def _measured(self) -> Measured:
        with np.errstate(all="ignore"):
            return self.check.measure(self.solution)

    def find_all_ties(self) -> None:
        """A verdict needs only the ties that look like violations."""
        self.values.noise_of_all(True)
        self.duals.noise_of_all(True)

    def reduced_costs(self, without_ties: bool = False) -> Reals:
        """Those of the columns and then the rows' duals, as `Clearance.rooms` has them. A fixed variable gets 0."""
        (above, below), y = self.duals.rooms(without_ties), self.solution.y
        excess = np.where(below < above, -below, np.where(np.isfinite(above), above, 0.0))
        return np.concatenate((-excess[len(y) :], excess[: len(y)]))

    def dual_faults(self) -> NDArray[np.bool_]:
        """The columns and rows whose multipliers have the wrong sign."""
        return np.roll(_violated(self.duals), len(self.solution.x))

    def faults(self) -> NDArray[np.bool_]:
        """The columns and rows that violate a bound, on either side."""
        return _violated(self.values) | self.dual_faults()

    def unresolved(self) -> NDArray[np.bool_]:
        """The columns and rows whose equations the factors have failed to solve."""
        return np.concatenate((self.duals.point.residual, self.values.point.residual)).astype(bool)


class Confirmed(NamedTuple):
    """A `vector` that lies in its polyhedron, perhaps only as long numbers give way."""

    vector: Reals
    gives_way: bool


def confirmed_farkas(check: Check, y: Reals, pin: Pinning) -> Finding | None:
    """The verdict `infeasible`, if a vector near y is a proof. A slight margin must be the full one, and so needs the
    pinned vector: bounds times the rounding errors of y could have eaten most of it.
    """
    no_costs, best = reals(check.problem.A.columns), Finding()
    for duals in _inside(polyhedra.dual_feasible_set(check.view, no_costs), y, pin, no_costs):
        if (margin := dual_objective(duals, check.view, no_costs, 0.0)) > best.margin:
            certificate = Certificate(farkas=without_noise(duals))
            best = Finding(Status.INFEASIBLE, Ruling.YES, None, certificate, margin=margin, gives_way=duals.gives_way)
        if best.margin > LARGEST_UNIT * check.tolerances.promised * np.abs(y).sum():
            break
    return best if best.verdict else None


def confirmed_direction(check: Check, direction: Reals, pin: Pinning) -> Confirmed | None:
    """A direction near this one that no bound stops and along which the objective falls, if there is one."""
    rays = _inside(polyhedra.open_directions(check.view), direction, pin)
    return next((_rounded(ray) for ray in rays if least_slope(ray, check.problem.c) > 0), None)


def confirmed_point(check: Check, x: Reals, pin: Pinning) -> Confirmed | None:
    """A feasible point near x, if there is one."""
    return next(map(_rounded, _inside(polyhedra.feasible_set(check.view), x, pin)), None)


def confirmed_bound(check: Check, y: Reals, pin: Pinning) -> float | None:
    """The dual objective of some dual feasible point near y, if there is one."""
    problem = check.problem
    feasible = _inside(polyhedra.dual_feasible_set(check.view, problem.c), y, pin)
    return next((dual_objective(duals, check.view, problem.c, problem.constant) for duals in feasible), None)


def _inside(polyhedron: Polyhedron, start: Reals, pin: Pinning, levels: Reals | None = None) -> Iterator[Clearance]:
    """Yield the start if it lies in the polyhedron; and then, likewise, the point that pins its nearly tight forms."""
    as_given = Clearance(TwofoldPoint(polyhedron, start, lambda *_: reals(len(start))), False)
    if as_given.holds:
        yield as_given
    pinned = Clearance(TwofoldPoint(polyhedron, start, pin(polyhedron, start, levels)), True)
    if pinned.holds:
        yield pinned


def _rounded(clearance: Clearance) -> Confirmed:
    return Confirmed(without_noise(clearance), clearance.gives_way)


def _violated(clearance: Clearance) -> NDArray[np.bool_]:
    is_violated: NDArray[np.bool_] = ~(clearance.rooms().min(axis=0) >= 0)
    return is_violated
