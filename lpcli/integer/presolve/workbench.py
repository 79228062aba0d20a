"""The program while the rules work on it."""

import cython
import numpy as np

from lpcli.core.problem import Problem
from lpcli.integer.program import Program
from lpcli.integer.reduced import Definition, Reduced
from lpcli.numeric.arrays import indices, positions, reals

if not cython.compiled:
    from math import fabs, inf, isinf

    from lpcli.integer.domain.domain import UNIT
    from lpcli.integer.domain.witness import Witness
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.decimal_sum import DecimalSum
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import code_view, index_view


class Workbench:
    """The matrix is held by `rows`. `columns` is its transpose as of the last `survey`.

    A side of a row is told by a sign: sign · activity ≤ `limit(i, sign)`. `implied` has the bounds of the literals that
    propagation has found. `witness` is the point of the debugging mode, which a rule moves if it cuts it off.
    """

    def __init__(self, program: Program) -> None:
        problem = program.problem
        self.row_count, self.column_count = program.rows, program.columns
        self.row_lower, self.row_upper = problem.row_lower.copy(), problem.row_upper.copy()
        self.lower, self.upper, self.cost = problem.lower.copy(), problem.upper.copy(), problem.c.copy()
        self.allowance, self.rounding = program.allowance.copy(), program.rounding.copy()
        self.constant, self.objective_error = problem.constant, program.objective_error
        self.is_integer, self.is_implied = program.is_integer.astype(np.int8), program.is_implied.astype(np.int8)
        self.implied: Reals = np.column_stack((problem.lower, -problem.upper)).ravel()
        self.witness: Reals = reals(0)
        self.is_dropped: Codes = code_view(self.row_count)
        self.is_eliminated: Codes = code_view(self.column_count)
        self.lengths: Indices = index_view(self.column_count)
        self.definitions: list[Definition] = []
        self.sum = DecimalSum()
        self.changes: Offset = 0
        self.work: Offset = 0
        self.is_infeasible: Flag = bool(
            (problem.lower > problem.upper).any() or (problem.row_lower > problem.row_upper).any()
        )
        A: SparseMatrix = problem.A
        self.rows, self.columns = ListPool(A.rows, A.nonzeros), ListPool(A.columns, A.nonzeros)
        self.rows.lay_out(A.row_lengths())
        for j in range(A.columns):
            for p in range(A.start[j], A.start[j + 1]):
                if A.value[p] != 0.0:
                    self.rows.push(A.index[p], j, A.value[p])

    def is_gone(self, j: Index) -> Flag:
        is_fixed: Flag = self.lower[j] == self.upper[j]
        return is_fixed or self.is_eliminated[j] != 0

    def is_binary(self, j: Index) -> Flag:
        is_pair: Flag = self.upper[j] - self.lower[j] == 1.0
        return is_pair and self.is_integer[j] != 0

    def is_equation(self, i: Index) -> Flag:
        is_equation: Flag = self.row_lower[i] == self.row_upper[i]
        return is_equation

    def limit(self, i: Index, sign: float) -> float:
        limit: float = self.row_upper[i] if sign > 0 else -self.row_lower[i]
        return limit

    def set_limit(self, i: Index, sign: float, limit: float) -> None:
        if sign > 0:
            self.row_upper[i] = limit
        else:
            self.row_lower[i] = 0.0 - limit

    def tighten(self, j: Index, lower: float, upper: float) -> None:
        if lower > self.lower[j] or upper < self.upper[j]:
            self.lower[j], self.upper[j] = max(lower, self.lower[j]) + 0.0, min(upper, self.upper[j]) + 0.0
            self.is_infeasible |= self.lower[j] > self.upper[j]
            self.changes += 1

    def drop(self, i: Index) -> None:
        self.is_dropped[i], self.rows.end[i] = True, self.rows.start[i]
        self.row_lower[i], self.row_upper[i] = -inf, inf
        self.changes += 1

    def tidy(self, i: Index) -> None:
        """Move the fixed columns of a row into its limits."""
        end = self.rows.start[i]
        for p in range(self.rows.start[i], self.rows.end[i]):
            j, a = self.rows.index[p], self.rows.value[p]
            if self.lower[j] != self.upper[j]:
                self.rows.index[end], self.rows.value[end] = j, a
                end += 1
            elif self.lower[j] != 0.0:
                self.shift(i, -a, self.lower[j])
        self.work += self.rows.length(i) + 1
        self.rows.end[i] = end

    def shift(self, i: Index, a: float, b: float) -> None:
        """Add a · b to both limits."""
        self.sum.begin(self.row_lower[i])
        self.sum.add(a, b)
        self.row_lower[i], error = self.sum.value(), self.sum.error()
        self.sum.begin(self.row_upper[i])
        self.sum.add(a, b)
        self.row_upper[i] = self.sum.value()
        self.add_rounding(i, max(error, self.sum.error()))

    def add_rounding(self, i: Index, error: float) -> None:
        self.rounding[i] += error
        self.allowance[i] += error

    def add_to_constant(self, a: float, b: float) -> None:
        self.sum.begin(self.constant)
        self.sum.add(a, b)
        self.constant = self.sum.value()
        self.objective_error += self.sum.error()

    def survey(self) -> None:
        """Tidy all rows, and list the columns afresh."""
        self.lengths[:] = 0
        for i in range(self.row_count):
            self.tidy(i)
            for p in range(self.rows.start[i], self.rows.end[i]):
                self.lengths[self.rows.index[p]] += 1
        self.columns.lay_out(self.lengths)
        for i in range(self.row_count):
            for p in range(self.rows.start[i], self.rows.end[i]):
                self.columns.push(self.rows.index[p], i, self.rows.value[p])

    def most(self, i: Index, sign: float) -> tuple[float, float]:
        """The greatest sign · activity within the columns' bounds, and how far rounding can have moved it."""
        total = size = 0.0
        for p in range(self.rows.start[i], self.rows.end[i]):
            a = sign * self.rows.value[p]
            term = a * (self.upper[self.rows.index[p]] if a > 0 else self.lower[self.rows.index[p]])
            total, size = total + term, size + fabs(term)
        return total, (self.rows.length(i) + 3) * UNIT * size

    def excess(self, i: Index, sign: float, limit: float) -> float:
        """By how much that exceeds a limit, with its sign right and exactly 0 for a tie."""
        most, error = self.most(i, sign)
        if isinf(most) or fabs(most - limit) > 2 * (error + self.allowance[i] + UNIT * fabs(limit)):
            return most - limit
        self.sum.begin(-limit)
        for p in range(self.rows.start[i], self.rows.end[i]):
            a = sign * self.rows.value[p]
            self.sum.add(a, self.upper[self.rows.index[p]] if a > 0 else self.lower[self.rows.index[p]])
        return self.sum.value()

    def packing_side(self, i: Index) -> float:
        """The sign of the side that lets at most one of a row's binary literals be at its top, or 0."""
        for p in range(self.rows.start[i], self.rows.end[i]):
            if fabs(self.rows.value[p]) != 1.0 or not self.is_binary(self.rows.index[p]):
                return 0.0
        for side in range(2 if self.rows.length(i) > 1 and self.allowance[i] == 0.0 else 0):
            if self.limit(i, 1.0 - 2 * side) + self.most(i, 2 * side - 1.0)[0] == 1.0:
                return 1.0 - 2 * side
        return 0.0

    def keeps(self, witness: Witness) -> Flag:
        """Whether the point of the debugging mode, as the rules have moved it, is still feasible and as good."""
        objective: float = self.constant
        for j in range(self.column_count):
            x = self.witness[j]
            if not self.is_eliminated[j]:
                objective += self.cost[j] * x
                if witness.exceeds(self.lower[j], fabs(x), x) or witness.exceeds(x, fabs(x), self.upper[j]):
                    return False
        for i in range(self.row_count):
            activity = terms = 0.0
            for p in range(self.rows.start[i], self.rows.end[i]):
                term = self.rows.value[p] * self.witness[self.rows.index[p]]
                activity, terms = activity + term, terms + fabs(term)
            if witness.exceeds(
                max(activity - self.row_upper[i], self.row_lower[i] - activity), terms, self.allowance[i]
            ):
                return False
        return not (self.is_infeasible or witness.is_beaten_by(objective))

    def remainder(self, parent: Reduced) -> Reduced:
        """What is left, renumbered. The workbench is used up."""
        self.survey()
        lower, upper, is_eliminated = np.asarray(self.lower), np.asarray(self.upper), np.asarray(self.is_eliminated)
        kept, rows = positions((lower != upper) & (is_eliminated == 0)), positions(np.asarray(self.is_dropped) == 0)
        fixed = np.where((lower == upper) & (is_eliminated == 0), lower, 0.0)
        for j in range(self.column_count):
            if self.lower[j] == self.upper[j] and self.cost[j] != 0.0:
                self.add_to_constant(self.cost[j], self.lower[j])
        limits = np.take(self.row_lower, rows), np.take(self.row_upper, rows), lower[kept], upper[kept]
        problem = Problem(np.take(self.cost, kept), self.constant, self.matrix(kept), *limits)
        is_integer, is_implied = np.take(self.is_integer, kept) != 0, np.take(self.is_implied, kept) != 0
        allowance, rounding = np.take(self.allowance, rows), np.take(self.rounding, rows)
        program = Program(problem, is_integer, is_implied, allowance, rounding, self.objective_error)
        return Reduced(program, kept, rows, fixed, self.definitions, parent)

    def matrix(self, kept: Indices) -> SparseMatrix:
        new_row: Indices = np.cumsum(np.asarray(self.is_dropped) == 0, dtype=np.int32) - 1
        starts = np.concatenate(([0], np.take(self.lengths, kept).cumsum()))
        size: Index = starts[len(kept)]
        A = SparseMatrix(self.row_count - int(np.count_nonzero(self.is_dropped)), starts, indices(size), reals(size))
        for k in range(len(kept)):
            first = self.columns.start[kept[k]]
            for p in range(first, self.columns.end[kept[k]]):
                A.index[A.start[k] + p - first] = new_row[self.columns.index[p]]
                A.value[A.start[k] + p - first] = self.columns.value[p]
        return A
