"""A `Solver` kept in step with a model whose variables and constraints are objects of another library."""

import math
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np

from lpcli.api.solver import Optimum, OtherObjective, Solver, optimum_for
from lpcli.core.decimals import decimal_sum
from lpcli.core.model import Model, Sense
from lpcli.numeric.arrays import reals
from lpcli.numeric.sparse import SparseMatrix, from_entries

Terms: TypeAlias = Mapping[Any, float]  # from the key of a column to its coefficient; not to be changed once stated


class Column(NamedTuple):
    lower: float
    upper: float
    is_integer: bool


class Row(NamedTuple):
    lower: float
    upper: float
    terms: Terms


Line = TypeVar("Line", Column, Row)


class StatedLines(Generic[Line]):
    """The rows, or the columns, by key: as they are `stated`, and where the solver has them."""

    def __init__(self) -> None:
        self.stated: dict[Hashable, Line] = {}
        self.positions: dict[Hashable, int] = {}
        self._before: dict[Hashable, Line | None] = {}  # what the solver has of each that was stated anew or removed

    @property
    def has_changes(self) -> bool:
        return bool(self._before)

    def state(self, key: Hashable, line: Line) -> None:
        if line != (earlier := self.stated.get(key)):
            self._before.setdefault(key, earlier)
            self.stated[key] = line

    def remove(self, keys: Iterable[Hashable]) -> None:
        for key in keys:
            self._before.setdefault(key, self.stated.pop(key, None))

    def keep_only(self, keys: Collection[Hashable]) -> None:
        self.remove(self.stated.keys() - keys)

    def forget_solver(self) -> None:
        self.positions, self._before = {}, dict.fromkeys(self.stated)

    def take_changes(self) -> tuple[list[int], list[tuple[int, Line, Line]], list[Line]]:
        """The old positions of those that are gone; (position, old, new) of the altered ones; and the new ones."""
        before, self._before = self._before, {}
        gone = [self.positions[key] for key, old in before.items() if old and key not in self.stated]
        if gone:
            self.positions = {key: k for k, key in enumerate(filter(self.stated.__contains__, self.positions))}
        altered, added = [], []
        for key, old in before.items():
            if (new := self.stated.get(key)) and old:
                altered.append((self.positions[key], old, new))
            elif new:
                self.positions[key] = len(self.positions)
                added.append(new)
        return gone, altered, added


class Mirror:
    """The adapter states each row and column, as often as it likes, under a key of its choice. `solver` then passes on
    what differs, in one batch of each kind. A bound of None is infinite.
    """

    def __init__(self) -> None:
        self.columns, self.rows = StatedLines[Column](), StatedLines[Row]()
        self._costs: Terms = {}
        self._constant = 0.0
        self._sense: Sense = "min"
        self._is_half_updated = False
        self._start_over()

    def set_column(self, key: Hashable, lower: Any, upper: Any, is_integer: bool = False) -> None:
        self.columns.state(key, Column(*_interval(lower, upper), is_integer))

    def set_row(self, key: Hashable, terms: Terms, lower: Any, upper: Any, constant: float = 0.0) -> None:
        """lower ≤ terms + constant ≤ upper"""
        low, high = _interval(lower, upper)
        if constant:
            low, high = decimal_sum((low, -constant)), decimal_sum((high, -constant))
        self.rows.state(key, Row(low, high, terms))

    def set_objective(self, costs: Terms, constant: float, sense: Sense) -> None:
        self._costs, self._constant, self._sense = costs, constant, sense

    def solver(self) -> Solver:
        """The solver, brought up to date. An update that an error or Ctrl-C broke off is made good from scratch."""
        if self._is_half_updated:
            self._start_over()
        self._is_half_updated = True
        self._update_columns()
        self._update_rows()
        self._update_objective()
        self._is_half_updated = False
        return self._solver

    def optimum_for(self, costs: Terms, constant: float, sense: Sense) -> Optimum | None:
        """The short way for a model of which only the objective has changed since its last solve, if that is open."""
        if self._is_half_updated or self.columns.has_changes or self.rows.has_changes:
            return None
        c, place = reals(len(self.columns.positions)), self.columns.positions
        for key, cost in costs.items():
            c[place[key]] = cost
        is_finite = math.isfinite(sum(costs.values(), constant))
        return optimum_for(self._solver, OtherObjective(c, constant, sense)) if is_finite else None

    def named_model(self, name: str, of_column: Callable[[Any], str], of_row: Callable[[Any], str]) -> Model:
        """The model as it is now, with the names that these functions give the keys."""
        model = self.solver().model
        columns, rows = list(map(of_column, self.columns.positions)), list(map(of_row, self.rows.positions))
        return model.replace(name=name, column_names=columns, row_names=rows)

    def _start_over(self) -> None:
        self._solver = Solver()
        self._costs_in_solver: Terms = {}
        self.columns.forget_solver()
        self.rows.forget_solver()

    def _update_columns(self) -> None:
        solver, (gone, altered, added) = self._solver, self.columns.take_changes()
        if gone:
            solver.delete_columns(gone)
        if altered:
            solver.set_column_bounds(_positions(altered), *_bounds([new for _, _, new in altered]))
        if retyped := [(j, new.is_integer) for j, old, new in altered if new.is_integer != old.is_integer]:
            solver.set_integer(_positions(retyped), [is_integer for _, is_integer in retyped])
        if added:
            solver.add_columns(np.zeros(len(added)), None, *_bounds(added), integer=[new.is_integer for new in added])

    def _update_rows(self) -> None:
        solver, (gone, altered, added) = self._solver, self.rows.take_changes()
        if gone:
            solver.delete_rows(gone)
        if altered:
            solver.set_row_bounds(_positions(altered), *_bounds([new for _, _, new in altered]))
        entries = [(i, *entry) for i, old, new in altered for entry in self._differences(old.terms, new.terms)]
        if entries:
            rows, columns, values = zip(*entries, strict=True)
            solver.set_entries(np.array(rows), np.array(columns), values)
        if added:
            solver.add_rows(self._matrix(added), *_bounds(added))

    def _update_objective(self) -> None:
        solver = self._solver
        if costs := self._differences(self._costs_in_solver, self._costs):
            solver.set_costs(_positions(costs), [cost for _, cost in costs])
        self._costs_in_solver = self._costs
        if (solver.constant, solver.sense) != (self._constant, self._sense):
            solver.constant, solver.sense = self._constant, self._sense

    def _differences(self, old: Terms, new: Terms) -> list[tuple[int, float]]:
        """The position and the new coefficient of each column whose coefficient differs."""
        if old is new:
            return []
        place = self.columns.positions
        dropped = [(place[key], 0.0) for key in old if key not in new and key in place]
        return dropped + [(place[key], value) for key, value in new.items() if value != old.get(key)]

    def _matrix(self, rows: Sequence[Row]) -> SparseMatrix:
        place = self.columns.positions
        row_of = np.repeat(np.arange(len(rows)), [len(row.terms) for row in rows])
        column_of = [place[key] for row in rows for key in row.terms]
        values = np.fromiter(chain.from_iterable(row.terms.values() for row in rows), np.float64)
        return from_entries(len(rows), len(place), row_of, column_of, values)


def _interval(lower: Any, upper: Any) -> tuple[float, float]:
    return -math.inf if lower is None else float(lower), math.inf if upper is None else float(upper)


def _bounds(lines: Sequence[Column | Row]) -> tuple[list[float], list[float]]:
    return [line.lower for line in lines], [line.upper for line in lines]


def _positions(changes: Sequence[tuple[Any, ...]]) -> Any:
    return np.array([change[0] for change in changes])
