"""The problem while the rules work on it."""

from __future__ import annotations

import cython
import numpy as np

from lpcli.core.arrays import codes, identity, indices, positions, reals
from lpcli.core.problem import Problem

if not cython.compiled:
    from lpcli.core.arrays import Codes, Index, Indices, Reals
    from lpcli.core.sparse import SparseMatrix


class Lines:
    """The rows, or the columns: their bounds, their entries, and a queue of those that have changed.

    The entries of a line are a linked list: `first[line]`, then `following[entry]`, until −1. `of[entry]` is its line.
    """

    def __init__(self, lower: Reals, upper: Reals, entries: Index) -> None:
        size = self.size = len(lower)
        self.lower: Reals = np.array(lower)
        self.upper: Reals = np.array(upper)
        self.alive: Codes = codes(size, 1)
        self.count: Indices = indices(size)
        self.first: Indices = indices(size, -1)
        self.following: Indices = indices(entries)
        self.preceding: Indices = indices(entries)
        self.of: Indices = indices(entries)
        self.queue: Indices = identity(size)  # a ring: `waiting` lines from `head` on
        self.queued: Codes = codes(size, 1)
        self.head: Index = 0
        self.waiting: Index = size

    def survivors(self) -> Indices:
        return positions(np.asarray(self.alive))

    def link(self, entry: Index, line: Index) -> None:
        after = self.first[line]
        self.following[entry], self.preceding[entry] = after, -1
        if after >= 0:
            self.preceding[after] = entry
        self.first[line] = entry
        self.of[entry] = line
        self.count[line] += 1

    def unlink(self, entry: Index) -> None:
        """The entry keeps its own `following`, so a loop over the line may go on from it."""
        line, before, after = self.of[entry], self.preceding[entry], self.following[entry]
        if before >= 0:
            self.following[before] = after
        else:
            self.first[line] = after
        if after >= 0:
            self.preceding[after] = before
        self.count[line] -= 1
        self.touch(line)

    def touch(self, line: Index) -> None:
        """Have the rules look at the line again."""
        if self.alive[line] and not self.queued[line]:
            self.queued[line] = True
            self.queue[(self.head + self.waiting) % self.size] = line
            self.waiting += 1

    def next_touched(self) -> Index:
        line: Index = self.queue[self.head]
        self.head = (self.head + 1) % self.size
        self.waiting -= 1
        self.queued[line] = False
        return line


class Workspace:
    """Rows and columns keep their first numbers throughout.

    `moved[i]` is the largest term that has been moved into the bounds of row i: the scale of their rounding error.
    """

    def __init__(self, problem: Problem) -> None:
        A: SparseMatrix = problem.A
        self.rows = Lines(problem.row_lower, problem.row_upper, A.nonzeros)
        self.columns = Lines(problem.lower, problem.upper, A.nonzeros)
        self.value: Reals = A.data.copy()
        self.cost: Reals = problem.c.copy()
        self.constant: float = problem.constant
        self.moved: Reals = reals(A.rows)
        for j in range(A.columns - 1, -1, -1):
            for entry in range(A.start[j + 1] - 1, A.start[j] - 1, -1):
                self.columns.link(entry, j)
                self.rows.link(entry, A.index[entry])

    def remove_entry(self, entry: Index) -> None:
        self.rows.unlink(entry)
        self.columns.unlink(entry)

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
            row, term = self.rows.of[entry], self.value[entry] * value
            self.rows.lower[row] -= term
            self.rows.upper[row] -= term
            self.moved[row] = max(self.moved[row], abs(term))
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
