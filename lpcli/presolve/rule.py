"""What every presolve rule has in common."""

import cython

if not cython.compiled:
    from lpcli.core.arrays import Flag, Index
    from lpcli.presolve.recovery import Recovery
    from lpcli.presolve.trail import Trail
    from lpcli.presolve.workspace import Workspace

ROUNDING = 1e-10  # a relative conflict below this may be rounding; it is left for the final check to judge


class Contradiction(Exception):
    """This row cannot reach its lower bound (sign +1) or stay below its upper bound (sign −1)."""

    def __init__(self, row: int, sign: float) -> None:
        super().__init__(row, sign)
        self.row, self.sign = row, sign


class Rule:
    """A reduction and its undo. A subclass names what it removes in `label`, for the log."""

    label = ""

    def __init__(self, number: Index, problem: Workspace, trail: Trail) -> None:
        self.number = number
        self.problem, self.rows, self.columns = problem, problem.rows, problem.columns
        self.trail = trail
        self.applied: Index = 0

    def apply(self, line: Index) -> Flag:
        """Try the rule on a row or column. If it fits: write to the trail, change the problem, `return self.done()`."""
        raise NotImplementedError

    def undo(self, answer: Recovery) -> None:
        """Read what `apply` wrote, and turn an answer to the problem after it into one to the problem before."""
        raise NotImplementedError

    def done(self) -> Flag:
        self.trail.close(self.number)
        self.applied += 1
        return True

    def write_column(self, column: Index) -> None:
        """End the record with the column's entries."""
        entry = self.columns.first[column]
        while entry >= 0:
            self.trail.write(self.rows.of[entry])
            self.trail.write(self.problem.value[entry])
            entry = self.columns.following[entry]

    def read_column_product(self, answer: Recovery) -> float:
        """aᵀy, for the column a that ends the record."""
        total: float = 0.0
        while self.trail.has_more():
            row = self.trail.index()
            total += answer.y[row] * self.trail.number()
        return total

    def exceeds(self, row: Index, larger: float, smaller: float) -> Flag:
        """Whether larger > smaller beyond doubt, both being in the units of the row."""
        size: float = max(self.problem.moved[row], min(abs(larger), abs(smaller)))
        return larger - smaller > ROUNDING * size
