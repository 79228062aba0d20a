"""Rules for rows with no entry or one."""

import cython

from lpcli.presolve.rule import Contradiction

if not cython.compiled:
    from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
    from lpcli.numeric.arrays import Flag, Index
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.rule import Rule

# `gave_lower` says that the column's lower bound now comes from the row, and `gave_upper` the same of its upper one.
SingletonRecord = cython.struct(row=Index, column=Index, a=cython.double, gave_lower=Flag, gave_upper=Flag)


class EmptyRow(Rule):
    """L ≤ 0 ≤ U holds or it does not."""

    label = "empty rows"

    def apply(self, row: Index) -> Flag:
        if self.rows.count[row] != 0:
            return False
        if self.exceeds(row, self.rows.lower[row], 0.0):
            raise Contradiction({row: 1.0})
        if self.exceeds(row, 0.0, self.rows.upper[row]):
            raise Contradiction({row: -1.0})
        self.problem.remove_row(row)
        return self.done()


class SingletonRow(Rule):
    """L ≤ a x ≤ U becomes bounds on x. If one of them holds x in the end, the row takes over its reduced cost."""

    label = "singleton rows"

    def apply(self, row: Index) -> Flag:
        if self.rows.count[row] != 1:
            return False
        entry = self.rows.first[row]
        column, a = self.columns.of[entry], self.problem.value[entry]
        lower, upper = self.columns.lower[column], self.columns.upper[column]
        if self.exceeds(row, self.rows.lower[row], a * (upper if a > 0 else lower)):
            raise Contradiction({row: 1.0})
        if self.exceeds(row, a * (lower if a > 0 else upper), self.rows.upper[row]):
            raise Contradiction({row: -1.0})
        implied_lower = (self.rows.lower[row] if a > 0 else self.rows.upper[row]) / a
        implied_upper = (self.rows.upper[row] if a > 0 else self.rows.lower[row]) / a
        gave_lower, gave_upper = implied_lower > lower, implied_upper < upper
        record = SingletonRecord(row=row, column=column, a=a, gave_lower=gave_lower, gave_upper=gave_upper)
        self.trail.write(cython.address(record), cython.sizeof(record))
        self.problem.remove_row(row)
        self.problem.set_bounds(column, min(max(implied_lower, lower), upper), max(min(implied_upper, upper), lower))
        return self.done()

    def undo(self, answer: Recovery) -> None:
        record = cython.declare(SingletonRecord)
        self.trail.read(cython.address(record), cython.sizeof(record))
        row, column, a = record.row, record.column, record.a
        side = answer.side(column)
        if (side == AT_LOWER and record.gave_lower) or (side == AT_UPPER and record.gave_upper):
            answer.y[row] = answer.z[column] / a
            answer.z[column] = 0.0
            answer.row_state[row] = AT_LOWER if (side == AT_LOWER) == (a > 0) else AT_UPPER
            answer.column_state[column] = BASIC
