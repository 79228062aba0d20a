"""A program that stands for the user's model, or for a part of it, with the way back."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from lpcli.integer.program import Program
from lpcli.methods.scaling import ScaleFactors
from lpcli.numeric.arrays import Indices, Reals, identity, indices, reals

# An integer column as constant + Σ coefficients · columns, where these are integer columns and all numbers are whole.
Definition = tuple[int, float, Indices, Reals]
WHOLE = 2.0**53  # up to here, sums of whole numbers are exact


@dataclass(eq=False)
class Reduced:
    """The columns of its `program` are the `kept` ones of its `parent`'s, in the same units, and likewise its rows.

    Of the other columns only the integer ones need a way back, since the rest are solved for on the user's own model.
    Each has a `definition`, or else one of the `fixed` values.
    """

    program: Program
    kept: Indices
    kept_rows: Indices
    fixed: Reals
    definitions: list[Definition] = field(default_factory=list)
    parent: "Reduced | None" = None

    @classmethod
    def whole(cls, program: Program) -> "Reduced":
        return cls(program, identity(program.columns), identity(program.rows), reals(program.columns))

    @cached_property
    def scale(self) -> ScaleFactors:
        return ScaleFactors.of(self.program.problem.A)

    def with_program(self, program: Program) -> "Reduced":
        """The same columns with other bounds, and perhaps with further rows."""
        rows = np.concatenate((self.kept_rows, indices(program.rows - self.program.rows, -1)))
        return replace(self, program=program, kept_rows=rows)

    def places_in(self, ancestor: "Reduced") -> tuple[Indices, Indices]:
        """The numbers that its columns and rows have there. A row that has been added since gets −1."""
        if self.kept is ancestor.kept:
            rows = identity(self.program.rows)
            return identity(self.program.columns), np.where(rows < ancestor.program.rows, rows, -1)
        assert self.parent is not None
        columns, rows = self.parent.places_in(ancestor)
        return columns[self.kept], np.concatenate((rows, indices(1, -1)))[self.kept_rows]

    def restore(self, x: Reals) -> Reals:
        """The values of the user's columns, of which those of the integer ones count."""
        values = self.fixed.copy()
        values[self.kept] = np.where(self.program.is_integer, np.round(x), x)
        for column, constant, others, coefficients in reversed(self.definitions):
            values[column] = constant + coefficients @ values[others]
        return values if self.parent is None else self.parent.restore(values)

    def restore_bounds(self, lower: Reals, upper: Reals) -> tuple[Reals, Reals]:
        """Bounds for the user's integer columns that every point within these keeps. One that would round is none."""
        below, above = self.fixed.copy(), self.fixed.copy()
        below[self.kept], above[self.kept] = lower, upper
        for column, constant, others, coefficients in reversed(self.definitions):
            for side, other, none in ((below, above, -np.inf), (above, below, np.inf)):
                terms = coefficients * np.where(coefficients > 0, side[others], other[others])
                side[column] = constant + terms.sum() if abs(constant) + np.abs(terms).sum() < WHOLE else none
        return (below, above) if self.parent is None else self.parent.restore_bounds(below, above)

    def project(self, x: Reals) -> Reals:
        """The kept columns of a point of the user's model."""
        return (x if self.parent is None else self.parent.project(x))[self.kept]
