"""A model in exact numbers, with its true answer and its twin in doubles.

Every number is a decimal of at most 15 digits, so the shortest decimal of its double is the number meant. Each row and
column has a unit: the amount that its author would call one. A violation is judged in that unit.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import inf
from typing import Literal, TypedDict

from benchmarks.awkward.oracle import Bound, Exact, Truth, solve_exactly
from lpcli import Model


class _Range(TypedDict):
    lower: Bound
    upper: Bound


FREE = _Range(lower=-inf, upper=inf)


@dataclass(frozen=True)
class Limit:
    """lower ≤ Σ terms[j] xⱼ ≤ upper: a row, or the bounds of a column."""

    terms: Mapping[int, Exact]
    lower: Bound
    upper: Bound
    unit: Exact


@dataclass
class Lp:
    """`unit` is that of the objective. `meant` is the model before its author rounded one of its numbers."""

    sense: Literal["min", "max"] = "min"
    unit: Exact = 1
    costs: list[Exact] = field(default_factory=list)
    columns: list[Limit] = field(default_factory=list)
    rows: list[Limit] = field(default_factory=list)
    meant: "Lp | None" = None

    def add_column(self, cost: Exact = 0, lower: Bound = 0, upper: Bound = inf, unit: Exact = 1) -> int:
        j = len(self.costs)
        self.costs.append(cost)
        self.columns.append(Limit({j: 1}, lower, upper, unit))
        return j

    def add_row(self, terms: Mapping[int, Exact], lower: Bound = -inf, upper: Bound = inf, unit: Exact = 1) -> None:
        self.rows.append(Limit(terms, lower, upper, unit))

    def add_equation(self, terms: Mapping[int, Exact], value: Exact, unit: Exact = 1) -> None:
        self.add_row(terms, value, value, unit)

    @property
    def matrix(self) -> list[list[Exact]]:
        return [[row.terms.get(j, 0) for j in range(len(self.costs))] for row in self.rows]

    @cached_property
    def truth(self) -> Truth:
        rows, columns = ([(limit.lower, limit.upper) for limit in limits] for limits in (self.rows, self.columns))
        return solve_exactly(self.costs, self.matrix, rows, columns, self.sense)

    @cached_property
    def model(self) -> Model:
        row_lower, row_upper, lower, upper = [
            _doubles(getattr(limit, side) for limit in limits)
            for limits in (self.rows, self.columns)
            for side in ("lower", "upper")
        ]
        A = [_doubles(row) for row in self.matrix]
        return Model(_doubles(self.costs), A, row_lower, row_upper, lower, upper, sense=self.sense)


def printed(number: Bound, digits: int) -> Fraction:
    """The number as a program would print it, to so many significant digits."""
    return Fraction(f"{float(number):.{digits}g}")


def _doubles(numbers: Iterable[Bound]) -> list[float]:
    numbers = list(numbers)
    assert all(number in (0, -inf, inf) or number == printed(number, 15) for number in numbers), "too many digits"
    return [float(number) for number in numbers]
