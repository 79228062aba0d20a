"""Rows that give way in their last digits.

A model that is bounded by an optimum which a solver has printed may be infeasible by a hair. A vertex leaves the whole
conflict with one variable, where it may be magnified a thousand times. Spread over the rows that make it up, each in
proportion to its terms, it is hardly more than their rounding. The check still judges the answer on the true rows.
"""

import numpy as np

from lpcli.core.problem import Problem
from lpcli.methods.simplex.form import SimplexForm
from lpcli.numeric.arrays import Reals, reals

LARGEST_SHARE = 1e-12  # of a row's terms: their last four digits. The check would doubt more


class Leeway:
    """The shifts hold for later solves too, until a bound of the problem or its matrix changes."""

    def __init__(self, form: SimplexForm) -> None:
        self._form = form
        self._owner: Problem | None = None
        self._shifts = reals(0)  # of each row's bounds, if there is an owner

    def absorb(self, y: Reals, position: int) -> bool:
        """The row y of B⁻¹ shows that the variable at this position cannot reach its bound. Shift the rows until it
        just can, if that is within their last digits.
        """
        form, state = self._form, self._form.state
        state.refine()
        blocked, x = state.basic[position], state.values()
        conflict = max(state.lower[blocked] - x[blocked], x[blocked] - state.upper[blocked])
        x[form.width :] = 0.0
        terms = state.A.magnitudes().times(np.abs(x))
        size = float(np.sum(np.abs(y) * terms))
        if not 0 < conflict <= LARGEST_SHARE * size:
            return False
        shifts = -np.sign(y) * terms * conflict / size
        form.shift_rows(shifts)
        self._owner, self._shifts = form.problem, (shifts + self._shifts if self._owner else shifts)
        return True

    def recall(self) -> None:
        """Once the form has loaded its problem."""
        if self._owner and _has_same_constraints(self._owner, self._form.problem):
            self._form.shift_rows(self._shifts)
        else:
            self._owner = None

    def revoke(self) -> None:
        """Go back to the problem's own costs and bounds."""
        self._owner = None
        self._form.load(self._form.problem)


def _has_same_constraints(one: Problem, other: Problem) -> bool:
    """A change of costs leaves the other arrays the very same objects."""
    has_same_rows = one.A is other.A and one.row_lower is other.row_lower and one.row_upper is other.row_upper
    return has_same_rows and one.lower is other.lower and one.upper is other.upper
