"""From what a user passes to checked arrays. Each is a copy, and each fault a `ModelError` that names its place."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lpcli.core.errors import ModelError
from lpcli.core.sparse_faults import CHECKED_FORMATS, require_indexable, require_well_formed
from lpcli.numeric.arrays import Indices, Reals, reals
from lpcli.numeric.magnitudes import first_not_finite, settle_bounds
from lpcli.numeric.sparse import DOUBLE, INTEGER, SparseMatrix, from_dense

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
    return _unless_faulty(what, values, array, first_not_finite(array))


def lower_bounds(what: str, values: ArrayLike, size: int) -> Reals:
    array = vector(what, values, size)
    return _unless_faulty(what, values, array, settle_bounds(array, INFINITE_BOUND, np.inf))


def upper_bounds(what: str, values: ArrayLike, size: int) -> Reals:
    array = vector(what, values, size)
    return _unless_faulty(what, values, array, settle_bounds(array, INFINITE_BOUND, -np.inf))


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
    """Like `matrix`, but transposed. For a few sparse rows it takes no time for each of their many columns."""
    if (format := getattr(given, "format", None)) in CHECKED_FORMATS and given.ndim == 2:
        if format != "csr":
            require_well_formed("A", given)
        with suppress(TypeError, ValueError, OverflowError):  # the other way names the fault's place as it was given
            stored = _as_stored(given.tocsr(), given.shape, True)
            if stored is not None:
                return matrix(stored if stored.is_in_order() else given.tocsr().T)
    return matrix(given).transpose()


def flags(what: str, values: ArrayLike | None, size: int) -> NDArray[np.bool_]:
    """Where the values are not zero. None sets no flag."""
    array = vector(what, False if values is None else values, size)
    if (is_nan := np.isnan(array)).any():
        raise _faulty(what, values, array, int(is_nan.argmax()))
    is_set: NDArray[np.bool_] = array != 0
    return is_set


def text(given: object) -> str:
    """A name, which is empty for None and else the text of whatever is given."""
    if given is None:
        return ""
    return given.decode(errors="backslashreplace") if isinstance(given, bytes) else str(given)


def sentences(what: str, given: Iterable[object] | None) -> tuple[str, ...]:
    """A single string is one sentence, and None is none."""
    try:
        return () if given is None else tuple(map(text, [given] if given and isinstance(given, str) else given))
    except (TypeError, ValueError):
        raise ModelError(f"{what} must be a sequence of strings, not {given!r}") from None


def _unless_faulty(what: str, values: ArrayLike, array: Reals, first_fault: int) -> Reals:
    if first_fault >= 0:
        raise _faulty(what, values, array, first_fault)
    return array


def _faulty(what: str, values: ArrayLike | None, array: Reals, place: int) -> ModelError:
    """NumPy reads None as NaN, so the values as given tell which of the two it was."""
    if values is None:
        return ModelError(f"{what} cannot be None; it must be a number or an array of numbers")
    is_none = isinstance(values, list | tuple) and values[place] is None
    return ModelError(f"{what}[{place}] cannot be {None if is_none else array[place]}")


def _converted(given: Any) -> SparseMatrix:
    is_sparse = hasattr(given, "tocsc")
    array = given if is_sparse else numbers("A", given)
    if len(shape := array.shape) != 2:
        raise ModelError(f"A must have two dimensions, but has shape {shape}")
    if not is_sparse:
        require_indexable("A", shape)
        return from_dense(array)
    format = getattr(given, "format", None)
    stored = _as_stored(given, shape, format == "csr") if format in ("csc", "csr") else None
    if stored is not None and stored.is_in_order():
        return stored.transpose() if format == "csr" else stored
    stored = _as_stored(_canonical(given), shape, False)
    if stored is None:
        raise ModelError(f"A has entries outside its shape {shape}")
    return stored


def _as_stored(given: Any, shape: tuple[int, int], is_by_rows: bool) -> SparseMatrix | None:
    """Copy the arrays of a CSC matrix, or of a CSR one as its transpose. Returns None if they are faulty."""
    indptr, data = _narrowed(given.indptr, None), given.data
    if indptr is None or len(indptr) != shape[not is_by_rows] + 1 or not isinstance(data, np.ndarray) or data.ndim != 1:
        return None
    entries = indptr.item(-1)
    require_indexable("A", shape, entries)
    if (positions := _narrowed(given.indices, entries)) is None:
        return None
    stored = SparseMatrix(shape[is_by_rows], indptr, positions, numbers("A", data[:entries]))
    return stored if stored.is_well_formed() else None


def _narrowed(positions: object, count: int | None) -> Indices | None:
    """A copy of the first so many positions in 32 bits, if they are a vector of integers that this leaves unchanged."""
    if not isinstance(positions, np.ndarray) or positions.ndim != 1:
        return None
    wide = positions[:count]
    if wide.dtype is INTEGER:
        return wide.copy()
    narrow = wide.astype(INTEGER) if wide.dtype.kind in "iu" else None
    return None if narrow is None or np.count_nonzero(narrow != wide) else narrow


def _canonical(given: Any) -> Any:
    """SciPy's conversion to CSC, with each column in order and its repeated entries summed."""
    require_well_formed("A", given)
    try:
        converted = given.tocsc(copy=True)
    except (TypeError, ValueError, OverflowError) as fault:
        raise ModelError(f"A cannot be converted to a CSC matrix: {fault}") from None
    require_indexable("A", converted.shape, len(converted.data))
    if getattr(given, "format", None) not in CHECKED_FORMATS:
        require_well_formed("A", converted)
    converted.sum_duplicates()
    return converted
