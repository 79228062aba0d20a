"""min cᵀx, Ax = b, x ≥ 0, and nothing else: the form that the classical proofs assume."""

import numpy as np

from lpcli.core.problem import Problem
from lpcli.methods.standard_form import StandardForm
from lpcli.numeric.arrays import Reals, identity, reals
from lpcli.numeric.sparse import from_entries


class NonnegativeForm(StandardForm):
    """The standard form, with a negative part for each free variable, and a row and a slack for each upper bound."""

    def __init__(self, problem: Problem, normalise: bool = True) -> None:
        super().__init__(problem, normalise)
        self._split, boxed, columns = self.free, len(self.u), self.A.columns
        negative_parts = self.A.take_columns(identity(self.free))
        A = self.A.beside(negative_parts.with_values(-negative_parts.data))
        A = A.beside(from_entries(A.rows, boxed, [], [], []))
        shrink = 1 / np.maximum(self.u, 1.0)  # so that a distant bound brings no large number in
        bounded, slacks = np.arange(columns - boxed, columns), np.arange(A.columns - boxed, A.columns)
        entries = np.tile(identity(boxed), 2), np.concatenate((bounded, slacks)), np.append(shrink, reals(boxed, 1.0))
        self.A = A.above(from_entries(boxed, A.columns, *entries))
        self.b = np.concatenate((self.b, shrink * self.u))
        self.c = np.concatenate((self.c, -self.c[: self.free], reals(boxed)))
        self.u, self.free = reals(0), 0

    def displacement(self, x: Reals) -> Reals:
        columns = len(self.source)
        net = x[:columns].copy()
        net[: self._split] -= x[columns : columns + self._split]
        return super().displacement(net)
