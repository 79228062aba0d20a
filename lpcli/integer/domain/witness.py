"""The debugging mode: a point that is known to be optimal, and that no step of the search may lose."""

from __future__ import annotations

import cython
import numpy as np

from lpcli.core.errors import LostOptimumError

if not cython.compiled:
    from math import fabs

    from lpcli.integer.domain.inequalities import Inequalities
    from lpcli.numeric.arrays import Flag, Index, Reals
    from lpcli.numeric.storage import real_view

NOISE = 1e-9  # of its continuous values, which are a vertex rounded to doubles and may have passed through presolve


class Witness:
    """`value` has an entry for each literal. The point `is_wanted` until the search has one that is as good."""

    def __init__(self, x: Reals, objective: float) -> None:
        self.objective = objective
        self.is_wanted: Flag = len(x) > 0
        self.value: Reals = real_view(2 * len(x))
        for j in range(len(x)):
            self.value[2 * j], self.value[2 * j + 1] = x[j], -x[j]

    def point(self) -> Reals:
        return np.array(self.value)[::2].copy()

    def twin(self) -> Witness:
        """For another thread."""
        return Witness(self.point(), self.objective)

    def is_below(self, literal: Index, bound: float) -> Flag:
        return self.exceeds(bound, fabs(bound), self.value[literal])

    def is_beaten_by(self, bound: float) -> Flag:
        """Whether a bound is above its objective."""
        return self.exceeds(bound, fabs(self.objective), self.objective)

    def violates(self, rows: Inequalities, i: Index) -> Flag:
        activity = terms = 0.0
        for p in range(rows.terms.start[i], rows.terms.end[i]):
            term = rows.terms.value[p] * self.value[rows.terms.index[p]]
            activity, terms = activity + term, terms + fabs(term)
        return self.exceeds(activity, terms, rows.limit[i])

    def exceeds(self, activity: float, terms: float, limit: float) -> Flag:
        return activity > limit + NOISE * (1.0 + terms)

    def report(self, step: str) -> None:
        with cython.gil:
            raise LostOptimumError(step)
