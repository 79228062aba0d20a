"""Rules for columns whose value is known."""

import cython

if not cython.compiled:
    from math import isinf

    from lpcli.core.arrays import Flag, Index
    from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO
    from lpcli.presolve.rule import BY_SIGN, Rule


class FixedColumn(Rule):
    """A column with equal bounds moves to the right-hand side."""

    label = "fixed columns"

    def apply(self, column: Index) -> Flag:
        if self.columns.lower[column] != self.columns.upper[column]:
            return False
        self.fix(column, self.columns.lower[column], BY_SIGN)
        return self.done()


class DominatedColumn(Rule):
    """A column that neither its cost nor any row holds back goes to that bound; an empty column is one such.

    If the bound is infinite the column stays: it proves the problem unbounded only once the rest is known feasible.
    """

    label = "dominated columns"

    def apply(self, column: Index) -> Flag:
        lower, upper = self.columns.lower[column], self.columns.upper[column]
        can_fall, can_rise = self.is_unopposed(column, -1.0), self.is_unopposed(column, 1.0)
        if can_fall and not isinf(lower) and not (can_rise and abs(upper) < abs(lower)):
            self.fix(column, lower, AT_LOWER)
        elif can_rise and not isinf(upper):
            self.fix(column, upper, AT_UPPER)
        elif can_fall and can_rise:
            self.fix(column, 0.0, AT_ZERO)
        else:
            return False
        return self.done()

    def is_unopposed(self, column: Index, direction: float) -> Flag:
        if direction * self.problem.cost[column] > 0.0:
            return False
        entry = self.columns.first[column]
        while entry >= 0:
            row = self.rows.of[entry]
            if not isinf(self.rows.upper[row] if direction * self.problem.value[entry] > 0 else self.rows.lower[row]):
                return False
            entry = self.columns.following[entry]
        return True
