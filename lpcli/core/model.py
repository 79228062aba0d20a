"""The linear program as the user wrote it."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from lpcli.core import inputs
from lpcli.core.errors import ModelError
from lpcli.core.from_pysmps import model_arguments
from lpcli.core.huge_limits import huge_limit_warnings
from lpcli.core.names import Names
from lpcli.core.problem import Problem
from lpcli.numeric.arrays import Reals, indices
from lpcli.numeric.sparse import SparseMatrix

if TYPE_CHECKING:
    import scipy.sparse

    from lpcli.core.decimals import Decimals

Sense: TypeAlias = Literal["min", "max"]


class Origin(NamedTuple):
    """`stamp` is the file's size and time of change."""

    path: str
    format: str | None
    stamp: tuple[int, int]


class SpareObjective(NamedTuple):
    """A further N row of an MPS file. Its costs go by the columns' names, so it outlasts a change of the columns."""

    costs: dict[str, float]
    constant: float


class Model:
    """Minimise or maximise cᵀx + constant, with row_lower ≤ Ax ≤ row_upper and column_lower ≤ x ≤ column_upper.

    `A` is a dense array or any SciPy sparse matrix; a bound is an array, or one number for all. The model copies
    what it is given, and nothing changes it afterwards: `replace` makes a variant. Columns marked in `integer`
    are kept whole only by a solve with `integer=True`. `warnings` holds what the reader had to say about the file.
    """

    origin: "Origin | None" = None  # the file that it was read from, for an exact solve to take the digits from
    decimals: "Decimals | None" = None  # those digits, if the reader kept them
    spare_objectives: Mapping[str, SpareObjective] = MappingProxyType({})  # by name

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
        name: str | None = "",
        objective_name: str | None = "",
        row_names: Sequence[str] | None = None,
        column_names: Sequence[str] | None = None,
        integer: ArrayLike | None = False,
        warnings: Sequence[str] | None = (),
    ) -> None:
        self.sense = sense
        self.c = inputs.finite_vector("c", c, None)
        self.matrix = _matrix(A, len(self.c))
        self.rows, self.columns, self.nonzeros = self.matrix.rows, self.matrix.columns, self.matrix.nonzeros
        self.row_lower = inputs.lower_bounds("row_lower", row_lower, self.rows)
        self.row_upper = inputs.upper_bounds("row_upper", row_upper, self.rows)
        self.column_lower = inputs.lower_bounds("column_lower", column_lower, self.columns)
        self.column_upper = inputs.upper_bounds("column_upper", column_upper, self.columns)
        self.constant = checked_constant(constant)
        self.name, self.objective_name = inputs.text(name), inputs.text(objective_name)
        self.names_of_rows = Names.checked("row", self.rows, row_names)
        self.names_of_columns = Names.checked("column", self.columns, column_names)
        self.integer = inputs.flags("integer", integer, self.columns)
        rows, columns = self.names_of_rows, self.names_of_columns
        limits = (rows, row_lower), (rows, row_upper), (columns, column_lower), (columns, column_upper)
        as_given = ((names, inputs.vector("limits", values, names.count)) for names, values in limits)
        self.warnings = (*inputs.sentences("warnings", warnings), *huge_limit_warnings(as_given))

    @classmethod
    def from_pysmps(cls, loaded: Sequence[Any]) -> "Model":
        """The model in what `pysmps.smps_loader.load_mps` returns."""
        return cls(**model_arguments(loaded))

    def __setstate__(self, state: dict[str, Any]) -> None:
        """The kernels trust the arrays and need them writable, which those that joblib hands over are not.

        A model that release 0.1.0 has pickled has its names only as tuples.
        """
        self.__dict__ = state.copy()
        A = self.matrix
        if not A.is_well_formed() or (A.rows, A.columns) != (self.rows, self.columns):
            raise ModelError(f"the matrix of the pickled model does not fit its shape {self.rows, self.columns}")
        for names, size in ((_BY_ROW, self.rows), (_BY_COLUMN, self.columns)):
            self.__dict__.update({name: _unpickled(name, state[name], size) for name in names})
        if "names_of_rows" not in state:
            self.names_of_rows = Names("row", self.rows, self.row_names)
            self.names_of_columns = Names("column", self.columns, self.column_names)

    def __repr__(self) -> str:
        sizes = f"{self.rows} rows, {self.columns} columns, {self.nonzeros} nonzeros"
        return f"<Model {self.name!r}: {self.sense}, {sizes}>"

    @property
    def sense(self) -> Sense:
        """Either "min" or "max". An assignment is checked, since any other word would be taken for one of them."""
        sense: Sense = self.__dict__["sense"]
        return sense

    @sense.setter
    def sense(self, sense: str) -> None:
        self.__dict__["sense"] = checked_sense(sense)

    @property
    def A(self) -> "scipy.sparse.csc_array[np.float64]":
        """A copy of the constraint matrix."""
        import scipy.sparse

        arrays = (self.matrix.data, self.matrix.indices, self.matrix.indptr)
        return scipy.sparse.csc_array(arrays, shape=(self.rows, self.columns), copy=True)

    @cached_property
    def row_names(self) -> tuple[str, ...]:
        return self.names_of_rows.all

    @cached_property
    def column_names(self) -> tuple[str, ...]:
        return self.names_of_columns.all

    @property
    def integer_columns(self) -> int:
        return int(np.count_nonzero(self.integer))

    @property
    def sign(self) -> float:
        """The factor that turns the objective, and the duals, into those of a minimisation and back."""
        return 1.0 if self.sense == "min" else -1.0

    def replace(self, **changes: Any) -> "Model":
        """A copy with some of the constructor's arguments changed."""
        arguments = {name: getattr(self, name) for name in _ARGUMENTS}
        arguments |= {"A": self.matrix, "row_names": self.names_of_rows, "column_names": self.names_of_columns}
        variant = Model(**arguments | changes)
        if self.spare_objectives and "column_names" not in changes:
            variant.spare_objectives = self.spare_objectives
        if changes.keys() <= {"sense"}:
            variant.origin, variant.decimals = self.origin, self.decimals
        return variant

    def variant(self, **attributes: Any) -> "Model":
        """A copy that shares all but these attributes. It is for the package itself, which has checked them."""
        variant = Model.__new__(Model)
        state = variant.__dict__ = self.__dict__ | attributes
        for stale in () if attributes.keys() <= {"sense"} else ("row_names", "column_names", "origin", "decimals"):
            state.pop(stale, None)
        A = variant.matrix
        variant.rows, variant.columns, variant.nonzeros = A.rows, A.columns, A.nonzeros
        return variant

    @property
    def lower(self) -> Reals:
        """The lower limits of all variables: the columns, and then the rows."""
        return np.concatenate((self.column_lower, self.row_lower))

    @property
    def upper(self) -> Reals:
        """Likewise the upper limits."""
        return np.concatenate((self.column_upper, self.row_upper))

    def with_limits(self, lower: Reals, upper: Reals) -> "Model":
        """A variant with these limits on all variables."""
        n = self.columns
        return self.variant(column_lower=lower[:n], row_lower=lower[n:], column_upper=upper[:n], row_upper=upper[n:])

    def with_integers_fixed(self, x: Reals) -> "Model":
        """The linear program that is left when the integer columns are held at these values."""
        lower, upper = np.where(self.integer, x, self.column_lower), np.where(self.integer, x, self.column_upper)
        return self.variant(column_lower=lower, column_upper=upper)

    def minimisation(self) -> Problem:
        bounds = (self.row_lower, self.row_upper, self.column_lower, self.column_upper)
        return Problem(self.c if self.sense == "min" else -self.c, self.sign * self.constant, self.matrix, *bounds)


