"""The rule for a column singleton that only takes up the slack of its row."""

import cython

from lpcli.numeric.arrays import indices

if not cython.compiled:
    from math import isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.rule import Rule

STABLE = 1e-3  # of the row's largest entry: a smaller one would magnify the row's rounding into the column's value
# Each slack saves its whole row, so a sweep takes only so many from one. The others are parallel, and get merged.
MOST_SLACKS = 8

SlackRecord = cython.struct(
    row=Index,
    column=Index,
    a=cython.double,
    lower=cython.double,
    upper=cython.double,
    row_lower=cython.double,
    row_upper=cython.double,
    rest_of_row=Offset,
)


class SlackColumn(Rule):
    """L ≤ rest + a x ≤ U becomes wider bounds on the rest, if x has no cost.

    In an equation a cost could move to the other columns, but that would spoil the dual feasibility of the slack basis.
    """

    label = "slack columns"

    def candidates(self) -> Indices:
        self.slacks_taken: Indices = indices(self.rows.size)
        return self.columns.survivors()

    def apply(self, column: Index) -> Flag:
        if self.columns.count[column] != 1 or self.problem.cost[column] != 0.0:
            return False
        entry, problem = self.columns.first[column], self.problem
        row, a = self.rows.of[entry], problem.value[entry]
        row_lower, row_upper = self.rows.lower[row], self.rows.upper[row]
        lower, upper = self.columns.lower[column], self.columns.upper[column]
        is_free: Flag = isinf(lower) and isinf(upper)
        if abs(a) < STABLE * problem.largest[row] or is_free or lower == upper or self.slacks_taken[row] == MOST_SLACKS:
            return False
        self.slacks_taken[row] += 1
        record = SlackRecord(
            row=row,
            column=column,
            a=a,
            lower=lower,
            upper=upper,
            row_lower=row_lower,
            row_upper=row_upper,
            rest_of_row=self.save_row(row, entry),
        )
        self.trail.write(cython.address(record), cython.sizeof(record))
        self.columns.alive[column] = False
        problem.remove_entry(entry)
        problem.set_row_bounds(row, row_lower - max(a * lower, a * upper), row_upper - min(a * lower, a * upper))
        problem.moved[row] = max(problem.moved[row], abs(a) * min(abs(lower), abs(upper)))
        if isinf(self.rows.lower[row]) and isinf(self.rows.upper[row]):
            problem.remove_row(row)
        return self.done()

    def undo(self, answer: Recovery) -> None:
        """x rests at the bound that matches the row's. If the row is basic, x takes a bound if it can, or is basic."""
        record = cython.declare(SlackRecord)
        self.trail.read(cython.address(record), cython.sizeof(record))
        row, column, a = record.row, record.column, record.a
        lower, upper = answer.datum(record.lower), answer.datum(record.upper)
        row_lower, row_upper = answer.datum(record.row_lower), answer.datum(record.row_upper)
        rest = self.trail.product(record.rest_of_row, answer.x)
        answer.z[column] = -a * answer.y[row]
        side = answer.row_state[row] if answer.has_basis else BASIC
        at_upper: Flag = abs(upper) < abs(lower) if side == BASIC else (side == AT_LOWER) == (a > 0)
        if not answer.has_basis and answer.z[column] != 0.0:
            at_upper = isinf(lower) or (answer.z[column] < 0 and not isinf(upper))
        answer.x[column] = upper if at_upper else lower
        answer.column_state[column] = AT_UPPER if at_upper else AT_LOWER
        activity = rest + a * answer.x[column]
        if side == BASIC and not row_lower < activity < row_upper:
            answer.x[column] = (min(max(activity, row_lower), row_upper) - rest) / a
            answer.row_state[row], answer.column_state[column] = AT_LOWER if activity <= row_lower else AT_UPPER, BASIC
