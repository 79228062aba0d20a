"""The linear program as the user wrote it."""

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lpcli.core.arrays import Reals
from lpcli.core.errors import ModelError
from lpcli.core.from_pysmps import model_arguments
from lpcli.core.problem import Problem
from lpcli.core.sparse import SparseMatrix, from_dense

if TYPE_CHECKING:
    import scipy.sparse

    from lpcli.core.decimals import Decimals

Sense: TypeAlias = Literal["min", "max"]

INFINITE_BOUND = 1e20  # modelling systems write 1e20 or 1e30 where they mean "no bound"


class Origin(NamedTuple):
    """`stamp` is the file's size and time of change."""

    path: str
    format: str | None
    stamp: tuple[int, int]


class Model:
    """Minimise or maximise cᵀx + constant, with row_lower ≤ Ax ≤ row_upper and column_lower ≤ x ≤ column_upper.

    `A` is a dense array or any SciPy sparse matrix; a bound is an array, or one number for all. The model copies
    what it is given, and nothing changes it afterwards: `replace` makes a variant. Columns marked in `integer`
    are solved as continuous. `warnings` holds what the reader had to say about the file.
    """

    origin: "Origin | None" = None  # the file that it was read from, for an exact solve to take the digits from
    decimals: "Decimals | None" = None  # those digits, if the reader kept them

    def __init__(
        self,
        c: ArrayLike,
        A: Any = None,
        row_lower: ArrayLike = -np.inf,
        row_upper: ArrayLike = np.inf,
        column_lower: ArrayLike = 0.0,
        column_upper: ArrayLike = np.inf,
        *,
        sense: Sense = "min",
        constant: float = 0.0,
        name: str = "",
        objective_name: str = "",
        row_names: Sequence[str] | None = None,
        column_names: Sequence[str] | None = None,
        integer: ArrayLike = False,
        warnings: Sequence[str] = (),
    ) -> None:
        if sense not in ("min", "max"):
            raise ModelError(f"sense must be 'min' or 'max', not {sense!r}")
        self.c = _finite("c", _vector("c", c, None))
        self.matrix = _matrix(A, len(self.c))
        self.rows, self.columns, self.nonzeros = self.matrix.rows, self.matrix.columns, self.matrix.nonzeros
        self.row_lower = _bounds("row_lower", row_lower, self.rows, never=np.inf)
        self.row_upper = _bounds("row_upper", row_upper, self.rows, never=-np.inf)
        self.column_lower = _bounds("column_lower", column_lower, self.columns, never=np.inf)
        self.column_upper = _bounds("column_upper", column_upper, self.columns, never=-np.inf)
        self.sense = sense
        self.constant = float(_finite("constant", _vector("constant", constant, 1))[0])
        self.name = name
        self.objective_name = objective_name
        self.row_names = _names("row", row_names, self.rows, prefix="r")
        self.column_names = _names("column", column_names, self.columns, prefix="x")
        self.integer: NDArray[np.bool_] = _vector("integer", integer, self.columns) != 0
        self.warnings = tuple(warnings)

    @classmethod
    def from_pysmps(cls, loaded: Sequence[Any]) -> "Model":
        """The model in what `pysmps.smps_loader.load_mps` returns."""
        return cls(**model_arguments(loaded))

    def __repr__(self) -> str:
        sizes = f"{self.rows} rows, {self.columns} columns, {self.nonzeros} nonzeros"
        return f"<Model {self.name!r}: {self.sense}, {sizes}>"

    @property
    def A(self) -> "scipy.sparse.csc_array[np.float64]":
        """A copy of the constraint matrix."""
        import scipy.sparse

        arrays = (self.matrix.data, self.matrix.indices, self.matrix.indptr)
        return scipy.sparse.csc_array(arrays, shape=(self.rows, self.columns), copy=True)

    @property
    def integer_columns(self) -> int:
        return int(self.integer.sum())

    @property
    def sign(self) -> float:
        """The factor that turns the objective, and the duals, into those of a minimisation and back."""
        return 1.0 if self.sense == "min" else -1.0

    def replace(self, **changes: Any) -> "Model":
        """A copy with some of the constructor's arguments changed."""
        arguments = {name: getattr(self, name) for name in _ARGUMENTS}
        variant = Model(**{**arguments, "A": self.matrix, **changes})
        if changes.keys() <= {"sense"}:
            variant.origin, variant.decimals = self.origin, self.decimals
        return variant

    def minimisation(self) -> Problem:
        bounds = (self.row_lower, self.row_upper, self.column_lower, self.column_upper)
        return Problem(self.sign * self.c, self.sign * self.constant, self.matrix, *bounds)


