"""`lpcli.Solver`: a model that is changed and solved again."""

import copy
import functools
import operator
import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from lpcli.api.request import Request
from lpcli.core.basis import Basis
from lpcli.core.draft.draft import Draft, Side
from lpcli.core.draft.selection import Selection
from lpcli.core.errors import BusyError
from lpcli.core.model import Model, Sense, checked_constant, checked_sense, require_model
from lpcli.core.result import Result
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.numeric.arrays import Codes, Indices
from lpcli.pipeline.kept import Kept
from lpcli.pipeline.repricing import Optimum, OtherObjective, repriced

__all__ = ["Optimum", "OtherObjective", "Solver", "optimum_for"]

STARTS = ("basis", "read_basis", "start")  # keywords that, given to the constructor, hold only for a beginning
OF_THE_SEARCH = ("gap", "max_nodes")  # keywords of the constructor that a solve with `integer=False` does without
UNCHANGING = (str, int, float, type(None))

Method = TypeVar("Method", bound=Callable[..., Any])


def _one_thread_at_a_time(method: Method) -> Method:
    """The kernels let go of the GIL while they work on the solver's arrays, so a second thread must stay out."""

    @functools.wraps(method)
    def guarded(self: "Solver", *arguments: Any, **keywords: Any) -> Any:
        if not self._lock.acquire(blocking=False):
            raise BusyError("another thread is using this Solver; give each thread its own, or take turns with a lock")
        try:
            return method(self, *arguments, **keywords)
        finally:
            self._lock.release()

    return cast(Method, guarded)


def _are_same(keywords: dict[str, Any], others: dict[str, Any]) -> bool:
    """By identity, since 1 equals True, and an array equals nothing."""
    return tuple(keywords) == tuple(others) and all(map(operator.is_, keywords.values(), others.values()))