def require_model(given: object) -> None:
    if not isinstance(given, Model):
        raise ModelError(f"a Model is needed, not {type(given).__name__}; lpcli.read makes one from a file")


def checked_sense(sense: str) -> Sense:
    """The words may be written out, in either spelling and in any case."""
    if not isinstance(sense, str) or sense.lower() not in _SENSES:
        raise ModelError(f"sense must be 'min' or 'max', not {sense!r}")
    return _SENSES[sense.lower()]


def checked_constant(constant: float) -> float:
    return float(inputs.finite_vector("constant", constant, 1)[0])


def _matrix(A: Any, columns: int) -> SparseMatrix:
    """The shape is looked at first if it is known, since to convert a matrix takes memory for each of its columns."""
    if A is None:
        return SparseMatrix(0, indices(columns + 1), (), ())
    if hasattr(A, "tocsc") and len(shape := A.shape) == 2:
        _require_columns(shape[1], columns)
    matrix = inputs.matrix(A)
    _require_columns(matrix.columns, columns)
    return matrix


def _require_columns(of_matrix: int, of_costs: int) -> None:
    if of_matrix != of_costs:
        raise ModelError(f"A has {of_matrix} columns, but c has {of_costs} entries")


def _unpickled(name: str, values: ArrayLike, size: int) -> Reals:
    """The vector as the kernels need it. It is copied only if it is not so already."""
    array: Reals = np.require(values, np.float64, ("C_CONTIGUOUS", "ALIGNED", "WRITEABLE", "ENSUREARRAY"))
    if array.shape != (size,):
        raise ModelError(f"{name} of the pickled model must have {size} entries, but has shape {array.shape}")
    return array


_BY_ROW, _BY_COLUMN = ("row_lower", "row_upper"), ("c", "column_lower", "column_upper")
_SENSES: dict[str, Sense] = {short + rest: short for short in get_args(Sense) for rest in ("", "imize", "imise")}
_ARGUMENTS = (
    *("c", "row_lower", "row_upper", "column_lower", "column_upper", "sense", "constant"),
    *("name", "objective_name", "integer", "warnings"),
)
