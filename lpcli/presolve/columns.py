"""Rules for columns whose value is known."""

import cython

if not cython.compiled:
    from math import isinf

    from lpcli.core.arrays import Flag, Index
    from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.rule import Rule


class FixedColumn(Rule):
    """A column with equal bounds moves to the right-hand side. Its reduced cost says which of them holds it."""

    label = "fixed columns"

    def apply(self, column: Index) -> Flag:
        if self.columns.lower[column] != self.columns.upper[column]:
            return False
        self.trail.write(column)
        self.trail.write(self.columns.lower[column])
        self.trail.write(self.problem.cost[column])
        self.write_column(column)
        self.problem.remove_column(column, self.columns.lower[column])
        return self.done()

    def undo(self, answer: Recovery) -> None:
        column = self.trail.index()
        answer.x[column] = answer.data_weight * self.trail.number()
        cost = answer.data_weight * self.trail.number()
        answer.z[column] = cost - self.read_column_product(answer)
        answer.column_state[column] = AT_LOWER if answer.z[column] >= 0.0 else AT_UPPER


class EmptyColumn(Rule):
    """A column in no row goes to its cheaper bound.

    If that is infinite the column stays: it proves the problem unbounded only once the rest is known to be feasible.
    """

    label = "empty columns"

    def apply(self, column: Index) -> Flag:
        if self.columns.count[column] != 0:
            return False
        cost, lower, upper = self.problem.cost[column], self.columns.lower[column], self.columns.upper[column]
        state: Index = AT_LOWER if cost > 0.0 or (cost == 0.0 and abs(lower) <= abs(upper)) else AT_UPPER
        value: float = lower if state == AT_LOWER else upper
        if isinf(value):
            if cost != 0.0:
                return False
            state, value = AT_ZERO, 0.0
        self.trail.write(column)
        self.trail.write(state)
        self.trail.write(value)
        self.trail.write(cost)
        self.problem.remove_column(column, value)
        return self.done()

    def undo(self, answer: Recovery) -> None:
        column = self.trail.index()
        answer.column_state[column] = self.trail.index()
        answer.x[column] = answer.data_weight * self.trail.number()
        answer.z[column] = answer.data_weight * self.trail.number()
