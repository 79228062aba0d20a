"""The problem while the rules work on it."""

import cython
import numpy as np

from lpcli.core.problem import Problem
from lpcli.numeric.arrays import codes, indices, reals, resized

if not cython.compiled:
    from math import inf, isinf

    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.presolve.line_queue import LineQueue
    from lpcli.presolve.lines import Lines

GROWTH = 2  # the arrays of entries grow by this part of themselves; what is not used of that takes no memory
CANCELLED = 1e-13  # a sum this far below its terms is rounding error, and is no entry
LONG_COLUMN = 100  # entries: each of its rows might tighten it in turn, and to tell all the others each time is dear


class Workspace:
    """The problem while the rules work on it. Rows and columns keep their first numbers throughout.

    The range of row i's activity is kept up to date: `least[i]` and `most[i]` sum the finite terms, and the others are
    counted. The sums lose digits, so a rule has a row `recount`ed before it relies on them. `largest[i]` is the row's
    largest entry then, and `moved[i]` the largest term ever moved into its bounds: the scale of their rounding error.

    The ranges rest on the bounds `counted_lower` and `counted_upper`. For a long column these may lag behind its true
    ones, until it has to `catch_up`. That leaves a range too wide, never too narrow. `work` counts the entries visited.
    """

    def __init__(self, problem: Problem) -> None:
        A: SparseMatrix = problem.A
        self.rows = Lines(problem.row_lower, problem.row_upper, A.nonzeros)
        self.columns = Lines(problem.lower, problem.upper, A.nonzeros)
        self.value: Reals = A.data.copy()
        self.cost: Reals = problem.c.copy()
        self.constant: float = problem.constant
        self.moved: Reals = reals(A.rows)
        self.largest: Reals = A.largest_in_rows()
        self.least: Reals = reals(A.rows)
        self.most: Reals = reals(A.rows)
        self.least_infinite: Indices = indices(A.rows)
        self.most_infinite: Indices = indices(A.rows)
        self.is_recounted: Codes = codes(A.rows)
        self.counted_lower: Reals = np.array(problem.lower)
        self.counted_upper: Reals = np.array(problem.upper)
        self.lagging = LineQueue(A.columns)
        self.work: Offset = 0
        self.used: Index = A.nonzeros
        self.vacant: Index = -1  # removed entries are zero, and chained through `rows.of` for use again
        for j in range(A.columns - 1, -1, -1):
            for entry in range(A.start[j + 1] - 1, A.start[j] - 1, -1):
                self.columns.link(entry, j)
                self.rows.link(entry, A.index[entry])
                self.account(entry, 1)

    def account(self, entry: Index, sign: Index) -> None:
        """Add the entry's terms to the range of its row, or with sign −1 take them out."""
        row, column, a = self.rows.of[entry], self.columns.of[entry], self.value[entry]
        at_lower, at_upper = a * self.counted_lower[column], a * self.counted_upper[column]
        least, most = min(at_lower, at_upper), max(at_lower, at_upper)
        self.least_infinite[row] += sign * (least == -inf)
        self.most_infinite[row] += sign * (most == inf)
        self.least[row] += 0.0 if isinf(least) else sign * least
        self.most[row] += 0.0 if isinf(most) else sign * most
        self.is_recounted[row] = False
        self.work += 1

    def recount(self, row: Index) -> None:
        if self.is_recounted[row]:
            return
        self.least[row] = self.most[row] = self.largest[row] = 0.0
        self.least_infinite[row] = self.most_infinite[row] = 0
        entry = self.rows.first[row]
        while entry >= 0:
            self.account(entry, 1)
            self.largest[row] = max(self.largest[row], abs(self.value[entry]))
            entry = self.rows.following[entry]
        self.is_recounted[row] = True

    def least_activity(self, row: Index) -> float:
        least: float = -inf if self.least_infinite[row] else self.least[row]
        return least

    def most_activity(self, row: Index) -> float:
        most: float = inf if self.most_infinite[row] else self.most[row]
        return most

    def set_bounds(self, column: Index, lower: float, upper: float) -> None:
        if lower == self.columns.lower[column] and upper == self.columns.upper[column]:
            return
        self.columns.lower[column], self.columns.upper[column] = lower, upper
        self.columns.touch(column)
        is_tighter: Flag = self.counted_lower[column] <= lower and upper <= self.counted_upper[column]
        if is_tighter and self.columns.count[column] > LONG_COLUMN:
            self.lagging.add(column)
        else:
            self.catch_up(column)

    def catch_up(self, column: Index) -> None:
        """Put the column's true bounds into the ranges of its rows."""
        lower, upper = self.columns.lower[column], self.columns.upper[column]
        if lower == self.counted_lower[column] and upper == self.counted_upper[column]:
            return
        entry = self.columns.first[column]
        while entry >= 0:
            self.account(entry, -1)
            entry = self.columns.following[entry]
        self.counted_lower[column], self.counted_upper[column] = lower, upper
        entry = self.columns.first[column]
        while entry >= 0:
            self.account(entry, 1)
            self.rows.touch(self.rows.of[entry])
            entry = self.columns.following[entry]

    def narrow_range(self, row: Index) -> None:
        """Recount the row with the true bounds of all its columns."""
        self.work += self.rows.count[row]
        entry = self.rows.first[row]
        while entry >= 0:
            self.catch_up(self.columns.of[entry])
            entry = self.rows.following[entry]
        self.recount(row)

    def set_row_bounds(self, row: Index, lower: float, upper: float) -> None:
        self.rows.lower[row], self.rows.upper[row] = lower, upper
        self.rows.touch(row)
        self.work += self.rows.count[row]
        entry = self.rows.first[row]
        while entry >= 0:
            self.columns.touch(self.columns.of[entry])
            entry = self.rows.following[entry]

    def shift_row(self, row: Index, term: float) -> None:
        """Move a constant term from the row's activity into its bounds."""
        self.rows.lower[row] -= term
        self.rows.upper[row] -= term
        self.moved[row] = max(self.moved[row], abs(term))

    def subtract_from_costs(self, row: Index, multiple: float, rhs: float) -> None:
        """Subtract a multiple of the equation row = rhs from the objective."""
        if multiple == 0.0:
            return
        self.constant += multiple * rhs
        entry = self.rows.first[row]
        while entry >= 0:
            column, change = self.columns.of[entry], multiple * self.value[entry]
            self.cost[column] -= change
            if abs(self.cost[column]) <= CANCELLED * abs(change):
                self.cost[column] = 0.0
            entry = self.rows.following[entry]

    def add(self, row: Index, column: Index, amount: float) -> None:
        """A[row, column] += amount"""
        total = amount
        entry = self.find(row, column)
        if entry >= 0:
            total += self.value[entry]
            self.remove_entry(entry)
        if abs(total) <= CANCELLED * abs(amount):
            return
        if self.vacant >= 0:
            entry, self.vacant = self.vacant, self.rows.of[self.vacant]
        else:
            if self.used == len(self.value):
                self.resize(self.used + self.used // GROWTH + 1)
            entry, self.used = self.used, self.used + 1
        self.value[entry] = total
        self.largest[row] = max(self.largest[row], abs(total))
        self.rows.link(entry, row)
        self.columns.link(entry, column)
        self.account(entry, 1)

    def resize(self, entries: Index) -> None:
        """Make room for this many entries; or with 0, let go of them all once the remainder has been taken."""
        self.value = resized(self.value, entries)
        self.rows.resize(entries)
        self.columns.resize(entries)

    def find(self, row: Index, column: Index) -> Index:
        """The entry at this place, or −1; found along the shorter of the two lines."""
        self.work += min(self.rows.count[row], self.columns.count[column])
        if self.rows.count[row] < self.columns.count[column]:
            return self.rows.find(row, self.columns, column)
        return self.columns.find(column, self.rows, row)

    def remove_entry(self, entry: Index) -> None:
        self.account(entry, -1)
        self.rows.unlink(entry)
        self.columns.unlink(entry)
        self.rows.of[entry], self.vacant, self.value[entry] = self.vacant, entry, 0.0

    def remove_row(self, row: Index) -> None:
        self.rows.alive[row] = False
        while self.rows.first[row] >= 0:
            self.remove_entry(self.rows.first[row])

    def remove_column(self, column: Index, value: float) -> None:
        """Take the column out at this value."""
        self.columns.alive[column] = False
        self.constant += self.cost[column] * value
        while self.columns.first[column] >= 0:
            entry = self.columns.first[column]
            self.shift_row(self.rows.of[entry], self.value[entry] * value)
            self.remove_entry(entry)

    def rounding_scales(self) -> Reals:
        return np.asarray(self.moved)[self.rows.survivors()]

    def remainder(self) -> Problem:
        """What is left, renumbered."""
        rows, columns = self.rows.survivors(), self.columns.survivors()
        indptr = np.concatenate(([0], np.asarray(self.columns.count)[columns].cumsum()))
        size: Index = indptr[len(columns)]
        A = SparseMatrix(len(rows), indptr, indices(size), reals(size))
        new_row: Indices = np.cumsum(self.rows.alive, dtype=np.int32) - 1
        p: Index = 0
        for j in range(self.columns.size):
            entry = self.columns.first[j]
            while entry >= 0:
                A.index[p], A.value[p] = new_row[self.rows.of[entry]], self.value[entry]
                p += 1
                entry = self.columns.following[entry]
        row_bounds = np.asarray(self.rows.lower)[rows], np.asarray(self.rows.upper)[rows]
        bounds = np.asarray(self.columns.lower)[columns], np.asarray(self.columns.upper)[columns]
        return Problem(np.asarray(self.cost)[columns], self.constant, A, *row_bounds, *bounds)
