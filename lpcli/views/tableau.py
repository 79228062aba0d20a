"""The simplex tableau of a basis, in exact fractions and in the textbook's form.

A row with an upper bound u is aᵀx + s = u, and one with only a lower bound l is aᵀx − s = l. So each slack s is 0 or
more, and at most the row's range. The objective row is z − cᵀx = constant, with the basic variables eliminated.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from lpcli.core.model import Model
from lpcli.core.states import AT_UPPER, BASIC
from lpcli.numeric.arrays import Codes

ZERO, ONE = Fraction(0), Fraction(1)


@dataclass(frozen=True)
class TableauVariable:
    """A column or a slack. A bound of None is infinite."""

    name: str
    cost: Fraction
    lower: Fraction | None
    upper: Fraction | None
    is_mirrored: bool = False  # a slack that falls as its row's activity rises

    def resting_value(self, state: int) -> Fraction:
        bounds = (self.upper, self.lower) if (state == AT_UPPER) != self.is_mirrored else (self.lower, self.upper)
        return next((bound for bound in bounds if bound is not None), ZERO)

    def violation(self, value: Fraction) -> Fraction:
        """How far the value lies above its bounds; negative if below."""
        if self.lower is not None and value < self.lower:
            return value - self.lower
        return value - self.upper if self.upper is not None and value > self.upper else ZERO


@dataclass(frozen=True)
class Line:
    """A coefficient for each variable, and the present value of what the line stands for."""

    coefficients: list[Fraction]
    value: Fraction


@dataclass(frozen=True)
class Tableau:
    """`lines` go by basic variable. `infeasibility` is the objective of phase 1: the sum of the bounds' violations."""

    lines: dict[int, Line]
    resting: dict[int, Fraction]
    objective: Line
    infeasibility: Line


class TextbookForm:
    """Variables are numbered columns first, then slacks. A slack has the name of its row."""

    def __init__(self, model: Model) -> None:
        columns = zip(model.column_names, model.c, model.column_lower, model.column_upper, strict=True)
        self.variables = [TableauVariable(name, exact(c), _bound(low), _bound(high)) for name, c, low, high in columns]
        self._constant = exact(model.constant)
        self._equations = [[ZERO] * (model.columns + model.rows + 1) for _ in range(model.rows)]
        A = model.matrix
        for j in range(model.columns):
            for entry in range(A.indptr[j], A.indptr[j + 1]):
                self._equations[A.indices[entry]][j] = exact(A.data[entry])
        for i, name in enumerate(model.row_names):
            slack_name = f"{name} (slack)" if name in model.column_names else name
            self._add_slack(self._equations[i], slack_name, _bound(model.row_lower[i]), _bound(model.row_upper[i]))

    def tableau(self, basis: Codes, order: Sequence[int] = ()) -> Tableau | None:
        """The tableau of a basis, or None if it is singular. Basic variables in `order` come first, in that order."""
        states: list[int] = basis.tolist()
        basic = [k for k in dict.fromkeys((*order, *range(len(states)))) if states[k] == BASIC]
        equations = _solved_for(basic, self._equations)
        if equations is None:
            return None
        resting = {k: self.variables[k].resting_value(state) for k, state in enumerate(states) if state != BASIC}
        lines = {
            k: Line(row, right - sum(row[j] * value for j, value in resting.items() if value))
            for k, (*row, right) in zip(basic, equations, strict=True)
        }
        values = [lines[k].value if k in lines else resting[k] for k in range(len(states))]
        costs = [variable.cost for variable in self.variables]
        objective = self._constant + sum(cost * value for cost, value in zip(costs, values, strict=True))
        violations = [variable.violation(value) for variable, value in zip(self.variables, values, strict=True)]
        signs = [Fraction((violation > 0) - (violation < 0)) for violation in violations]
        infeasibility = Line(_priced(signs, lines), sum(map(abs, violations), ZERO))
        return Tableau(lines, resting, Line(_priced(costs, lines), objective), infeasibility)

    def _add_slack(self, equation: list[Fraction], name: str, lower: Fraction | None, upper: Fraction | None) -> None:
        slack = len(self.variables)
        if upper is not None:
            equation[slack], equation[-1] = ONE, upper
            self.variables.append(TableauVariable(name, ZERO, ZERO, None if lower is None else upper - lower, True))
        else:
            equation[slack], equation[-1] = -ONE, lower or ZERO
            self.variables.append(TableauVariable(name, ZERO, None if lower is None else ZERO, None))


def exact(number: float) -> Fraction:
    """The shortest decimal that reads as this number, which is what the user wrote: 0.1 is 1/10."""
    return Fraction(repr(float(number)))


def _bound(number: float) -> Fraction | None:
    return exact(number) if math.isfinite(number) else None


def _solved_for(basic: Sequence[int], equations: Sequence[list[Fraction]]) -> list[list[Fraction]] | None:
    """Gauss-Jordan elimination, which leaves the k-th basic variable alone in the k-th equation."""
    rows = list(equations)
    for k, variable in enumerate(basic):
        source = next((i for i in range(k, len(rows)) if rows[i][variable]), None)
        if source is None:
            return None
        unit = [entry / rows[source][variable] for entry in rows[source]]
        rows[source] = rows[k]
        rows = [unit if i == k else _plus(row, -row[variable], unit) for i, row in enumerate(rows)]
    return rows


def _priced(costs: Sequence[Fraction], lines: dict[int, Line]) -> list[Fraction]:
    """c_BᵀB⁻¹A − c, the textbook's z_j − c_j."""
    row = [-cost for cost in costs]
    for variable, line in lines.items():
        row = _plus(row, costs[variable], line.coefficients)
    return row


def _plus(row: list[Fraction], factor: Fraction, other: Sequence[Fraction]) -> list[Fraction]:
    return [a + factor * b if b else a for a, b in zip(row, other, strict=True)] if factor else row
