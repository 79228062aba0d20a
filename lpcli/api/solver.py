"""`lpcli.Solver`: a model that is changed and solved again."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lpcli.api.request import Request
from lpcli.core import editing
from lpcli.core.basis import Basis
from lpcli.core.model import Model, Sense, checked_constant, checked_sense, require_model
from lpcli.core.result import Result
from lpcli.core.selection import Selection
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.numeric.arrays import Codes, Indices
from lpcli.pipeline.kept import Kept

STARTS = ("basis", "read_basis")  # keywords that, given to the constructor, hold only until there is a later basis


class Solver:
    """Each `solve` goes on from the last one's basis and its factors. The keywords are those of `lpcli.solve`.

    Rows and columns are given by position or by name, one or many, and a single number stands for all. A change that is
    refused raises `ModelError` and changes nothing. No change alters an earlier `Result` or its model.
    """

    def __init__(self, model: Model | None = None, **options: Any) -> None:
        model = Model(()) if model is None else model
        require_model(model)
        request = Request.of(options)
        self._model, self._options = model, {name: value for name, value in options.items() if name not in STARTS}
        self._request = request._replace(basis=None, read_basis=None)
        self._kept = Kept(LiveSimplex(model.columns, model.rows, request.start(model)))

    def __repr__(self) -> str:
        return f"<Solver of {self._model!r}>"

    def __getstate__(self) -> tuple[Model, dict[str, Any], Codes | None]:
        """A copy has the basis, and factors it at its first solve."""
        return self._model, self._options, self._basis()

    def __setstate__(self, state: tuple[Model, dict[str, Any], Codes | None]) -> None:
        self._model, self._options, basis = state
        self._request = Request.of(self._options)
        self._kept = Kept(LiveSimplex(self._model.columns, self._model.rows, basis))

    @property
    def _simplex(self) -> LiveSimplex:
        return self._kept.simplex

    def _basis(self) -> Codes | None:
        return self._simplex.basis() if self._simplex.has_basis_for(self._model.columns, self._model.rows) else None

    def solve(self, **options: Any) -> Result:
        """These keywords hold for this solve alone, in place of the constructor's."""
        request = Request.of(self._options | options) if options else self._request
        return request.solve(self._model, kept=self._kept)

    @property
    def model(self) -> Model:
        """The model as it is now."""
        return self._model

    @model.setter
    def model(self, model: Model) -> None:
        """Another in its place. The rows and columns whose names it shares keep their states in the basis."""
        require_model(model)
        earlier, has_same_rows = self._model, model.names_of_rows.equals(self._model.names_of_rows)
        if has_same_rows and model.names_of_columns.equals(earlier.names_of_columns):
            if not model.matrix.equals(earlier.matrix):
                self._simplex.overwrite_entries()
            self._model = model
            return
        states = self._basis()
        remains = None if states is None else Basis.from_codes(earlier, states).remains_in(model)
        simplex = LiveSimplex(model.columns, model.rows, remains)
        simplex.cold_work = self._simplex.cold_work
        self._model, self._kept = model, Kept(simplex)

    @property
    def sense(self) -> Sense:
        return self._model.sense

    @sense.setter
    def sense(self, sense: Sense) -> None:
        self._model = self._model.variant(sense=checked_sense(sense))

    @property
    def constant(self) -> float:
        return self._model.constant

    @constant.setter
    def constant(self, constant: float) -> None:
        self._model = self._model.variant(constant=checked_constant(constant))

    def set_costs(self, columns: Selection, costs: ArrayLike) -> None:
        self._model = editing.with_costs(self._model, columns, costs)

    def set_column_bounds(self, columns: Selection, lower: ArrayLike, upper: ArrayLike) -> None:
        self._model = editing.with_column_bounds(self._model, columns, lower, upper)

    def set_row_bounds(self, rows: Selection, lower: ArrayLike, upper: ArrayLike) -> None:
        self._model = editing.with_row_bounds(self._model, rows, lower, upper)

    def set_entries(self, rows: Selection, columns: Selection, values: ArrayLike) -> None:
        """Put `values[k]` in `rows[k]` and `columns[k]`. A zero removes the entry."""
        self._model = editing.with_entries(self._model, rows, columns, values)
        self._simplex.overwrite_entries()

    def add_columns(
        self, c: ArrayLike, A: Any = None, lower: ArrayLike = 0.0, upper: ArrayLike = np.inf, names: Any = None
    ) -> Indices:
        """A has a row for each of the model's, and a vector is one column. Returns the new positions."""
        first = self._model.columns
        self._model = editing.with_more_columns(self._model, c, A, lower, upper, names)
        self._simplex.add_columns(self._model.columns - first)
        return np.arange(first, self._model.columns, dtype=np.int32)

    def add_rows(self, A: Any, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf, names: Any = None) -> Indices:
        """A has a column for each of the model's, and a vector is one row. Returns the new positions."""
        first = self._model.rows
        self._model = editing.with_more_rows(self._model, A, lower, upper, names)
        self._simplex.add_rows(self._model.rows - first)
        return np.arange(first, self._model.rows, dtype=np.int32)

    def delete_columns(self, columns: Selection) -> None:
        """The positions of the others close up, and their names stay."""
        is_kept = editing.all_but(self._model.names_of_columns, columns)
        self._model = editing.with_only_columns(self._model, is_kept)
        self._simplex.drop_columns(is_kept)

    def delete_rows(self, rows: Selection) -> None:
        """The positions of the others close up, and their names stay."""
        is_kept = editing.all_but(self._model.names_of_rows, rows)
        self._model = editing.with_only_rows(self._model, is_kept)
        self._simplex.drop_rows(is_kept)