def require_model(given: object) -> None:
    if not isinstance(given, Model):
        raise ModelError(f"a Model is needed, not {type(given).__name__}; lpcli.read makes one from a file")


_ARGUMENTS = (
    *("c", "row_lower", "row_upper", "column_lower", "column_upper", "sense", "constant"),
    *("name", "objective_name", "row_names", "column_names", "integer", "warnings"),
)


def _numbers(what: str, values: ArrayLike) -> Reals:
    try:
        if np.iscomplexobj(values):
            raise ValueError("it is complex")
        return np.array(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as fault:
        raise ModelError(f"{what} is not an array of real numbers: {fault}") from None


def _vector(what: str, values: ArrayLike, size: int | None) -> Reals:
    vector = _numbers(what, values)
    if vector.ndim == 0 and size is not None:
        return np.full(size, vector)
    if vector.ndim != 1 or size not in (None, len(vector)):
        wanted = "one dimension" if size is None else f"{size} entries"
        raise ModelError(f"{what} must have {wanted}, but has shape {vector.shape}")
    return vector


def _refuse(what: str, vector: Reals, faulty: NDArray[np.bool_]) -> Reals:
    if faulty.any():
        first = int(faulty.argmax())
        raise ModelError(f"{what}[{first}] cannot be {vector[first]}")
    return vector


def _finite(what: str, vector: Reals) -> Reals:
    return _refuse(what, vector, ~np.isfinite(vector))


def _bounds(what: str, values: ArrayLike, size: int, never: float) -> Reals:
    vector = _vector(what, values, size)
    vector[np.abs(vector) >= INFINITE_BOUND] *= np.inf
    return _refuse(what, vector, np.isnan(vector) | (vector == never))


def _matrix(given: Any, columns: int) -> SparseMatrix:
    if given is None:
        return SparseMatrix(0, np.zeros(columns + 1), (), ())
    matrix = given if isinstance(given, SparseMatrix) else _convert(given)
    if matrix.columns != columns:
        raise ModelError(f"A has {matrix.columns} columns, but c has {columns} entries")
    if not (finite := np.isfinite(matrix.data)).all():
        entry = int(finite.argmin())
        column = int(np.searchsorted(matrix.indptr, entry, side="right")) - 1
        raise ModelError(f"A[{matrix.indices[entry]}, {column}] cannot be {matrix.data[entry]}")
    if (kept := matrix.data != 0).all():
        return matrix
    indptr = np.concatenate(([0], kept.cumsum()))[matrix.indptr]
    return SparseMatrix(matrix.rows, indptr, matrix.indices[kept], matrix.data[kept])


def _convert(given: Any) -> SparseMatrix:
    is_sparse = hasattr(given, "tocsc")
    array = given if is_sparse else _numbers("A", given)
    if array.ndim != 2:
        raise ModelError(f"A must have two dimensions, but has shape {array.shape}")
    if is_sparse:
        by_columns = given.tocsc(copy=True)
        by_columns.sum_duplicates()
        return SparseMatrix(array.shape[0], by_columns.indptr, by_columns.indices, _numbers("A", by_columns.data))
    return from_dense(array)


def _names(kind: str, given: Sequence[str] | None, size: int, prefix: str) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{prefix}{k}" for k in range(size))
    names = tuple(map(str, given))
    if len(names) != size:
        raise ModelError(f"there are {len(names)} {kind} names for {size} {kind}s")
    if len(set(names)) != size:
        raise ModelError(f"the {kind} name {Counter(names).most_common(1)[0][0]!r} is used twice")
    return names
