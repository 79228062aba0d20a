"""From what a user passes to checked arrays. Each is a copy, and each fault a `ModelError` that names its place."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lpcli.core.errors import ModelError
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.magnitudes import first_not_finite, settle_bounds
from lpcli.numeric.sparse import DOUBLE, SparseMatrix, from_dense

INFINITE_BOUND = 1e20  # modelling systems write 1e20 or 1e30 where they mean "no bound"


def numbers(what: str, values: ArrayLike) -> Reals:
    if type(values) is np.ndarray and values.dtype == DOUBLE:
        return values.copy()
    try:
        array = np.asarray(values)
        if array.dtype.kind == "c":
            raise ValueError("it is complex")
        return np.array(array, np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as fault:
        raise ModelError(f"{what} is not an array of real numbers: {fault}") from None


def vector(what: str, values: ArrayLike, size: int | None) -> Reals:
    """Convert the values to a vector. If the size is known, one number stands for all."""
    array = numbers(what, values)
    if array.ndim == 0 and size is not None:
        return reals(size, float(array))
    if array.ndim != 1 or size not in (None, len(array)):
        wanted = "one dimension" if size is None else f"{size} entries"
        raise ModelError(f"{what} must have {wanted}, but has shape {array.shape}")
    return array


def finite_vector(what: str, values: ArrayLike, size: int | None) -> Reals:
    array = vector(what, values, size)
    return _unless_faulty(what, array, first_not_finite(array))


def lower_bounds(what: str, values: ArrayLike, size: int) -> Reals:
    array = vector(what, values, size)
    return _unless_faulty(what, array, settle_bounds(array, INFINITE_BOUND, np.inf))


def upper_bounds(what: str, values: ArrayLike, size: int) -> Reals:
    array = vector(what, values, size)
    return _unless_faulty(what, array, settle_bounds(array, INFINITE_BOUND, -np.inf))


def matrix(given: Any) -> SparseMatrix:
    """Convert a dense array or any SciPy sparse matrix, and drop its zeros."""
    A = given if isinstance(given, SparseMatrix) else _converted(given)
    if (entry := first_not_finite(A.data)) >= 0:
        column = int(np.searchsorted(A.indptr, entry, side="right")) - 1
        raise ModelError(f"A[{A.indices[entry]}, {column}] cannot be {A.data[entry]}")
    if np.count_nonzero(A.data) == len(A.data):
        return A
    kept = A.data != 0
    return SparseMatrix(A.rows, np.concatenate(([0], kept.cumsum()))[A.indptr], A.indices[kept], A.data[kept])


def by_rows(given: Any) -> SparseMatrix:
    """Like `matrix`, but transposed."""
    return matrix(given).transpose()


def _unless_faulty(what: str, array: Reals, first_fault: int) -> Reals:
    if first_fault >= 0:
        raise ModelError(f"{what}[{first_fault}] cannot be {array[first_fault]}")
    return array


def _converted(given: Any) -> SparseMatrix:
    is_sparse = hasattr(given, "tocsc")
    array = given if is_sparse else numbers("A", given)
    if array.ndim != 2:
        raise ModelError(f"A must have two dimensions, but has shape {array.shape}")
    if not is_sparse:
        return from_dense(array)
    if getattr(given, "format", None) not in ("csc", "csr") or not given.has_canonical_format:
        given = given.tocsc(copy=True)
        given.sum_duplicates()
    entries, is_by_rows = given.indptr[-1], given.format == "csr"
    arrays = given.indptr.copy(), given.indices[:entries].copy(), numbers("A", given.data[:entries])
    stored = SparseMatrix(given.shape[is_by_rows], *arrays)
    if not stored.is_well_formed():
        raise ModelError(f"A has entries outside its shape {given.shape}")
    return stored.transpose() if is_by_rows else stored
