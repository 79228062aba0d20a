"""The search for an irreducible conflict of few rows, from the certificate in hand.

The Farkas vectors of a model form a cone, and the supports of its extreme rays are just the irreducible conflicts
(Gleeson and Ryan 1990). So a linear program finds one. It is first given only the rows that the certificate leans on,
which in a large model are few.
"""

from dataclasses import replace

import numpy as np

from lpcli.core.answers import Farkas, Ruling
from lpcli.core.model import Model
from lpcli.core.options import DEFAULT_TOLERANCE
from lpcli.core.problem import Problem
from lpcli.core.result import Result
from lpcli.core.status import Status, Stopped
from lpcli.explanations.conflict import NOISE, Conflict, Members
from lpcli.explanations.series import solve_auxiliary
from lpcli.linalg.lu.dependence import Dependence
from lpcli.methods.scaling import Scaling
from lpcli.numeric.arrays import Indices, Reals, identity, positions, reals
from lpcli.numeric.components import components
from lpcli.numeric.sparse import from_dense, unit_columns
from lpcli.proof.certificates import infeasibility
from lpcli.proof.check import Check
from lpcli.refine.confirming import confirmed
from lpcli.system.deadline import Deadline

TOTAL = 1000.0  # of the multipliers: large, so that the solver's tolerances hide few of them
BOUND_WEIGHT = 0.01  # of a row's. Most bounds only say that an amount is not negative, and are quickly read
TRACE = 1e-6  # of the largest: an interior point leaves every row a multiplier, and those below this are likely idle


def find_conflict(result: Result, deadline: Deadline, threads: int | None) -> tuple[Conflict, Stopped | None]:
    """The best conflict that was found, and the limit that ended the search, if one did."""
    model, certificate = result.model, result.certificate
    assert certificate is not None
    if certificate.farkas is None:
        return Members.of_crossed(model, certificate.crossed_bounds[0]).conflict_in(model, irreducible=True), None
    search = ConflictSearch(model, deadline, threads)
    try:
        return search.from_proof(certificate.farkas), None
    except Stopped as stop:
        return search.best_so_far(certificate.farkas), stop


