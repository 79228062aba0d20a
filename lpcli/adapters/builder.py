"""A model gathered from a library that keeps each variable and each constraint as an object."""

import math
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

from lpcli.core.model import Model, Sense
from lpcli.core.sparse import from_entries

Terms: TypeAlias = Iterable[tuple[Any, float]]  # each variable at most once, with its coefficient


class Builder:
    """Variables are told apart by identity, since their `==` builds a constraint. A bound of None is infinite."""

    def __init__(self) -> None:
        self.variables: list[Any] = []
        self._column_of: dict[int, int] = {}
        self._column_bounds: list[tuple[float, float]] = []
        self._integer: list[bool] = []
        self._row_bounds: list[tuple[float, float]] = []
        self._entry_rows: list[int] = []
        self._entry_columns: list[int] = []
        self._entry_values: list[float] = []

    def __contains__(self, variable: object) -> bool:
        return id(variable) in self._column_of

    def add_column(self, variable: object, lower: float | None, upper: float | None, integer: bool) -> None:
        self._column_of[id(variable)] = len(self.variables)
        self.variables.append(variable)
        self._column_bounds.append(_interval(lower, upper))
        self._integer.append(integer)

    def add_row(self, terms: Terms, lower: float | None, upper: float | None, constant: float = 0.0) -> None:
        """lower ≤ terms + constant ≤ upper"""
        for variable, coefficient in terms:
            self._entry_rows.append(len(self._row_bounds))
            self._entry_columns.append(self._column_of[id(variable)])
            self._entry_values.append(coefficient)
        low, high = _interval(lower, upper)
        self._row_bounds.append((low - constant, high - constant))

    def model(self, objective: Terms, constant: float, sense: Sense) -> Model:
        c = np.zeros(len(self.variables))
        for variable, coefficient in objective:
            c[self._column_of[id(variable)]] = coefficient
        A = from_entries(len(self._row_bounds), len(c), self._entry_rows, self._entry_columns, self._entry_values)
        row_lower, row_upper = np.reshape(self._row_bounds, (-1, 2)).T
        lower, upper = np.reshape(self._column_bounds, (-1, 2)).T
        return Model(c, A, row_lower, row_upper, lower, upper, sense=sense, constant=constant, integer=self._integer)


def _interval(lower: float | None, upper: float | None) -> tuple[float, float]:
    return -math.inf if lower is None else lower, math.inf if upper is None else upper
