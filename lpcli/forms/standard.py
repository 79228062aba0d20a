"""A model as the textbooks want it: min cᵀx + constant, Ax = b, x ≥ 0."""

import math
from collections.abc import Iterator

import numpy as np

from lpcli.core.model import Model
from lpcli.formats.writers.naming import Namer
from lpcli.numeric.arrays import Indices, Reals, identity, positions, reals
from lpcli.numeric.sparse import SparseMatrix, unit_columns


def standard_form(model: Model) -> Model:
    """Each row gets a variable for its activity. Each variable is then measured from its bound nearer to zero, split
    in two if it is free, or replaced by its value if it is fixed. A second bound becomes a row with a slack.
    """
    problem = model.minimisation()
    matrix, cost, lower, upper = problem.with_activities()
    is_free = np.isinf(lower) & np.isinf(upper)
    downwards = (np.abs(upper) < np.abs(lower)) & (lower < upper)
    origin = np.where(is_free, 0.0, np.where(downwards, upper, lower))
    source = np.repeat(identity(len(cost)), np.select([is_free, lower == upper], [2, 0], 1))
    is_second_half = np.diff(source, prepend=-1) == 0
    direction = np.where(downwards[source] | is_second_half, -1.0, 1.0)
    width = (upper - lower)[source]
    boxed = positions(np.isfinite(width))

    column_namer, row_namer = Namer(model.column_names), Namer(model.row_names)
    names = _variable_names(model, column_namer, source, direction, np.where(is_free, np.nan, origin))
    bound_rows = [row_namer.fresh(f"{names[k]}_bound") for k in boxed]
    was_integer = np.concatenate((model.integer, np.zeros(model.rows, bool)))
    stays_integer = was_integer & (origin == origin.round())
    b = np.concatenate((-matrix.times(origin), width[boxed]))
    return Model(
        np.concatenate((cost[source] * direction, reals(len(boxed)))),
        _with_bound_rows(matrix.take_columns(source).scaled(reals(model.rows, 1.0), direction), boxed),
        b,
        b,
        constant=problem.constant + float(cost @ origin),
        name=model.name,
        objective_name=model.objective_name if model.sense == "min" else f"minus_{model.objective_name or 'obj'}",
        row_names=(*model.row_names, *bound_rows),
        column_names=names + [column_namer.fresh(f"{row}_slack") for row in bound_rows],
        integer=np.concatenate((stays_integer[source], reals(len(boxed)))),
        warnings=(*model.warnings, *_warnings(model, int((was_integer & ~stays_integer).sum()))),
    )


def _with_bound_rows(A: SparseMatrix, boxed: Indices) -> SparseMatrix:
    """[A, 0; E, I], where the rows of E pick the boxed columns."""
    ones = reals(len(boxed), 1.0)
    stacked = A.above(unit_columns(A.columns, boxed, ones).transpose())
    return stacked.beside(unit_columns(stacked.rows, A.rows + identity(len(boxed)), ones))


def _variable_names(model: Model, namer: Namer, source: Indices, direction: Reals, origin: Reals) -> list[str]:
    """Only a column whose value is unchanged keeps its name. A free variable has the origin NaN."""
    owners, names = (*model.column_names, *model.row_names), []
    for k, rises, start in zip(source.tolist(), (direction > 0).tolist(), origin[source].tolist(), strict=True):
        if math.isnan(start):
            ending = "plus" if rises else "minus"
        elif k >= model.columns:
            ending = "surplus" if rises else "slack"
        else:
            ending = "flipped" if not rises else "shifted" if start else ""
        names.append(namer.fresh(f"{owners[k]}_{ending}") if ending else owners[k])
    return names


def _warnings(model: Model, relaxed: int) -> Iterator[str]:
    if model.sense == "max":
        yield "the standard form minimises the negated objective: its optimum is minus the model's maximum"
    if relaxed:
        yield f"integrality is dropped from {relaxed:,} of the columns, which are measured from a fractional bound"
