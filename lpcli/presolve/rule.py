"""What every presolve rule has in common."""

import cython

if not cython.compiled:
    from lpcli.core.arrays import Flag, Index, Indices, Reals
    from lpcli.core.states import AT_LOWER, AT_UPPER
    from lpcli.presolve.lines import Lines
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.trail import Trail
    from lpcli.presolve.workspace import Workspace

# A relative conflict below this may be rounding, as of a coefficient that a file cuts to nine digits. It is left for
# the final check to judge.
ROUNDING = 1e-9

FIXING = 0  # in place of a rule's number, for the record that `fix` writes; rules are numbered from 1
BY_SIGN = -1  # in place of a state, for a column whose reduced cost must say which of its equal bounds holds it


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
        """For a rule that sweeps: the lines to try, in order."""
        return self.columns.survivors()

    def apply(self, line: Index) -> Flag:
        """Try the rule on a row or column. If it fits: write to the trail, change the problem, `return self.done()`."""
        raise NotImplementedError

    def undo(self, answer: Recovery) -> None:
        """Read what `apply` wrote, and turn an answer to the problem after it into one to the problem before.

        A removed row starts out basic, with no dual. A rule that writes nothing is not asked.
        """

    def done(self) -> Flag:
        self.trail.close(self.number)
        self.applied += 1
        return True

    def fix(self, column: Index, value: float, state: Index) -> None:
        """Remove the column at a value. This writes a record of its own, so none may be open."""
        self.trail.write(column)
        self.trail.write(state)
        self.trail.write(value)
        self.trail.write(self.problem.cost[column])
        self.write_line(self.columns, self.rows, column, -1)
        self.trail.close(FIXING)
        self.problem.remove_column(column, value)

    def write_line(self, lines: Lines, across: Lines, line: Index, without: Index) -> None:
        """Write the entries of a row or a column, save the entry `without`."""
        self.trail.write(lines.count[line] - (without >= 0))
        entry = lines.first[line]
        while entry >= 0:
            if entry != without:
                self.trail.write(across.of[entry])
                self.trail.write(self.problem.value[entry])
            entry = lines.following[entry]

    def read_product(self, vector: Reals) -> float:
        """The product of the vector with the line that comes next in the record."""
        total: float = 0.0
        for _ in range(self.trail.index()):
            place = self.trail.index()
            total += vector[place] * self.trail.number()
        return total

    def exceeds(self, row: Index, larger: float, smaller: float) -> Flag:
        """Whether larger > smaller beyond doubt, both being in the units of the row."""
        size: float = max(self.problem.moved[row], min(abs(larger), abs(smaller)))
        return larger - smaller > ROUNDING * size


def undo_fixing(reader: Rule, answer: Recovery) -> None:
    column = reader.trail.index()
    state = reader.trail.index()
    answer.x[column] = answer.datum(reader.trail.number())
    cost = answer.datum(reader.trail.number())
    answer.z[column] = cost - reader.read_product(answer.y)
    if state == BY_SIGN:
        state = AT_LOWER if answer.z[column] >= 0.0 else AT_UPPER
    answer.column_state[column] = state
