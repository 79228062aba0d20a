"""Rules that compare a row's bounds with the range of its activity (Brearley, Mitra and Williams 1975)."""

import cython

from lpcli.presolve.rule import Contradiction

if not cython.compiled:
    from math import inf, isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
    from lpcli.numeric.arrays import Flag, Index, Offset
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.rule import NO_ENTRY, RUNNING_ERROR, Rule

TOUCHING = 1e-13  # an activity and a bound this close, relative to their size, differ only by rounding

ForcingRecord = cython.struct(row=Index, side=cython.double, entries=Offset)


class RedundantRow(Rule):
    """A bound that the activity cannot pass is dropped, and a row with no bound left is removed."""

    label = "redundant rows"

    def apply(self, row: Index) -> Flag:
        lower, upper = self.rows.lower[row], self.rows.upper[row]
        lower_goes = self.is_slack(lower, self.problem.least_activity(row), 1.0, RUNNING_ERROR)
        upper_goes = self.is_slack(upper, self.problem.most_activity(row), -1.0, RUNNING_ERROR)
        if lower_goes or upper_goes:
            self.problem.recount(row)
            lower = -inf if self.is_slack(lower, self.problem.least_activity(row), 1.0, TOUCHING) else lower
            upper = inf if self.is_slack(upper, self.problem.most_activity(row), -1.0, TOUCHING) else upper
        if isinf(lower) and isinf(upper):
            self.problem.remove_row(row)
            return self.done()
        changed: Flag = lower != self.rows.lower[row] or upper != self.rows.upper[row]
        if changed and self.rows.lower[row] < self.rows.upper[row]:
            self.problem.set_row_bounds(row, lower, upper)
        return False

    def is_slack(self, bound: float, reach: float, sign: float, tolerance: float) -> Flag:
        """Whether a finite lower (sign 1) or upper (sign −1) bound lies beyond the activity's reach."""
        return not isinf(bound) and sign * (reach - bound) >= -tolerance * abs(bound)


class ForcingRow(Rule):
    """A bound that the activity meets only at the end of its range fixes every column of the row.

    The row's dual is then the least that gives all their reduced costs the right sign, and one of them zero.
    """

    label = "forcing rows"

    def apply(self, row: Index) -> Flag:
        if self.forced_side(row, RUNNING_ERROR) == 0.0:
            return False
        self.problem.narrow_range(row)
        side = self.forced_side(row, TOUCHING)
        if side == 0.0:
            return False
        if self.is_out_of_reach(row, side):
            raise Contradiction({row: side})
        record = ForcingRecord(row=row, side=side, entries=self.save_row(row, NO_ENTRY))
        self.trail.write(cython.address(record), cython.sizeof(record))
        self.done()
        self.rows.alive[row] = False
        while self.rows.first[row] >= 0:
            entry = self.rows.first[row]
            column, rises = self.columns.of[entry], side * self.problem.value[entry] > 0
            self.problem.remove_entry(entry)
            self.fix(
                column,
                self.columns.upper[column] if rises else self.columns.lower[column],
                AT_UPPER if rises else AT_LOWER,
            )
        return True

    def forced_side(self, row: Index, tolerance: float) -> float:
        """1 if the lower bound forces, −1 if the upper one does, else 0."""
        lower, upper, moved = self.rows.lower[row], self.rows.upper[row], self.problem.moved[row]
        if not isinf(lower) and self.problem.most_activity(row) <= lower + tolerance * max(abs(lower), moved):
            return 1.0
        if not isinf(upper) and self.problem.least_activity(row) >= upper - tolerance * max(abs(upper), moved):
            return -1.0
        return 0.0

    def is_out_of_reach(self, row: Index, side: float) -> Flag:
        """Whether the activity misses the bound on that side by more than the last digits of its terms."""
        bound = self.rows.lower[row] if side > 0 else self.rows.upper[row]
        reach = self.problem.most_activity(row) if side > 0 else self.problem.least_activity(row)
        largest_term: float = 0.0
        entry = self.rows.first[row]
        while entry >= 0:
            column, a = self.columns.of[entry], self.problem.value[entry]
            value = self.columns.upper[column] if side * a > 0 else self.columns.lower[column]
            largest_term = max(largest_term, abs(a * value))
            entry = self.rows.following[entry]
        return self.exceeds(row, side * bound - self.allowance(largest_term), side * reach)

    def undo(self, answer: Recovery) -> None:
        record = cython.declare(ForcingRecord)
        self.trail.read(cython.address(record), cython.sizeof(record))
        row, side = record.row, record.side
        dual: float = 0.0
        entering: Index = -1
        k = record.entries
        while self.trail.place[k] >= 0:
            ratio = answer.z[self.trail.place[k]] / self.trail.value[k]
            if side * ratio > side * dual:
                dual, entering = ratio, self.trail.place[k]
            k += 1
        if entering < 0:
            return
        end = k
        for k in range(record.entries, end):
            answer.z[self.trail.place[k]] -= dual * self.trail.value[k]
        answer.y[row], answer.z[entering] = dual, 0.0
        answer.row_state[row], answer.column_state[entering] = AT_LOWER if side > 0 else AT_UPPER, BASIC
