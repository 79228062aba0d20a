"""The textbook two-phase simplex method in fractions, for small models. It shares no arithmetic with the product."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import Any, TypeAlias

from lpcli import Model
from lpcli.numeric.arrays import Reals

Exact: TypeAlias = Fraction | int
Bound: TypeAlias = Fraction | float  # exact, or ±inf
Bounds: TypeAlias = Sequence[tuple[Bound, Bound]]


@dataclass(frozen=True)
class Truth:
    """`x` is an optimum, or a feasible point of an unbounded model."""

    status: str
    objective: Fraction | None = None
    x: tuple[Fraction, ...] | None = None


def solve_exactly(
    c: Sequence[Exact],
    A: Sequence[Sequence[Exact]],
    row_bounds: Bounds,
    column_bounds: Bounds,
    sense: str = "min",
    constant: Exact = 0,
) -> Truth:
    """A is a list of dense rows, and a bound is a pair (lower, upper). Numbers are integers, fractions or ±inf."""
    if any(lower > upper for lower, upper in (*row_bounds, *column_bounds)):
        return Truth("infeasible")
    tableau = _Tableau(A, row_bounds, column_bounds)
    if not tableau.find_feasible_point():
        return Truth("infeasible")
    is_bounded = tableau.minimise({j: cost if sense == "min" else -cost for j, cost in enumerate(c)})
    x = tuple(tableau.values[: len(c)])
    return Truth("optimal", dot(c, x) + constant, x) if is_bounded else Truth("unbounded", None, x)


def truth_of(model: Model, number: Callable[[float], Fraction] = lambda double: Fraction(repr(double))) -> Truth:
    """Solve a model of doubles, each taken as its shortest decimal; or as it is, with `number=Fraction`."""

    def exact(array: Reals) -> list[Any]:
        return [value if abs(value) == inf else number(value) for value in array.tolist()]

    rows = list(zip(exact(model.row_lower), exact(model.row_upper), strict=True))
    columns = list(zip(exact(model.column_lower), exact(model.column_upper), strict=True))
    A = [exact(row) for row in model.A.toarray()]
    return solve_exactly(exact(model.c), A, rows, columns, model.sense, number(model.constant))


def dot(coefficients: Iterable[Exact], values: Iterable[Exact]) -> Fraction:
    return Fraction(sum(a * value for a, value in zip(coefficients, values, strict=True) if a))


def _nearest(value: Exact, lower: Bound, upper: Bound) -> Fraction:
    return Fraction(min(max(value, lower), upper))


class _Tableau:
    """The equations s − Ax ± artificials = 0, solved for the basic variables. The slacks s carry the rows' bounds."""

    def __init__(self, A: Sequence[Sequence[Exact]], row_bounds: Bounds, column_bounds: Bounds) -> None:
        x = [_nearest(0, *bounds) for bounds in column_bounds]
        activities = [dot(row, x) for row in A]
        slacks = [_nearest(activity, *bounds) for activity, bounds in zip(activities, row_bounds, strict=True)]
        misses = {i: activity - slacks[i] for i, activity in enumerate(activities) if activity != slacks[i]}
        self.values: list[Fraction] = [*x, *slacks, *map(abs, misses.values())]
        self.bounds = [*column_bounds, *row_bounds, *[(0, inf)] * len(misses)]
        self.basis = list(range(len(x), len(x) + len(A)))
        self.artificials = range(len(x) + len(A), len(self.values))
        self.rows = [[-Fraction(a) for a in row] + [Fraction(0)] * (len(A) + len(misses)) for row in A]
        for row, slack in zip(self.rows, self.basis, strict=True):
            row[slack] = Fraction(1)
        for artificial, (i, miss) in zip(self.artificials, misses.items(), strict=True):
            self.rows[i][artificial] = miss / abs(miss)
            self._exchange(i, artificial)

    def find_feasible_point(self) -> bool:
        """Drive the artificials to zero, if that can be done, and fix them there."""
        self.minimise(dict.fromkeys(self.artificials, 1))
        for artificial in self.artificials:
            self.bounds[artificial] = (0, 0)
        return not any(self.values[artificial] for artificial in self.artificials)

    def minimise(self, costs: Mapping[int, Exact]) -> bool:
        """Whether there is a minimum. The least index enters and leaves (Bland's rule), so no basis comes back."""
        while move := self._improving_move(costs):
            entering, direction = move
            rates = {k: -direction * row[entering] for k, row in zip(self.basis, self.rows, strict=True)}
            rates[entering] = Fraction(direction)
            step, blocking = min((self._reach(k, rate), k) for k, rate in rates.items() if rate)
            if not isinstance(step, Fraction):
                return False
            for k, rate in rates.items():
                self.values[k] += step * rate
            if blocking != entering:
                self._exchange(self.basis.index(blocking), entering)
        return True

    def _improving_move(self, costs: Mapping[int, Exact]) -> tuple[int, int] | None:
        basic_costs = [costs.get(k, 0) for k in self.basis]
        for j in sorted(set(range(len(self.values))) - set(self.basis)):
            reduced_cost = costs.get(j, 0) - dot(basic_costs, [row[j] for row in self.rows])
            direction = 1 if reduced_cost < 0 else -1
            if reduced_cost and self._reach(j, direction) > 0:
                return j, direction
        return None

    def _reach(self, k: int, rate: Exact) -> Bound:
        """How long variable k can change at this rate before it meets a bound."""
        bound = self.bounds[k][rate > 0]
        return inf if abs(bound) == inf else (bound - self.values[k]) / rate

    def _exchange(self, i: int, entering: int) -> None:
        pivot_row = [a and a / self.rows[i][entering] for a in self.rows[i]]
        for row in self.rows:
            if factor := row[entering]:
                row[:] = [a - factor * p if p else a for a, p in zip(row, pivot_row, strict=True)]
        self.rows[i], self.basis[i] = pivot_row, entering
