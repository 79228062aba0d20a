"""An answer while the rules undo their reductions on it."""

import cython

if not cython.compiled:
    from math import isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
    from lpcli.numeric.arrays import Codes, Flag, Index, Reals


class Recovery:
    """Values x, duals y, reduced costs z and basis, under the first numbers of the rows and columns.

    A ray and a Farkas vector obey the same equations as x and y, with every bound and cost set to zero. So a rule
    passes those through `datum`, whose weight is 0 for a certificate and otherwise 1, and one undo serves all.
    """

    def __init__(self, x: Reals, y: Reals, z: Reals, states: Codes, has_basis: Flag, data_weight: float) -> None:
        self.x, self.y, self.z = x, y, z
        self.column_state: Codes = states[: len(x)]
        self.row_state: Codes = states[len(x) :]
        self.has_basis = has_basis
        self.data_weight = data_weight

    def side(self, column: Index) -> Index:
        """The bound that holds the column: by the basis, or without one by the sign of its reduced cost."""
        if self.has_basis:
            state: Index = self.column_state[column]
            return state
        if self.z[column] == 0.0:
            return BASIC
        return AT_LOWER if self.z[column] > 0.0 else AT_UPPER

    def datum(self, bound: float) -> float:
        """A cost or a bound, as this kind of answer sees it."""
        return bound if isinf(bound) else self.data_weight * bound
