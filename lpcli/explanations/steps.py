"""How far a cost or a bound can move before the optimal basis changes: the two ratio tests, in both directions."""

import cython

if not cython.compiled:
    from math import inf

    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.codes import EITHER
    from lpcli.methods.simplex.pivot_row import PivotRow
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Index

LEAST_RATE = 1e-11  # in a scaled problem, a smaller entry of the tableau is rounding error


class Steps:
    """Each method returns the least and the greatest change, which lie on either side of zero."""

    def __init__(self, state: State, row: PivotRow) -> None:
        self.state, self.row = state, row
        self.column, self.rho = SparseVector(state.rows), SparseVector(state.rows)
        row.synchronise()

    def of_cost(self, j: Index) -> tuple[float, float]:
        """A change δ of a basic variable's cost makes the reduced costs d − δα, for its row α of the tableau."""
        self.down, self.up = -inf, inf
        if self.state.position[j] < 0:
            self.keep_reduced_cost(j, 1.0)
            return self.down, self.up
        self.state.solve_row(self.state.position[j], self.rho, False)
        self.row.compute(self.rho)
        for k in range(self.row.alpha.count):
            self.keep_reduced_cost(self.row.alpha.index[k], -self.row.alpha.value[self.row.alpha.index[k]])
        return self.down, self.up

    def of_value(self, j: Index) -> tuple[float, float]:
        """A change δ of a nonbasic variable makes the basic ones x − δB⁻¹a."""
        self.down, self.up = -inf, inf
        self.state.solve_column(j, self.column, False)
        for k in range(self.column.count):
            i = self.column.index[k]
            self.keep_positive(self.state.basic_x[i] - self.state.basic_lower[i], -self.column.value[i])
            self.keep_positive(self.state.basic_upper[i] - self.state.basic_x[i], self.column.value[i])
        return self.down, self.up

    def keep_reduced_cost(self, j: Index, rate: float) -> None:
        move = self.state.move[j]
        if move == EITHER:
            self.keep_positive(0.0, rate)
            self.keep_positive(0.0, -rate)
        else:
            self.keep_positive(move * self.state.d[j], move * rate)

    def keep_positive(self, room: float, rate: float) -> None:
        """room + δ · rate ≥ 0"""
        if rate > LEAST_RATE:
            self.down = max(self.down, -max(room, 0.0) / rate)
        elif rate < -LEAST_RATE:
            self.up = min(self.up, -max(room, 0.0) / rate)