class Solver:
    """Each `solve` goes on from the last one's basis and its factors. The keywords are those of `lpcli.solve`.

    Rows and columns are given by position or by name, one or many, and a single number stands for all. A change that is
    refused raises `ModelError` and changes nothing. No change alters an earlier `Result` or its model.
    """

    def __init__(self, model: Model | None = None, **options: Any) -> None:
        model = Model(()) if model is None else model
        require_model(model)
        request = Request.of(options)
        self._options = {name: value for name, value in options.items() if name not in STARTS}
        self._request = request._replace(basis=None, read_basis=None, start=None)
        self._begin(model, request.first_basis(model))
        if (point := request.first_point(model)) is not None:
            self._start: dict[str, float] = dict(zip(model.column_names, point.tolist(), strict=True))

    def __repr__(self) -> str:
        return f"<Solver of {self.model!r}>"

    @_one_thread_at_a_time
    def __getstate__(self) -> tuple[Model, dict[str, Any], Codes | None]:
        """A copy has the basis, and factors it at its first solve."""
        return self.model, self._options, None if self._draft else self._basis()

    def __setstate__(self, state: tuple[Model, dict[str, Any], Codes | None]) -> None:
        model, self._options, basis = state
        self._request = Request.of(self._options)
        self._begin(model, basis)

    @_one_thread_at_a_time
    def solve(self, **options: Any) -> Result:
        """These keywords hold for this solve alone, in place of the constructor's."""
        self._require_no_solve()
        request = self._request_with(options) if options else self._request
        model = self._take_over_draft()
        if request.options.integer:
            request = self._with_start(request)
        try:
            self._is_solving = True
            return request.solve(model, kept=self._kept)
        finally:
            self._is_solving = False

    @property
    def model(self) -> Model:
        """The model as it is now."""
        return self._changed_model() if self._draft else self._model

    @model.setter
    @_one_thread_at_a_time
    def model(self, model: Model) -> None:
        """Another in its place. The rows and columns whose names it shares keep their states in the basis."""
        require_model(model)
        self._require_no_solve()
        earlier = self.model
        has_same_rows = model.names_of_rows.equals(earlier.names_of_rows)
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
    @_one_thread_at_a_time
    def sense(self, sense: Sense) -> None:
        self._model = self._model.variant(sense=checked_sense(sense))

    @property
    def constant(self) -> float:
        return self._model.constant

    @constant.setter
    @_one_thread_at_a_time
    def constant(self, constant: float) -> None:
        self._model = self._model.variant(constant=checked_constant(constant))

    @_one_thread_at_a_time
    def set_costs(self, columns: Selection, costs: ArrayLike) -> None:
        self._edit().set_costs(columns, costs)

    @_one_thread_at_a_time
    def set_column_bounds(self, columns: Selection, lower: Side = ..., upper: Side = ...) -> None:
        """A side that is left out stays as it is."""
        self._edit().set_column_bounds(columns, lower, upper)

    @_one_thread_at_a_time
    def set_integer(self, columns: Selection, flags: ArrayLike = True) -> None:
        """Mark the columns as integer, or as continuous. Only a solve with `integer=True` keeps them whole."""
        self._edit().set_integer(columns, flags)

    @_one_thread_at_a_time
    def set_row_bounds(self, rows: Selection, lower: Side = ..., upper: Side = ...) -> None:
        """A side that is left out stays as it is."""
        self._edit().set_row_bounds(rows, lower, upper)

    @_one_thread_at_a_time
    def set_entries(self, rows: Selection, columns: Selection, values: ArrayLike) -> None:
        """Put `values[k]` in `rows[k]` and `columns[k]`. A zero removes the entry."""
        self._edit().set_entries(rows, columns, values)

    @_one_thread_at_a_time
    def add_columns(
        self,
        c: ArrayLike,
        A: Any = None,
        lower: ArrayLike = 0.0,
        upper: ArrayLike = np.inf,
        names: Any = None,
        integer: ArrayLike = False,
    ) -> Indices:
        """A has a row for each of the model's, and a vector is one column. Returns the new positions."""
        return self._edit().add_columns(c, A, lower, upper, names, integer)

    @_one_thread_at_a_time
    def add_rows(self, A: Any, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf, names: Any = None) -> Indices:
        """A has a column for each of the model's, and a vector is one row. Returns the new positions."""
        return self._edit().add_rows(A, lower, upper, names)

    @_one_thread_at_a_time
    def delete_columns(self, columns: Selection) -> None:
        """The positions of the others close up, and their names stay."""
        self._edit().columns.delete(columns)

    @_one_thread_at_a_time
    def delete_rows(self, rows: Selection) -> None:
        """The positions of the others close up, and their names stay."""
        self._edit().rows.delete(rows)

    def _begin(self, model: Model, basis: Codes | None) -> None:
        self._model, self._kept = model, Kept.for_model(model, basis)
        self._draft: Draft | None = None
        self._start = {}
        self._latest: tuple[dict[str, Any], Request] | None = None
        self._lock, self._is_solving = threading.RLock(), False

    def _request_with(self, options: dict[str, Any]) -> Request:
        """A loop passes the same keywords each time, and to check them takes as long as to solve a small model."""
        if self._latest and _are_same(options, self._latest[0]):
            return self._latest[1]
        is_relaxed = options.get("integer") is False
        kept = {name: value for name, value in self._options.items() if not (is_relaxed and name in OF_THE_SEARCH)}
        request = Request.of(kept | options)
        if all(isinstance(value, UNCHANGING) for value in options.values()):
            self._latest = options, request
        return request

    def _with_start(self, request: Request) -> Request:
        """The constructor's start serves the first integer solve, for the columns that are still there."""
        start, self._start = self._start, {}
        if request.start is not None or not start:
            return request
        return request._replace(start=[start.get(name, np.nan) for name in self._model.column_names])

    @property
    def _simplex(self) -> LiveSimplex:
        return self._kept.simplex

    def _basis(self) -> Codes | None:
        return self._simplex.basis() if self._simplex.has_basis_for(self._model.columns, self._model.rows) else None

    def _require_no_solve(self) -> None:
        if self._is_solving:
            raise BusyError("this Solver is in the middle of a solve; use another one in its callback")

    def _edit(self) -> Draft:
        self._draft = self._draft or Draft(self._model)
        return self._draft

    @_one_thread_at_a_time
    def _changed_model(self) -> Model:
        """Changes that a callback makes wait for the next solve, so there the draft must stay apart from the model."""
        if self._draft and self._is_solving:
            changes = self._draft.changes().items()
            return self._model.variant(**{name: copy.copy(changed) for name, changed in changes})
        return self._take_over_draft()

    def _take_over_draft(self) -> Model:
        draft = self._draft
        if draft and (changes := draft.changes()):
            if draft.entries.overwritten:
                self._simplex.overwrite_entries()
            self._model, self._draft = self._model.variant(**changes), None
            if "matrix" in changes:
                self._announce_lines(draft)
        self._draft = None
        return self._model

    def _announce_lines(self, draft: Draft) -> None:
        simplex, rows, columns = self._simplex, draft.rows.slots, draft.columns.slots
        simplex.add_rows(rows.added)
        simplex.add_columns(columns.added)
        if (is_kept := rows.kept()) is not None:
            simplex.drop_rows(is_kept)
        if (is_kept := columns.kept()) is not None:
            simplex.drop_columns(is_kept)


@_one_thread_at_a_time
def optimum_for(solver: Solver, objective: OtherObjective) -> Optimum | None:
    """For an adapter: the optimum under another objective, with the keywords of the last solve, if it is quickly had.

    The solver's model keeps its own objective.
    """
    if solver._draft or solver._is_solving or solver._latest is None:
        return None
    _, request = solver._latest
    return repriced(solver._model, objective, request.options, solver._kept) if request.is_plain() else None
