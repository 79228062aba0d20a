"""A basis from a set of variables that is too large or too small, as after rows or columns have been deleted."""

import numpy as np

from lpcli.core.states import AT_LOWER, BASIC
from lpcli.linalg.lu.dependence import Dependence
from lpcli.numeric.arrays import Codes, positions
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system.deadline import Deadline


def completed(A: SparseMatrix, states: Codes, deadline: Deadline) -> Codes:
    """The basic variables that depend on the others leave, and each row without a pivot adds its activity."""
    candidates = positions(states == BASIC)
    if len(candidates) == A.rows:
        return states
    dependence = Dependence(A.beside_negated_identity(A.columns, A.rows).take_columns(candidates), deadline, np.inf)
    states = states.copy()
    states[candidates[dependence.dependent]] = AT_LOWER
    states[A.columns + dependence.rows_without_pivot()] = BASIC
    return states
