"""Rules that use an equation to eliminate one of its columns."""

import cython
import numpy as np

from lpcli.numeric.arrays import indices

if not cython.compiled:
    from math import isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.rule import RUNNING_ERROR, Rule

STABLE = 0.01  # a pivot is at least this share of the largest entry in its row, or in its column
DOUBLETON_RATIO = 0.01  # of a doubleton's two entries, one this much smaller than the other is not the pivot
MOST_FILL = 3  # entries that a substitution may add beyond those it removes, counting no overlap
LONGEST_COLUMN = MOST_FILL + 4  # a longer one can be substituted only through a doubleton, which has its own rule
LONGER_ROW = 20  # entries: with a smaller difference, either of two rows is as cheap to copy into the other
MOST_RECOUNTS = 32  # of a row in one sweep: along a chain, each substitution changes the row that implies the next
TOUCHING = 1e-13  # an implied bound this close to the column's own, relative to the terms, differs only by rounding

SubstitutionRecord = cython.struct(
    row=Index,
    column=Index,
    row_state=Index,
    a=cython.double,
    rhs=cython.double,
    cost=cython.double,
    rest_of_row=Offset,
    rest_of_column=Offset,
)
# It follows the record of the substitution. `gave_lower` says that w's lower bound now comes from a bound of x.
DoubletonRecord = cython.struct(x=Index, w=Index, a=cython.double, b=cython.double, gave_lower=Flag, gave_upper=Flag)


class SubstitutionRule(Rule):
    """x = (rhs − rest of the row)/a goes into the objective and the other rows. Its bounds must be implied.

    In the answer x is basic, and the row's dual is what makes its reduced cost zero. No other reduced cost changes.
    """

    def candidates(self) -> Indices:
        """The shortest first, as they cause the least fill."""
        self.recounts: Indices = indices(self.rows.size)
        columns = self.columns.survivors()
        lengths = np.minimum(np.asarray(self.columns.count)[columns], 255).astype(np.uint8)  # bytes sort fastest
        return columns[lengths.argsort(kind="stable")]

    def substitute(self, pivot: Index, rhs: float, state: Index) -> None:
        problem = self.problem
        row, column, a = self.rows.of[pivot], self.columns.of[pivot], problem.value[pivot]
        record = SubstitutionRecord(
            row=row,
            column=column,
            row_state=state,
            a=a,
            rhs=rhs,
            cost=problem.cost[column],
            rest_of_row=self.save_row(row, pivot),
            rest_of_column=self.save_column(column, pivot),
        )
        self.trail.write(cython.address(record), cython.sizeof(record))
        self.eliminate(pivot, rhs)
        problem.remove_row(row)

    def eliminate(self, pivot: Index, rhs: float) -> None:
        """Take the column out of the problem. The rest of the pivot's row stays."""
        problem = self.problem
        row, column, a = self.rows.of[pivot], self.columns.of[pivot], problem.value[pivot]
        self.columns.alive[column] = False
        problem.remove_entry(pivot)
        problem.subtract_from_costs(row, problem.cost[column] / a, rhs)
        while self.columns.first[column] >= 0:
            target, multiple = self.rows.of[self.columns.first[column]], problem.value[self.columns.first[column]] / a
            problem.remove_entry(self.columns.first[column])
            problem.shift_row(target, multiple * rhs)
            problem.moved[target] = max(problem.moved[target], abs(multiple) * problem.moved[row])
            entry = self.rows.first[row]
            while entry >= 0:
                problem.add(target, self.columns.of[entry], -multiple * problem.value[entry])
                entry = self.rows.following[entry]

    def undo_substitution(self, answer: Recovery) -> Index:
        """Returns the row."""
        record = cython.declare(SubstitutionRecord)
        self.trail.read(cython.address(record), cython.sizeof(record))
        row: Index = record.row
        column, a = record.column, record.a
        answer.row_state[row] = record.row_state
        answer.x[column] = (answer.datum(record.rhs) - self.trail.product(record.rest_of_row, answer.x)) / a
        answer.y[row] = (answer.datum(record.cost) - self.trail.product(record.rest_of_column, answer.y)) / a
        answer.z[column], answer.column_state[column] = 0.0, BASIC
        return row

    def surely_implies(self, entry: Index, direction: float) -> Flag:
        """`implies`, by the running sums and then by a recount. It is for a sweep."""
        row = self.rows.of[entry]
        if self.recounts[row] == MOST_RECOUNTS or not self.implies(entry, direction, RUNNING_ERROR):
            return False
        self.recounts[row] += not self.problem.is_recounted[row]
        self.problem.recount(row)
        return self.implies(entry, direction, TOUCHING)

    def implies(self, entry: Index, direction: float, tolerance: float) -> Flag:
        """Whether the row implies the column's upper (direction 1) or lower (−1) bound: with the column there, no
        values of the others leave the row room.
        """
        row, column, a = self.rows.of[entry], self.columns.of[entry], self.problem.value[entry]
        bound = self.columns.upper[column] if direction > 0 else self.columns.lower[column]
        opposite = self.columns.lower[column] if direction > 0 else self.columns.upper[column]
        rising: Flag = direction * a > 0
        infinite = self.problem.least_infinite[row] if rising else self.problem.most_infinite[row]
        limit = self.rows.upper[row] if rising else self.rows.lower[row]
        if isinf(limit) or infinite > (1 if isinf(opposite) else 0):
            return False
        rest = (self.problem.least[row] if rising else self.problem.most[row]) - (
            0.0 if isinf(opposite) else a * opposite
        )
        room = limit - rest - a * bound
        has_none: Flag = (room if rising else -room) <= tolerance * max(abs(limit), abs(a * bound))
        return has_none


