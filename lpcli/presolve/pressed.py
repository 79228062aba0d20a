"""The rule for a column that its cost presses against one row: dual substitution (Achterberg and others 2020)."""

import cython

if not cython.compiled:
    from math import inf, isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
    from lpcli.numeric.arrays import Flag, Index, Offset
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.substitution import LONGEST_COLUMN, MOST_FILL, STABLE, SubstitutionRule

PressedRecord = cython.struct(
    row=Index,
    column=Index,
    direction=cython.double,
    a=cython.double,
    rhs=cython.double,
    cost=cython.double,
    rest_of_row=Offset,
    rest_of_column=Offset,
)


class PressedColumn(SubstitutionRule):
    """The cost drives x one way, and one inequality stops it no later than its own bound does. So that row is tight
    at every optimum, and x = (rhs − rest of the row)/a. The row stays, to keep x within its other bound.

    The usual case is the relaxation of a fixed charge: flow ≤ capacity · x, with a cost on x.
    """

    label = "pressed columns"

    def apply(self, column: Index) -> Flag:
        cost = self.problem.cost[column]
        if cost == 0.0 or self.columns.count[column] > LONGEST_COLUMN:  # along a chain, the rows that stay pile up
            return False
        direction: float = -1.0 if cost > 0 else 1.0
        pivot = self.only_obstacle(column, direction)
        if pivot < 0 or not self.is_good_pivot(pivot):
            return False
        bound = self.columns.upper[column] if direction > 0 else self.columns.lower[column]
        if not (isinf(bound) or self.surely_implies(pivot, direction)):
            return False
        row, a = self.rows.of[pivot], self.problem.value[pivot]
        rhs = self.rows.upper[row] if direction * a > 0 else self.rows.lower[row]
        record = PressedRecord(
            row=row,
            column=column,
            direction=direction,
            a=a,
            rhs=rhs,
            cost=cost,
            rest_of_row=self.save_row(row, pivot),
            rest_of_column=self.save_column(column, pivot),
        )
        self.trail.write(cython.address(record), cython.sizeof(record))
        self.eliminate(pivot, rhs)
        self.keep_other_bound(row, rhs, a, self.columns.lower[column] if direction > 0 else self.columns.upper[column])
        return self.done()

    def only_obstacle(self, column: Index, direction: float) -> Index:
        """The entry in the one row that a move of the column could break; or −1 if there are more, or none."""
        obstacle: Index = -1
        entry: Index = self.columns.first[column]
        while entry >= 0:
            row = self.rows.of[entry]
            self.problem.work += 1
            if not isinf(self.rows.upper[row] if direction * self.problem.value[entry] > 0 else self.rows.lower[row]):
                if obstacle >= 0:
                    return -1
                obstacle = entry
            entry = self.columns.following[entry]
        return obstacle

    def is_good_pivot(self, pivot: Index) -> Flag:
        """An equation is left alone: moving a cost into it would spoil the dual feasibility of the slack basis."""
        row, column = self.rows.of[pivot], self.columns.of[pivot]
        fill = (self.columns.count[column] - 1.0) * (self.rows.count[row] - 2.0) - 1.0
        is_stable: Flag = abs(self.problem.value[pivot]) >= STABLE * self.problem.largest[row]
        return self.rows.lower[row] < self.rows.upper[row] and fill <= MOST_FILL and is_stable

    def keep_other_bound(self, row: Index, rhs: float, a: float, bound: float) -> None:
        """With x gone from the row, its rest must not pass rhs − a · bound."""
        if isinf(bound):
            self.problem.remove_row(row)
            return
        is_upper: Flag = rhs == self.rows.upper[row]
        self.problem.set_row_bounds(row, -inf if is_upper else rhs, rhs if is_upper else inf)
        self.problem.shift_row(row, a * bound)

    def undo(self, answer: Recovery) -> None:
        """If what was left of the row is at its limit, x is at its other bound. If not, x is basic in its place."""
        record = cython.declare(PressedRecord)
        self.trail.read(cython.address(record), cython.sizeof(record))
        row, column, a = record.row, record.column, record.a
        answer.x[column] = (answer.datum(record.rhs) - self.trail.product(record.rest_of_row, answer.x)) / a
        answer.z[column] = -a * answer.y[row]
        answer.y[row] += (answer.datum(record.cost) - self.trail.product(record.rest_of_column, answer.y)) / a
        held: Index = AT_LOWER if record.direction > 0 else AT_UPPER
        answer.column_state[column] = BASIC if answer.row_state[row] == BASIC else held
        answer.row_state[row] = AT_UPPER if record.direction * a > 0 else AT_LOWER
