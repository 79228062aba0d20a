"""A basis from a set of variables that is too large or too small, as after rows or columns have been deleted."""

import numpy as np

from lpcli.core.states import AT_LOWER, BASIC
from lpcli.linalg.lu.dependence import Dependence
from lpcli.methods.simplex.form import SimplexForm
from lpcli.numeric.arrays import Codes, positions
from lpcli.system.deadline import Deadline


def completed(form: SimplexForm, states: Codes, deadline: Deadline) -> Codes:
    """The basic variables that depend on the others leave, and each row without a pivot adds its activity."""
    candidates = positions(states == BASIC)
    if len(candidates) == form.rows:
        return states
    dependence = Dependence(form.state.A.take_columns(form.variables()[candidates]), deadline, np.inf)
    states, rows = states.copy(), dependence.rows_without_pivot()
    states[candidates[dependence.dependent]] = AT_LOWER
    states[form.columns + rows[rows < form.rows]] = BASIC
    return states
