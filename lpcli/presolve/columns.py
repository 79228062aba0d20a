"""Rules for columns whose value is known, or can be left until last."""

import cython

if not cython.compiled:
    from math import isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
    from lpcli.numeric.arrays import Flag, Index, Offset
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.rule import BY_SIGN, Rule

# The record of the column is followed by one for each of its rows.
AbsorbingRecord = cython.struct(column=Index, rows=Index, direction=cython.double, start=cython.double)
AbsorbedRecord = cython.struct(row=Index, a=cython.double, bound=cython.double, rest_of_row=Offset)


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
            self.problem.work += 1
            if not isinf(self.rows.upper[row] if direction * self.problem.value[entry] > 0 else self.rows.lower[row]):
                return False
            entry = self.columns.following[entry]
        return True


class AbsorbingColumn(DominatedColumn):
    """A column without a cost that nothing holds back from infinity can satisfy all its rows, so they go with it.

    In the answer it goes just as far as they need. Left in, it would draw an interior method's iterates ever outwards.
    """

    label = "absorbing columns"

    def apply(self, column: Index) -> Flag:
        lower, upper = self.columns.lower[column], self.columns.upper[column]
        if self.problem.cost[column] != 0.0:
            return False
        rises: Flag = isinf(upper) and self.is_unopposed(column, 1.0)
        if not (rises or (isinf(lower) and self.is_unopposed(column, -1.0))):
            return False
        direction, start = 1.0 if rises else -1.0, lower if rises else upper
        record = AbsorbingRecord(column=column, rows=self.columns.count[column], direction=direction, start=start)
        self.trail.write(cython.address(record), cython.sizeof(record))
        self.columns.alive[column] = False
        while (entry := self.columns.first[column]) >= 0:
            row, a = self.rows.of[entry], self.problem.value[entry]
            bound = self.rows.lower[row] if direction * a > 0 else self.rows.upper[row]
            absorbed = AbsorbedRecord(row=row, a=a, bound=bound, rest_of_row=self.save_row(row, entry))
            self.trail.write(cython.address(absorbed), cython.sizeof(absorbed))
            self.problem.remove_row(row)
        return self.done()

    def undo(self, answer: Recovery) -> None:
        record = cython.declare(AbsorbingRecord)
        absorbed = cython.declare(AbsorbedRecord)
        self.trail.read(cython.address(record), cython.sizeof(record))
        column, direction, value = record.column, record.direction, answer.datum(record.start)
        binding: Index = -1
        side: Index = BASIC
        for _ in range(record.rows):
            self.trail.read(cython.address(absorbed), cython.sizeof(absorbed))
            needed = (answer.datum(absorbed.bound) - self.trail.product(absorbed.rest_of_row, answer.x)) / absorbed.a
            if direction * needed > direction * value:
                value, binding, side = needed, absorbed.row, AT_LOWER if direction * absorbed.a > 0 else AT_UPPER
        answer.x[column], answer.z[column] = 0.0 if isinf(value) else value, 0.0
        if binding >= 0:
            answer.row_state[binding], answer.column_state[column] = side, BASIC
        else:
            answer.column_state[column] = AT_ZERO if isinf(value) else AT_LOWER if direction > 0 else AT_UPPER
