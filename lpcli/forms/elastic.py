"""A model whose limits may give way, at a price."""

import numpy as np

from lpcli.core.model import Model
from lpcli.numeric.arrays import Reals, identity, positions, reals
from lpcli.numeric.sparse import unit_columns


def all_rows_alike(model: Model) -> Reals:
    """The weights with which every row may give way, and no bound."""
    return np.concatenate((reals(model.columns, np.inf), reals(model.rows, 1.0)))


class Elastic:
    """`model` minimises the weighted total by which the variables miss their limits.

    There is a weight for each column and then each row, and an infinite one keeps the limits as they are. By default
    all rows are alike. The optimum is then zero if the model is feasible, and else its duals are a Farkas vector.

    The given columns and rows come first. Further rows hold the bounds that may give way, and further columns take up
    each shortfall, then each excess.
    """

    def __init__(self, given: Model, weights: Reals | None = None) -> None:
        n, m = given.columns, given.rows
        weights = all_rows_alike(given) if weights is None else weights
        is_soft = np.isfinite(weights[:n])
        soft = positions(is_soft)
        variables = np.concatenate((n + identity(m), soft))  # the one that each row stands for
        lower, upper, prices = given.lower[variables], given.upper[variables], weights[variables]
        floors, ceilings = (positions(np.isfinite(limits) & np.isfinite(prices)) for limits in (lower, upper))
        rows = np.concatenate((floors, ceilings))
        self._size, self._first, self._variables = n + m, n, variables[rows]
        self._signs = np.concatenate((reals(len(floors), 1.0), reals(len(ceilings), -1.0)))

        A = given.matrix.above(unit_columns(n, soft, reals(len(soft), 1.0)).transpose()) if len(soft) else given.matrix
        self.model = Model(
            np.concatenate((reals(n), prices[rows])),
            A.beside(unit_columns(A.rows, rows, self._signs)),
            lower,
            upper,
            np.concatenate((np.where(is_soft, -np.inf, given.column_lower), reals(len(rows)))),
            np.concatenate((np.where(is_soft, np.inf, given.column_upper), reals(len(rows), np.inf))),
            integer=np.concatenate((given.integer, np.zeros(len(rows), np.bool_))),
        )

    def shortfalls(self, x: Reals) -> Reals:
        """By how much each given column and row falls short of its lower limit; or, negative, passes its upper one."""
        return np.bincount(self._variables, self._signs * x[self._first :], self._size).astype(np.float64)
