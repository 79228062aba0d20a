"""An irreducible set of rows and bounds that cannot hold together.

The Farkas vectors of a model form a cone, and the supports of its extreme rays are just these sets (Gleeson and Ryan
1990). So one more linear program finds one.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np

from lpcli.core.answers import Ruling
from lpcli.core.model import Model
from lpcli.core.options import DEFAULT_TOLERANCE
from lpcli.core.problem import Problem
from lpcli.core.result import Result
from lpcli.linalg.lu.dependence import Dependence
from lpcli.methods.scaling import Scaling
from lpcli.numeric.arrays import Indices, Reals, identity, positions, reals
from lpcli.numeric.sparse import from_dense, unit_columns
from lpcli.proof.certificates import infeasibility
from lpcli.proof.check import Check
from lpcli.system.deadline import Deadline

Side: TypeAlias = Literal["lower", "upper"]
Solve: TypeAlias = Callable[..., Result]  # of a model, with the keywords of `Options`

TOTAL = 1000.0  # of the multipliers: large, so that the solver's tolerances hide few of them
NOISE = 1e-11  # a multiplier this far below the largest, or a bound's this far below its terms, is rounding error


@dataclass(frozen=True, eq=False)
class Conflict:
    """`model` holds just these rows and bounds, and no objective. It is `irreducible` if a test of rank confirms that
    it is feasible without any one of them.
    """

    rows: tuple[str, ...]
    bounds: tuple[tuple[str, Side], ...]
    model: Model
    irreducible: bool

    def as_dict(self) -> dict[str, Any]:
        return {"rows": list(self.rows), "bounds": list(map(list, self.bounds)), "irreducible": self.irreducible}


def find_conflict(result: Result, solve: Solve, deadline: Deadline) -> Conflict:
    """The sharpest conflict; failing that, the one in a tableau row of the dual simplex, or the result's own."""
    model, certificate = result.model, result.certificate
    assert certificate is not None
    if certificate.farkas is None:
        return _crossed(model, certificate.crossed_bounds[0])
    check, scaling = Check(model.minimisation(), DEFAULT_TOLERANCE), Scaling(model.minimisation())
    for search in (_sharpest, _from_tableau):
        y = search(scaling.problem, solve)
        y = np.where(np.abs(y) > NOISE * np.abs(y).max(initial=0.0), y, 0.0) * scaling.row
        ruling, y = infeasibility(check, y)
        if ruling != Ruling.NO and (found := _of(model, y, scaling, deadline)).irreducible:
            return found
    return _of(model, certificate.farkas, scaling, deadline)


def conflict_of_proof(result: Result) -> Conflict:
    """The members of the result's own Farkas vector, with no search and no test of rank."""
    assert result.certificate is not None
    assert result.certificate.farkas is not None
    return _conflict(result.model, *_members(result.model, result.certificate.farkas), irreducible=False)


def _sharpest(problem: Problem, solve: Solve) -> Reals:
    """The vertex y that makes the largest contradiction for its multipliers' sum, which also favours few members:

    max Σ multiplier · bound      Aᵀy + z = 0      Σ |multiplier| = TOTAL
    """
    A = problem.A
    normals = A.transpose().beside(unit_columns(A.columns, identity(A.columns), reals(A.columns, 1.0)))
    bounds = np.concatenate((problem.row_lower, problem.lower, -problem.row_upper, -problem.upper))
    sides = positions(np.isfinite(bounds))
    members, signs = sides % normals.columns, np.where(sides < normals.columns, 1.0, -1.0)
    matrix = (
        normals.take_columns(members).scaled(reals(A.columns, 1.0), signs).above(from_dense(np.ones((1, len(sides)))))
    )
    totals = np.append(reals(A.columns), TOTAL)
    found = solve(Model(bounds[sides], matrix, totals, totals, sense="max"))
    if found.x is None:
        return reals(A.rows)
    return np.bincount(members, signs * found.x, normals.columns)[: A.rows].astype(np.float64)


def _from_tableau(problem: Problem, solve: Solve) -> Reals:
    bounds = problem.row_lower, problem.row_upper, problem.lower, problem.upper
    proof = solve(
        Model(reals(problem.A.columns), problem.A, *bounds), method="dual-simplex", presolve=False
    ).certificate
    return proof.farkas if proof and proof.farkas is not None else reals(problem.A.rows)


def _of(model: Model, y: Reals, scaling: Scaling, deadline: Deadline) -> Conflict:
    """Without any one member the others' normals are independent, and so can be given any values, if the rows have
    just one dependence in the columns that no member bounds.
    """
    rows, columns, has_lower, has_upper = _members(model, y)
    unbounded_part = scaling.problem.A.take_columns(positions(~has_lower & ~has_upper))
    dependence = Dependence(unbounded_part.transpose().take_columns(rows), deadline, np.inf)
    return _conflict(model, rows, columns, has_lower, has_upper, len(dependence.dependent) == 1)


def _members(model: Model, y: Reals) -> tuple[Indices, Indices, Any, Any]:
    """The rows that a Farkas vector adds up, their columns, and masks of the lower and upper bounds that it uses."""
    A = model.matrix
    z, terms = -A.transposed_times(y), A.magnitudes().transposed_times(np.abs(y))
    has_lower = (z > NOISE * terms) & np.isfinite(model.column_lower)
    has_upper = (z < -NOISE * terms) & np.isfinite(model.column_upper)
    return positions(y != 0), positions(terms > 0), has_lower, has_upper


def _crossed(model: Model, name: str) -> Conflict:
    is_crossed = (model.column_lower > model.column_upper) & (np.array(model.column_names, object) == name)
    rows = positions((np.array(model.row_names, object) == name) & (not is_crossed.any()))
    columns = positions(is_crossed | (model.matrix.take_rows(rows).column_lengths() > 0))
    return _conflict(model, rows, columns, is_crossed, is_crossed, irreducible=True)


def _conflict(
    model: Model, rows: Indices, columns: Indices, has_lower: Any, has_upper: Any, irreducible: bool
) -> Conflict:
    part = Model(
        reals(len(columns)),
        model.matrix.take_columns(columns).take_rows(rows),
        model.row_lower[rows],
        model.row_upper[rows],
        np.where(has_lower, model.column_lower, -np.inf)[columns],
        np.where(has_upper, model.column_upper, np.inf)[columns],
        name=f"{model.name}-conflict".lstrip("-"),
        row_names=[model.row_names[i] for i in rows],
        column_names=[model.column_names[j] for j in columns],
    )
    sides: tuple[tuple[Side, Any], ...] = (("lower", has_lower), ("upper", has_upper))
    bounds = tuple((model.column_names[j], side) for j in columns for side, has in sides if has[j])
    return Conflict(part.row_names, bounds, part, irreducible)
