"""A basis under the user's names."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np

from lpcli.core.errors import BasisError
from lpcli.core.model import Model
from lpcli.core.names import Names
from lpcli.core.problem import Problem
from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.numeric.arrays import Codes, Indices, Reals, identity

STATE_NAMES = ("basic", "lower", "upper", "zero")  # by their codes in `states.py`


class Basis:
    """`columns` and `rows` map each name to "basic", or to where it rests: "lower", "upper", or "zero".

    A variable rests at zero if it is free, or if its bounds only stand in for infinity. A row's state is that of its
    activity.
    """

    def __init__(self, columns: Mapping[str, str], rows: Mapping[str, str]) -> None:
        columns, rows = _states("columns", columns), _states("rows", rows)
        self._columns, self._rows = Names("column", len(columns), tuple(columns)), Names("row", len(rows), tuple(rows))
        self._codes = np.array([STATE_NAMES.index(state) for state in (*columns.values(), *rows.values())], np.int8)

    @classmethod
    def from_codes(cls, model: Model, codes: Codes) -> Self:
        basis = cls.__new__(cls)
        basis._columns, basis._rows, basis._codes = model.names_of_columns, model.names_of_rows, codes
        return basis

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A basis that release 0.1.0 has pickled has its names as tuples."""
        self.__dict__ = state.copy()
        if "_row_names" in state:
            self._columns = Names("column", len(state["_column_names"]), state["_column_names"])
            self._rows = Names("row", len(state["_row_names"]), state["_row_names"])
        self._require_a_state_for_each()

    def __repr__(self) -> str:
        return f"<Basis of {self._rows.count} rows and {self._columns.count} columns>"

    @cached_property
    def columns(self) -> dict[str, str]:
        return _by_name(self._columns.all, self._codes[: self._columns.count])

    @cached_property
    def rows(self) -> dict[str, str]:
        return _by_name(self._rows.all, self._codes[self._columns.count :])

    def codes_for(self, model: Model) -> Codes:
        """The states in the model's order. A column that the basis lacks rests at a bound, and such a row is basic."""
        return _whole(*self._laid_over(model), model)

    def start_for(self, model: Model) -> Codes:
        """The states for a solve to start from. Rows and columns may be gone, and then the basic variables be too many
        or too few, which the simplex method mends. A basis of which nothing is left belongs to another model.
        """
        codes, gone = self._laid_over(model)
        return codes if 0 < len(gone) < len(self._codes) else _whole(codes, gone, model)

    def remains_in(self, model: Model) -> Codes | None:
        """The states in the model's order, whatever is gone; or None if all is."""
        codes, gone = self._laid_over(model)
        return codes if len(gone) < len(self._codes) else None

    def _require_a_state_for_each(self) -> None:
        """Codes that come from a pickle or through `from_codes` have not been checked, and the kernels trust them."""
        codes, count = np.asarray(self._codes), self._columns.count + self._rows.count
        if codes.shape != (count,):
            raise BasisError(f"the basis has {codes.size} states for {count} rows and columns")
        if codes.dtype.kind not in "iu" or np.count_nonzero((codes < 0) | (codes >= len(STATE_NAMES))):
            raise BasisError(f"the basis has a state whose code is not one of 0 to {len(STATE_NAMES) - 1}")

    def _laid_over(self, model: Model) -> tuple[Codes, list[str]]:
        """The states, and in words what the model does not have."""
        self._require_a_state_for_each()
        codes, gone = slack_basis(model.columns, model.rows), []
        of_columns = self._columns, self._codes[: self._columns.count], model.names_of_columns, codes[: model.columns]
        of_rows = self._rows, self._codes[self._columns.count :], model.names_of_rows, codes[model.columns :]
        for names, states, model_names, model_states in (of_columns, of_rows):
            places = _places(names, model_names)
            model_states[places[places >= 0]] = states[places >= 0]
            gone += [f"{names.kind} {names.all[k]!r}" for k in np.flatnonzero(places < 0)]
        return codes, gone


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


def with_complementary_sides(codes: Codes, problem: Problem, reduced_costs: Reals) -> Codes:
    """A fixed variable is said to be at the bound that is complementary to its reduced cost."""
    is_fixed = np.concatenate((problem.lower == problem.upper, problem.row_lower == problem.row_upper))
    sides = np.where(reduced_costs < 0, AT_UPPER, AT_LOWER)
    return np.where(is_fixed & (codes != BASIC), sides, codes).astype(np.int8)


def _states(what: str, given: Mapping[str, str]) -> dict[str, str]:
    if not hasattr(given, "items"):
        raise BasisError(f"the {what} of a basis must be a mapping of names to states, not {type(given).__name__}")
    states = dict(given.items())
    for name, state in states.items():
        if not isinstance(state, str) or state not in STATE_NAMES:
            raise BasisError(f"the state of {name!r} is {state!r}, not one of {', '.join(STATE_NAMES)}")
    return states


def _whole(codes: Codes, gone: list[str], model: Model) -> Codes:
    if gone:
        raise BasisError(f"the basis names the {gone[0]}, which the model does not have")
    if (basic := np.count_nonzero(codes == BASIC)) != model.rows:
        raise BasisError(f"the basis has {basic} basic variables, but the model has {model.rows} rows")
    return codes


def _by_name(names: Sequence[str], codes: Codes) -> dict[str, str]:
    return {name: STATE_NAMES[code] for name, code in zip(names, codes.tolist(), strict=True)}


def _places(names: Names, among: Names) -> Indices:
    """The position of each name among the others, or −1 if it is not there."""
    if names.equals(among):
        return identity(names.count)
    return np.array([among.positions.get(name, -1) for name in names.all], np.int32)
