"""A problem seen from a nearly optimal vertex, with the errors magnified (Gleixner, Steffy and Wolter 2016).

With x the vertex, d its reduced costs, and magnifications Δ_p and Δ_d, the change v of all variables solves

    min Δ_d dᵀv      [A, −I] v = 0      Δ_p (lower − x) ≤ v ≤ Δ_p (upper − x)

What was below the simplex method's tolerances is now well above them.
"""

import numpy as np
from numpy.typing import NDArray

from lpcli.core.problem import Problem
from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO
from lpcli.numeric.arrays import Codes, Reals
from lpcli.numeric.sparse import SparseMatrix

LARGEST_COST = 1e7  # a variable as dear as this stays out anyway, and dearer ones would drown the rest in rounding


def correction(
    A: SparseMatrix, states: Codes, cost: Reals, lower: Reals, upper: Reals, reach: Reals | float
) -> Problem:
    """From A and the magnified vectors. Bounds beyond `reach` are left out, since a variable that flipped to one
    would bring in rounding errors of that size. One that rests at zero between its bounds counts as free.
    """
    lower = np.where((states == AT_ZERO) | ((lower < -reach) & (states != AT_LOWER)), -np.inf, lower)
    upper = np.where((states == AT_ZERO) | ((upper > reach) & (states != AT_UPPER)), np.inf, upper)
    n = A.columns
    return Problem(cost[:n], 0.0, A, lower[n:], upper[n:], lower[:n], upper[:n], row_costs=cost[n:])


def dear_variables(states: Codes, cost: Reals, dearest: float) -> NDArray[np.bool_]:
    """Those that would cost more than the `dearest` to move off their bounds."""
    return np.where(states == AT_LOWER, cost, np.where(states == AT_UPPER, -cost, 0.0)) > dearest