class DoubletonEquation(SubstitutionRule):
    """In a x + b w = rhs, the bounds of x become bounds of w, and x is substituted.

    If such a bound holds w in the end, then it is x that rests at its bound, and w that is basic.
    """

    label = "doubleton equations"

    def apply(self, row: Index) -> Flag:
        rhs = self.rows.lower[row]
        if self.rows.count[row] != 2 or rhs != self.rows.upper[row]:
            return False
        pivot: Index = self.rows.first[row]
        other: Index = self.rows.following[pivot]
        ratio: float = abs(self.problem.value[pivot] / self.problem.value[other])
        is_longer: Flag = self.columns.count[self.columns.of[pivot]] > self.columns.count[self.columns.of[other]]
        if ratio < DOUBLETON_RATIO or (is_longer and ratio * DOUBLETON_RATIO <= 1.0):
            pivot, other = other, pivot
        x, a = self.columns.of[pivot], self.problem.value[pivot]
        w, b = self.columns.of[other], self.problem.value[other]
        lower, upper = self.columns.lower[w], self.columns.upper[w]
        if lower == upper or self.columns.lower[x] == self.columns.upper[x]:
            return False
        from_lower, from_upper = (rhs - a * self.columns.lower[x]) / b, (rhs - a * self.columns.upper[x]) / b
        implied_lower, implied_upper = min(from_lower, from_upper), max(from_lower, from_upper)
        self.problem.set_bounds(w, min(max(implied_lower, lower), upper), max(min(implied_upper, upper), lower))
        self.substitute(pivot, rhs, AT_LOWER)
        record = DoubletonRecord(x=x, w=w, a=a, b=b, gave_lower=implied_lower > lower, gave_upper=implied_upper < upper)
        self.trail.write(cython.address(record), cython.sizeof(record))
        return self.done()

    def undo(self, answer: Recovery) -> None:
        row = self.undo_substitution(answer)
        record = cython.declare(DoubletonRecord)
        self.trail.read(cython.address(record), cython.sizeof(record))
        x, w, a, b = record.x, record.w, record.a, record.b
        side = answer.side(w)
        if (side == AT_LOWER and record.gave_lower) or (side == AT_UPPER and record.gave_upper):
            answer.y[row] += answer.z[w] / b
            answer.z[x], answer.z[w] = -a * answer.z[w] / b, 0.0
            answer.column_state[x] = AT_LOWER if (side == AT_LOWER) == (a * b < 0) else AT_UPPER
            answer.column_state[w] = BASIC


class ImpliedFreeColumn(SubstitutionRule):
    """A column whose bounds follow from its rows is substituted through an equation, if that adds few entries.

    A column singleton needs no equation: its cost fixes the row's dual, whose sign says which bound the row is at.
    """

    label = "implied free columns"

    def apply(self, column: Index) -> Flag:
        pivot = self.choose_pivot(column) if self.columns.count[column] <= LONGEST_COLUMN else -1
        if pivot < 0:
            return False
        row = self.rows.of[pivot]
        dual = self.problem.cost[column] / self.problem.value[pivot]
        at_lower: Flag = dual > 0 or (dual == 0 and not isinf(self.rows.lower[row]))
        rhs: float = self.rows.lower[row] if at_lower else self.rows.upper[row]
        if isinf(rhs) or not (self.is_implied(column, -1.0) and self.is_implied(column, 1.0)):
            return False
        self.substitute(pivot, rhs, AT_LOWER if at_lower else AT_UPPER)
        return self.done()

    def undo(self, answer: Recovery) -> None:
        self.undo_substitution(answer)

    def choose_pivot(self, column: Index) -> Index:
        """The stable entry in the shortest equation, or −1."""
        length = self.columns.count[column]
        entry: Index = self.columns.first[column]
        if length == 1:
            return entry
        largest: float = 0.0
        while entry >= 0:
            largest = max(largest, abs(self.problem.value[entry]))
            entry = self.columns.following[entry]
        best: Index = -1
        least_fill: float = MOST_FILL + 1
        entry = self.columns.first[column]
        while entry >= 0:
            row = self.rows.of[entry]
            fill = (length - 2.0) * (self.rows.count[row] - 2.0) - 2.0
            is_stable: Flag = abs(self.problem.value[entry]) >= STABLE * min(largest, self.problem.largest[row])
            is_better: Flag = fill < least_fill or (fill == least_fill and self.is_far_shorter(entry, best))
            if self.rows.lower[row] == self.rows.upper[row] and is_better and is_stable:
                best, least_fill = entry, fill
            entry = self.columns.following[entry]
        return best

    def is_far_shorter(self, entry: Index, best: Index) -> Flag:
        """A column with two entries merges their rows without fill. To copy the long one would be quadratic."""
        return best >= 0 and self.rows.count[self.rows.of[best]] > self.rows.count[self.rows.of[entry]] + LONGER_ROW

    def is_implied(self, column: Index, direction: float) -> Flag:
        """Whether the column's upper (direction 1) or lower (−1) bound is infinite, or some row keeps it anyway."""
        if isinf(self.columns.upper[column] if direction > 0 else self.columns.lower[column]):
            return True
        entry = self.columns.first[column]
        while entry >= 0:
            if self.surely_implies(entry, direction):
                return True
            entry = self.columns.following[entry]
        return False
