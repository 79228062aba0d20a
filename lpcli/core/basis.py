"""A basis under the user's names."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Self

import numpy as np

from lpcli.core.arrays import Codes, Indices, identity
from lpcli.core.errors import BasisError
from lpcli.core.model import Model
from lpcli.core.problem import Problem
from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC

STATE_NAMES = ("basic", "lower", "upper", "zero")  # by their codes in `states.py`


class Basis:
    """`columns` and `rows` map each name to "basic", or to where it rests: "lower", "upper", or "zero".

    A variable rests at zero if it is free, or if its bounds only stand in for infinity. A row's state is that of its
    activity.
    """

    def __init__(self, columns: Mapping[str, str], rows: Mapping[str, str]) -> None:
        for name, state in (*columns.items(), *rows.items()):
            if state not in STATE_NAMES:
                raise BasisError(f"the state of {name!r} is {state!r}, not one of {', '.join(STATE_NAMES)}")
        self._column_names, self._row_names = tuple(columns), tuple(rows)
        self._codes = np.array([STATE_NAMES.index(state) for state in (*columns.values(), *rows.values())], np.int8)

    @classmethod
    def from_codes(cls, model: Model, codes: Codes) -> Self:
        basis = cls({}, {})
        basis._column_names, basis._row_names, basis._codes = model.column_names, model.row_names, codes
        return basis

    def __repr__(self) -> str:
        return f"<Basis of {len(self._row_names)} rows and {len(self._column_names)} columns>"

    @cached_property
    def columns(self) -> dict[str, str]:
        return _by_name(self._column_names, self._codes[: len(self._column_names)])

    @cached_property
    def rows(self) -> dict[str, str]:
        return _by_name(self._row_names, self._codes[len(self._column_names) :])

    def codes_for(self, model: Model) -> Codes:
        """The states in the model's order. A column that the basis lacks rests at a bound, and such a row is basic."""
        column_places = _places("column", self._column_names, model.column_names)
        row_places = _places("row", self._row_names, model.row_names)
        codes = slack_basis(model.columns, model.rows)
        codes[np.concatenate((column_places, model.columns + row_places))] = self._codes
        if (basic := np.count_nonzero(codes == BASIC)) != model.rows:
            raise BasisError(f"the basis has {basic} basic variables, but the model has {model.rows} rows")
        return codes


def slack_basis(columns: int, rows: int) -> Codes:
    return np.repeat(np.array([AT_LOWER, BASIC], np.int8), [columns, rows])


def with_possible_states(codes: Codes, problem: Problem) -> Codes:
    """A variable said to rest at an infinite bound rests at its other one, or else at zero; and at zero only if that
    lies between its bounds.
    """
    lower = np.concatenate((problem.lower, problem.row_lower))
    upper = np.concatenate((problem.upper, problem.row_upper))
    has_lower, has_upper = np.isfinite(lower), np.isfinite(upper)
    stays_at_zero = (codes == AT_ZERO) & (lower < 0) & (upper > 0)
    cases = [codes == BASIC, stays_at_zero, has_upper & ((codes == AT_UPPER) | ~has_lower), has_lower]
    return np.select(cases, [BASIC, AT_ZERO, AT_UPPER, AT_LOWER], AT_ZERO).astype(np.int8)


def _by_name(names: Sequence[str], codes: Codes) -> dict[str, str]:
    return {name: STATE_NAMES[code] for name, code in zip(names, codes.tolist(), strict=True)}


def _places(kind: str, names: Sequence[str], model_names: Sequence[str]) -> Indices:
    if names == model_names:
        return identity(len(names))
    place = {name: k for k, name in enumerate(model_names)}
    try:
        return np.array([place[name] for name in names], np.int32)
    except KeyError as missing:
        raise BasisError(f"the basis names the {kind} {missing}, which the model does not have") from None
