"""What every presolve rule has in common."""

import cython

if not cython.compiled:
    from lpcli.core.states import AT_LOWER, AT_UPPER
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset
    from lpcli.presolve.lines import Lines
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.trail import Trail
    from lpcli.presolve.workspace import Workspace

# A relative conflict below this may be rounding, as of a coefficient that a file cuts to nine digits. It is left for
# the final check to decide.
ROUNDING = 1e-9
# But however large the numbers are, a conflict is one if it is this large and beyond the last digits of a double.
VISIBLE, LAST_DIGITS = 1e-5, 1e-14
RUNNING_ERROR = 1e-7  # the running sums may be off by this much, so anything as near is worth a recount

FIXING = 0  # in place of a rule's number, for the step that `fix` writes; rules are numbered from 1
BY_SIGN = -1  # in place of a state, for a column whose reduced cost must say which of its equal bounds holds it
NO_ENTRY = -1  # in place of the entry to leave out, for a line that is saved whole

FixingRecord = cython.struct(column=Index, state=Index, value=cython.double, cost=cython.double, entries=Offset)


class Contradiction(Exception):
    """These multiples of the rows, as they now stand, sum to a constraint that the bounds cannot meet."""

    def __init__(self, multipliers: dict[int, float]) -> None:
        super().__init__(multipliers)
        self.multipliers = multipliers


class Rule:
    """A reduction and its undo. A subclass names what it removes in `label`, for the log."""

    label = ""

    def __init__(self, number: Index, problem: Workspace, trail: Trail) -> None:
        self.number = number
        self.problem, self.rows, self.columns = problem, problem.rows, problem.columns
        self.trail = trail
        self.applied: Index = 0

    def candidates(self) -> Indices:
        """The lines that a sweeping rule tries, in order."""
        return self.columns.survivors()

    def apply(self, line: Index) -> Flag:
        """Try the rule on a row or column. If it fits: write a record, change the problem, `return self.done()`."""
        raise NotImplementedError

    def undo(self, answer: Recovery) -> None:
        """Read the record, and turn an answer to the problem after it into one to the problem before.

        A removed row starts out basic, with no dual. A rule that writes nothing is not asked.
        """

    def done(self) -> Flag:
        self.trail.close(self.number)
        self.applied += 1
        return True

    def fix(self, column: Index, value: float, state: Index) -> None:
        """Remove the column at a value. This is a step of its own on the trail, so none may be open."""
        entries = self.save_column(column, NO_ENTRY)
        record = FixingRecord(column=column, state=state, value=value, cost=self.problem.cost[column], entries=entries)
        self.trail.write(cython.address(record), cython.sizeof(record))
        self.trail.close(FIXING)
        self.problem.remove_column(column, value)

    def save_row(self, row: Index, without: Index) -> Offset:
        return self.save_line(self.rows, self.columns, row, without)

    def save_column(self, column: Index, without: Index) -> Offset:
        return self.save_line(self.columns, self.rows, column, without)

    def save_line(self, lines: Lines, across: Lines, line: Index, without: Index) -> Offset:
        """Copy a line to the trail, except for the entry `without`. Returns its offset, for a field of a record."""
        start = self.trail.entries
        self.problem.work += lines.count[line]
        entry = lines.first[line]
        while entry >= 0:
            if entry != without:
                self.trail.add_entry(across.of[entry], self.problem.value[entry])
            entry = lines.following[entry]
        self.trail.add_entry(-1, 0.0)
        return start

    def exceeds(self, row: Index, larger: float, smaller: float) -> Flag:
        """Whether larger > smaller beyond doubt, both being in the units of the row."""
        return larger - smaller > self.allowance(max(self.problem.moved[row], min(abs(larger), abs(smaller))))

    def allowance(self, size: float) -> float:
        """The largest conflict between numbers of this size that is left for the check."""
        allowed: float = min(ROUNDING * size, VISIBLE + LAST_DIGITS * size)
        return allowed


def undo_fixing(reader: Rule, answer: Recovery) -> None:
    record = cython.declare(FixingRecord)
    reader.trail.read(cython.address(record), cython.sizeof(record))
    column, state = record.column, record.state
    answer.x[column] = answer.datum(record.value)
    answer.z[column] = answer.datum(record.cost) - reader.trail.product(record.entries, answer.y)
    if state == BY_SIGN:
        state = AT_LOWER if answer.z[column] >= 0.0 else AT_UPPER
    answer.column_state[column] = state
