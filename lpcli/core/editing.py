"""Small changes to a model. Each returns a variant that shares all the rest, and checks only what is new."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lpcli.core import inputs
from lpcli.core.errors import ModelError
from lpcli.core.model import Model
from lpcli.core.names import Names
from lpcli.core.selection import Selection, selected
from lpcli.numeric.arrays import Reals, indices, positions
from lpcli.numeric.sparse import SparseMatrix, from_entries

NewNames = Any  # a name for each new row or column, or None


def with_costs(model: Model, columns: Selection, costs: ArrayLike) -> Model:
    chosen = selected(model.names_of_columns, columns)
    return model.variant(c=_overwritten(model.c, chosen, inputs.finite_vector("costs", costs, len(chosen))))


def with_column_bounds(model: Model, columns: Selection, lower: ArrayLike, upper: ArrayLike) -> Model:
    chosen = selected(model.names_of_columns, columns)
    return model.variant(
        column_lower=_overwritten(model.column_lower, chosen, inputs.lower_bounds("lower", lower, len(chosen))),
        column_upper=_overwritten(model.column_upper, chosen, inputs.upper_bounds("upper", upper, len(chosen))),
    )


def with_row_bounds(model: Model, rows: Selection, lower: ArrayLike, upper: ArrayLike) -> Model:
    chosen = selected(model.names_of_rows, rows)
    return model.variant(
        row_lower=_overwritten(model.row_lower, chosen, inputs.lower_bounds("lower", lower, len(chosen))),
        row_upper=_overwritten(model.row_upper, chosen, inputs.upper_bounds("upper", upper, len(chosen))),
    )


def with_entries(model: Model, rows: Selection, columns: Selection, values: ArrayLike) -> Model:
    """Entry k is in `rows[k]` and `columns[k]`, and one row or one column stands for all."""
    i, j = selected(model.names_of_rows, rows), selected(model.names_of_columns, columns)
    if len(i) != len(j) and 1 not in (len(i), len(j)):
        raise ModelError(f"each entry needs a row and a column, but there are {len(i)} rows and {len(j)} columns")
    A, height = model.matrix, np.int64(model.rows)
    new_places = j * height + i
    old_places = np.repeat(np.arange(A.columns) * height, A.column_lengths()) + A.indices
    entries = np.concatenate((A.data, inputs.finite_vector("values", values, len(new_places))))[::-1]
    places, latest = np.unique(np.concatenate((old_places, new_places))[::-1], return_index=True)
    column_of, row_of = np.divmod(places, max(model.rows, 1))
    return model.variant(matrix=inputs.matrix(from_entries(A.rows, A.columns, row_of, column_of, entries[latest])))


def with_more_columns(model: Model, c: ArrayLike, A: Any, lower: ArrayLike, upper: ArrayLike, names: NewNames) -> Model:
    new = _no_entries(model.rows, _count(c, lower, upper, names)) if A is None else _block(A, (-1, 1))
    if new.rows != model.rows:
        raise ModelError(f"A has {new.rows} rows, but the model has {model.rows}")
    count = new.columns
    return model.variant(
        matrix=model.matrix.beside(new),
        c=np.concatenate((model.c, inputs.finite_vector("c", c, count))),
        column_lower=np.concatenate((model.column_lower, inputs.lower_bounds("lower", lower, count))),
        column_upper=np.concatenate((model.column_upper, inputs.upper_bounds("upper", upper, count))),
        integer=np.concatenate((model.integer, np.zeros(count, bool))),
        names_of_columns=model.names_of_columns.extended(count, names),
    )


def with_more_rows(model: Model, A: Any, lower: ArrayLike, upper: ArrayLike, names: NewNames) -> Model:
    new = _no_entries(_count(lower, upper, names), model.columns) if A is None else _block(A, (1, -1))
    if new.columns != model.columns:
        raise ModelError(f"A has {new.columns} columns, but the model has {model.columns}")
    return model.variant(
        matrix=model.matrix.above(new),
        row_lower=np.concatenate((model.row_lower, inputs.lower_bounds("lower", lower, new.rows))),
        row_upper=np.concatenate((model.row_upper, inputs.upper_bounds("upper", upper, new.rows))),
        names_of_rows=model.names_of_rows.extended(new.rows, names),
    )


def all_but(names: Names, selection: Selection) -> NDArray[np.bool_]:
    """The mask of the rows, or columns, that are not selected."""
    is_kept = np.ones(names.count, bool)
    is_kept[selected(names, selection)] = False
    return is_kept


def with_only_columns(model: Model, is_kept: NDArray[np.bool_]) -> Model:
    vectors = {name: getattr(model, name)[is_kept] for name in ("c", "column_lower", "column_upper", "integer")}
    matrix = model.matrix.take_columns(positions(is_kept))
    return model.variant(matrix=matrix, names_of_columns=model.names_of_columns.kept(is_kept), **vectors)


def with_only_rows(model: Model, is_kept: NDArray[np.bool_]) -> Model:
    return model.variant(
        matrix=model.matrix.take_rows(positions(is_kept)),
        row_lower=model.row_lower[is_kept],
        row_upper=model.row_upper[is_kept],
        names_of_rows=model.names_of_rows.kept(is_kept),
    )


def _overwritten(old: Reals, chosen: NDArray[np.intp], values: Reals) -> Reals:
    new = old.copy()
    new[chosen] = values
    return new


def _block(A: Any, shape_of_one: tuple[int, int]) -> SparseMatrix:
    """A vector is one row or column."""
    if isinstance(A, SparseMatrix):
        return inputs.matrix(A)
    array = A if hasattr(A, "tocsc") else inputs.numbers("A", A)
    if array.ndim == 1:
        array = array.reshape(tuple(array.shape[0] if side < 0 else side for side in shape_of_one))
    return inputs.matrix(array)


def _no_entries(rows: int, columns: int) -> SparseMatrix:
    return SparseMatrix(rows, indices(columns + 1), (), ())


def _count(*arguments: Any) -> int:
    """The length of the first argument that is a sequence, or else 1."""
    return next((len(given) for given in arguments if _has_length(given)), 1)


def _has_length(given: Any) -> bool:
    return hasattr(given, "__len__") and np.iterable(given) and not isinstance(given, str)
