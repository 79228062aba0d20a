"""The model that the arrays of `linprog` describe. Each error names the argument as the caller knows it."""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.sparse

from lpcli.core.errors import ModelError
from lpcli.core.inputs import numbers
from lpcli.core.model import Model
from lpcli.core.sparse_faults import require_well_formed
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.magnitudes import first_not_finite

CONTINUOUS, SEMI_CONTINUOUS = 0, 2
KINDS = range(4)  # of integrality: continuous, integer, semi-continuous, semi-integer


class NotNumbersError(ModelError, TypeError):
    """SciPy raises a TypeError for an argument that is not numbers."""


def translate(c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, integrality: Any) -> Model:
    """The inequalities come first, and are the rows with no lower bound. A semi-continuous variable is relaxed."""
    c = vector("c", c)
    if len(c) == 0:
        raise ModelError("c must have at least one entry")
    A_ub, b_ub = _rows("ub", A_ub, b_ub, len(c))
    A_eq, b_eq = _rows("eq", A_eq, b_eq, len(c))
    lower, upper = _bounds(bounds, len(c))
    is_dense = isinstance(A_ub, np.ndarray) and isinstance(A_eq, np.ndarray)
    A = np.concatenate((A_ub, A_eq)) if is_dense else scipy.sparse.vstack([*map(scipy.sparse.coo_array, (A_ub, A_eq))])
    row_lower, row_upper = np.concatenate([reals(len(b_ub), -np.inf), b_eq]), np.concatenate([b_ub, b_eq])
    if integrality is None:
        return Model(c, A, row_lower, row_upper, lower, upper)
    kinds = _kinds(integrality, len(c))
    may_vanish = kinds >= SEMI_CONTINUOUS  # such a variable is within its bounds or zero, so its relaxation spans both
    lower, upper = np.where(may_vanish, np.minimum(lower, 0), lower), np.where(may_vanish, np.maximum(upper, 0), upper)
    return Model(c, A, row_lower, row_upper, lower, upper, integer=kinds != CONTINUOUS)


def has_semi_continuous(integrality: Any, columns: int) -> bool:
    return integrality is not None and bool((_kinds(integrality, columns) >= SEMI_CONTINUOUS).any())


def vector(name: str, given: Any) -> Reals:
    """A number, a row or a column of finite entries, as a vector."""
    values = reals(0) if given is None else np.array(_numbers(name, given).squeeze(), ndmin=1)
    if values.ndim != 1:
        raise ModelError(f"{name} must be a vector, but has shape {values.shape}")
    _require_finite(name, values, lambda k: (k,))
    return values


def _numbers(name: str, given: Any) -> Reals:
    if scipy.sparse.issparse(given):
        require_well_formed(name, given)
    try:
        return numbers(name, given.toarray() if hasattr(given, "toarray") else given)
    except ModelError as fault:
        raise NotNumbersError(str(fault)) from None


def _require_finite(name: str, values: Reals, coordinates: Callable[[int], tuple[int, ...]]) -> None:
    if (first := first_not_finite(values)) >= 0:
        place = ", ".join(map(str, coordinates(first)))
        raise ModelError(f"{name} must not contain inf, nan or None, but {name}[{place}] is {values[first]}")


def _rows(kind: str, A: Any, b: Any, columns: int) -> tuple[Any, Reals]:
    name, sides = f"A_{kind}", vector(f"b_{kind}", b)
    if not scipy.sparse.issparse(A):
        A = _numbers(name, () if A is None else A)
        A = A.reshape(0, columns) if A.shape == (0,) else A
    if A.ndim != 2 or A.shape[1] != columns:
        raise ModelError(f"{name} must be a matrix of {columns} columns, as c has entries, but has shape {A.shape}")
    if A.shape[0] != len(sides):
        raise ModelError(f"{name} has {A.shape[0]} rows, but b_{kind} has {len(sides)} entries")
    if isinstance(A, np.ndarray):
        _require_finite(name, A.ravel(), lambda k: divmod(k, columns))
        return A, sides
    require_well_formed(name, A)
    matrix = scipy.sparse.coo_array(A)
    values = _numbers(name, matrix.data)
    _require_finite(name, values, lambda k: (matrix.row[k], matrix.col[k]))
    return scipy.sparse.coo_array((values, (matrix.row, matrix.col)), shape=A.shape), sides


def _bounds(bounds: Any, columns: int) -> tuple[Reals, Reals]:
    """One pair for all or one for each, or a `scipy.optimize.Bounds`. None, which NumPy reads as NaN, is no bound."""
    if hasattr(bounds, "lb"):
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    pairs = np.atleast_2d(_numbers("bounds", () if bounds is None else bounds))
    if pairs.size == 0:
        pairs = np.array([[0, np.inf]])
    if pairs.shape in ((1, 2), (2, 1)):
        pairs = pairs.reshape(1, 2)
    elif pairs.shape != (columns, 2):
        raise ModelError(f"bounds must be one pair (min, max) or {columns} pairs, but has shape {pairs.shape}")
    pairs = pairs.repeat(columns // len(pairs), axis=0)
    lower, upper = np.fmax(pairs[:, 0], -np.inf), np.fmin(pairs[:, 1], np.inf)
    # To SciPy, x ≥ ∞ is infeasible and no error. A model can say so only by finite bounds that cross.
    is_empty = (lower == np.inf) | (upper == -np.inf)
    lower[is_empty], upper[is_empty] = 1.0, 0.0
    return lower, upper


def _kinds(integrality: Any, columns: int) -> Reals:
    kinds = vector("integrality", integrality)
    if len(kinds) not in (1, columns) or not np.isin(kinds, KINDS).all():
        raise ModelError(f"integrality must be 0, 1, 2 or 3, given once or for each of the {columns} variables")
    return np.broadcast_to(kinds, columns)