class ConflictSearch:
    """It works on the scaled model, and keeps the conflict with the fewest rows so far, irreducible or not."""

    def __init__(self, model: Model, deadline: Deadline, threads: int | None) -> None:
        self._model, self._deadline, self._threads = model, deadline, threads
        self._check, self._scaling = Check(model.minimisation(), DEFAULT_TOLERANCE), Scaling(model.minimisation())
        self._smallest: Conflict | None = None

    def from_proof(self, farkas: Reals) -> Conflict:
        """If rounding spoils every linear program, the conflict may be no more than the members of a proof."""
        y, rows = farkas / self._scaling.row, self._model.rows
        tried = 0
        for part in (self._smallest_part(y), positions(y != 0), identity(rows)):
            if len(part) > tried and (conflict := self._irreducible(self._sharpest(part))):
                return conflict
            tried = max(tried, len(part))
        conflict = self._irreducible(self._from_tableau()) or self._irreducible(y)
        return conflict or self.best_so_far(farkas)

    def best_so_far(self, farkas: Reals) -> Conflict:
        return self._smallest or Members.covering(self._model, farkas).conflict_in(self._model, irreducible=False)

    def smaller_than(self, conflict: Conflict, farkas: Reals) -> Conflict:
        """A conflict of fewer rows, if a part of this other proof holds one; and else the given one."""
        part = self._smallest_part(farkas / self._scaling.row)
        is_apart = not set(conflict.rows).issuperset(self._model.row_names[i] for i in part)
        is_promising = is_apart and 0 < len(part) < len(conflict.rows)
        return (is_promising and self._irreducible(self._sharpest(part))) or conflict

    def _smallest_part(self, y: Reals) -> Indices:
        """A proof falls into parts that share no column. This is the smallest that is a contradiction."""
        problem = self._scaling.problem
        y = np.where(np.abs(y) > TRACE * np.abs(y).max(initial=0.0), y, 0.0)
        multipliers = np.concatenate((y, -problem.A.transposed_times(y)))
        lower, upper = np.append(problem.row_lower, problem.lower), np.append(problem.row_upper, problem.upper)
        limits = np.where(multipliers > 0, lower, upper)
        part_of = components(problem.A, np.append(y != 0, np.ones(problem.A.columns)).astype(np.int8))
        contradictions = np.bincount(part_of, multipliers * np.where(np.isfinite(limits), limits, 0.0), len(part_of))
        sizes = np.bincount(part_of[: len(y)][y != 0], minlength=len(part_of))
        best = np.where((contradictions > 0) & (sizes > 0), sizes, np.inf).argmin()
        return positions((part_of[: len(y)] == best) & (y != 0))

    def _sharpest(self, rows: Indices) -> Reals:
        """Of the vectors y on these rows, the vertex that makes the largest contradiction for its multipliers' sum.

        That favours few rows:    max Σ multiplier · limit      Aᵀy + z = 0      Σ |y| + BOUND_WEIGHT · Σ |z| = TOTAL
        """
        part = _on_rows(self._scaling.problem, rows)
        n = part.A.columns
        normals = part.A.transpose().beside(unit_columns(n, identity(n), reals(n, 1.0)))
        limits = np.concatenate((part.row_lower, part.lower, -part.row_upper, -part.upper))
        sides = positions(np.isfinite(limits))
        members, signs = sides % normals.columns, np.where(sides < normals.columns, 1.0, -1.0)
        weights = from_dense(np.where(members < len(rows), 1.0, BOUND_WEIGHT)[None, :])
        matrix = normals.take_columns(members).scaled(reals(n, 1.0), signs).above(weights)
        totals = np.append(reals(n), TOTAL)
        found = self._solve(Model(limits[sides], matrix, totals, totals, sense="max"))
        y = reals(self._model.rows)
        if found.x is not None:
            y[rows] = np.bincount(members, signs * found.x, normals.columns)[: len(rows)]
        return y

    def _from_tableau(self) -> Reals:
        """The row of the tableau at which the dual simplex method gives up."""
        problem = self._scaling.problem
        limits = problem.row_lower, problem.row_upper, problem.lower, problem.upper
        without_costs = Model(reals(problem.A.columns), problem.A, *limits)
        proof = self._solve(without_costs, method="dual-simplex", presolve=False).certificate
        return proof.farkas if proof and proof.farkas is not None else reals(problem.A.rows)

    def _irreducible(self, y: Reals) -> Conflict | None:
        """The conflict of this vector, if it is a proof and no member can be dropped.

        Without any one member the others' normals are independent, and so can be given any values, if the rows have
        just one dependence in the columns that no member bounds.
        """
        y = np.where(np.abs(y) > NOISE * np.abs(y).max(initial=0.0), y, 0.0) * self._scaling.row
        ruling, y = infeasibility(self._check, y)
        if ruling == Ruling.NO:
            return None
        members = Members.of_proof(self._model, y)
        conflict = members.conflict_in(self._model, irreducible=False)
        if not self._is_infeasible(conflict.model, y[members.rows]):
            return None
        self._smallest = min(conflict, self._smallest or conflict, key=lambda each: len(each.rows))
        unbounded_part = self._scaling.problem.A.take_columns(positions(~members.has_lower & ~members.has_upper))
        dependence = Dependence(unbounded_part.transpose().take_columns(members.rows), self._deadline, np.inf)
        return replace(conflict, irreducible=True) if len(dependence.dependent) == 1 else None

    def _is_infeasible(self, part: Model, y: Reals) -> bool:
        """What was dropped as noise may have been needed. So the members must earn the verdict by themselves."""
        is_confirmed = confirmed(Check(part.minimisation(), DEFAULT_TOLERANCE), Farkas(y), self._deadline) is not None
        return is_confirmed or self._solve(part).status == Status.INFEASIBLE

    def _solve(self, model: Model, **settings: object) -> Result:
        return solve_auxiliary(self._deadline, model, threads=self._threads, **settings)


def _on_rows(problem: Problem, rows: Indices) -> Problem:
    """These rows, with the columns that they have entries in."""
    A = problem.A.take_rows(rows)
    columns = positions(A.column_lengths() > 0)
    limits = problem.row_lower[rows], problem.row_upper[rows], problem.lower[columns], problem.upper[columns]
    return Problem(reals(len(columns)), 0.0, A.take_columns(columns), *limits)
