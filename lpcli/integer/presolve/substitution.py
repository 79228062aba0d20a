"""An equation eliminates one of its columns from the other rows and the objective, if that can be done exactly.

The equation stays, as the row that keeps the column within its bounds. It is then mostly redundant, or a mere bound.
"""

import cython
import numpy as np

if not cython.compiled:
    from math import fabs, floor, isnan

    from lpcli.integer.presolve.workbench import Workbench
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.storage import index_view, real_view

LONGEST_EQUATION = 200  # in which more than one column is tried, each at the cost of a pass over it
SMALLEST_PIVOT = 1e-3  # of the equation's largest entry, so that no new entry is out of scale
PASSES = 30  # over the matrix, for one sweep: each elimination walks the rows of its column, however long they are


def substitute(bench: Workbench) -> None:
    bench.survey()
    substituter = Substituter(bench)
    most_work: Offset = bench.work + PASSES * (bench.rows.used + bench.row_count)
    for i in range(bench.row_count):
        if bench.is_equation(i) and bench.work < most_work:
            substituter.eliminates_from(i)


class Substituter:
    """The equation at hand is Σ entry · x = `rhs`, in `row`, with `pivot` at `column`.

    A column's list may name rows that it has left, or name one twice; no row that holds it is missing.
    """

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        self.entry: Reals = real_view(bench.column_count)
        self.seen_in: Indices = index_view(bench.column_count, -1)
        self.visit: Index = 0

    def eliminates_from(self, i: Index) -> Flag:
        bench, rows = self.bench, self.bench.rows
        bench.tidy(i)
        self.row, self.rhs, self.column = i, bench.row_upper[i], -1
        largest: float = 0.0
        for p in range(rows.start[i], rows.end[i]):
            self.entry[rows.index[p]], largest = rows.value[p], max(largest, fabs(rows.value[p]))
        is_possible: Flag = False
        for p in range(rows.start[i], rows.end[i] if rows.length(i) > 1 and bench.is_equation(i) else 0):
            self.column, self.pivot = rows.index[p], rows.value[p]
            if fabs(self.pivot) >= SMALLEST_PIVOT * largest and self.is_worthwhile(self.column, self.pivot):
                is_possible = self.stays_whole() and self.is_exact()
                if is_possible or rows.length(i) > LONGEST_EQUATION:
                    break
        if is_possible:
            self.rewrite_objective()
            for k in range(bench.columns.length(self.column)):
                other = bench.columns.index[bench.columns.start[self.column] + k]
                self.rewrite(other, self.multiple_in(other))
            self.define()
            self.keep_bounds()
        for p in range(rows.start[i], rows.end[i]):
            self.entry[rows.index[p]] = 0.0
        return is_possible

    def is_worthwhile(self, j: Index, a: float) -> Flag:
        """A doubleton, a slack, or a column whose bounds the equation implies and that brings no fill."""
        length, height = self.bench.rows.length(self.row), self.bench.columns.length(j)
        if length == 2 or (height == 1 and self.bench.cost[j] == 0.0):
            return True
        has_fill: Flag = (length - 1.0) * (height - 1.0) > length + height - 1
        return not has_fill and length <= LONGEST_EQUATION and self.is_implied_free(j, a)

    def is_implied_free(self, j: Index, a: float) -> Flag:
        """Roughly, since nothing rests on it."""
        bench = self.bench
        least = most = self.rhs / a
        for p in range(bench.rows.start[self.row], bench.rows.end[self.row]):
            k, rate = bench.rows.index[p], -bench.rows.value[p] / a
            if k != j:
                least += rate * (bench.lower[k] if rate > 0 else bench.upper[k])
                most += rate * (bench.upper[k] if rate > 0 else bench.lower[k])
        bench.work += bench.rows.length(self.row) // 4
        is_within: Flag = bench.lower[j] <= least and most <= bench.upper[j]
        return is_within

    def stays_whole(self) -> Flag:
        """An integer column must be a whole combination of integer columns."""
        bench = self.bench
        if not bench.is_integer[self.column]:
            return True
        for p in range(bench.rows.start[self.row], bench.rows.end[self.row]):
            bench.work += 1
            j, ratio = bench.rows.index[p], bench.sum.quotient(bench.rows.value[p], self.pivot)
            if ratio != floor(ratio) or not bench.is_integer[j] or bench.is_implied[j] > bench.is_implied[self.column]:
                return False
        ratio = bench.sum.quotient(self.rhs, self.pivot)
        return ratio == floor(ratio) and bench.allowance[self.row] == 0.0

    def is_exact(self) -> Flag:
        """Whether every new entry and cost is a double's own decimal."""
        bench, rows = self.bench, self.bench.rows
        multiple = bench.sum.quotient(bench.cost[self.column], self.pivot)
        for p in range(rows.start[self.row], rows.end[self.row]):
            if isnan(self.combined(bench.cost[rows.index[p]], multiple, rows.index[p])):
                return False
        for q in range(bench.columns.start[self.column], bench.columns.end[self.column]):
            i = bench.columns.index[q]
            multiple = self.multiple_in(i)
            for p in range(rows.start[self.row], rows.end[self.row]):
                if isnan(self.combined(0.0, multiple, rows.index[p])):
                    return False
            for p in range(rows.start[i], rows.end[i]):
                if isnan(self.combined(rows.value[p], multiple, rows.index[p])):
                    return False
        return True

    def multiple_in(self, i: Index) -> float:
        """Of the equation, which clears the column from row i."""
        self.bench.work += self.bench.rows.length(i) + self.bench.rows.length(self.row)
        for p in range(self.bench.rows.start[i], self.bench.rows.end[i] if i != self.row else 0):
            if self.bench.rows.index[p] == self.column:
                return self.bench.sum.quotient(self.bench.rows.value[p], self.pivot)
        return 0.0

    def combined(self, a: float, multiple: float, j: Index) -> float:
        """a − multiple · entry, or NaN."""
        if self.entry[j] == 0.0 or multiple == 0.0:
            return a
        self.bench.sum.begin(a)
        self.bench.sum.add(-multiple, self.entry[j])
        return self.bench.sum.exact()

    def rewrite(self, i: Index, multiple: float) -> None:
        if multiple == 0.0:
            return
        bench, rows = self.bench, self.bench.rows
        self.visit += 1
        end: Index = rows.start[i]
        for p in range(rows.start[i], rows.end[i]):
            j = rows.index[p]
            rows.index[end], rows.value[end], self.seen_in[j] = j, self.combined(rows.value[p], multiple, j), self.visit
            end += rows.value[end] != 0.0
        rows.end[i] = end
        for p in range(rows.start[self.row], rows.end[self.row]):
            j = rows.index[p]
            if self.seen_in[j] != self.visit:
                rows.append(i, j, self.combined(0.0, multiple, j))
                bench.columns.append(j, i, 0.0)
        bench.shift(i, -multiple, self.rhs)
        bench.allowance[i] += fabs(multiple) * bench.allowance[self.row]
        bench.rounding[i] += fabs(multiple) * bench.rounding[self.row]

    def rewrite_objective(self) -> None:
        bench = self.bench
        multiple = bench.sum.quotient(bench.cost[self.column], self.pivot)
        for p in range(bench.rows.start[self.row], bench.rows.end[self.row]):
            bench.cost[bench.rows.index[p]] = self.combined(
                bench.cost[bench.rows.index[p]], multiple, bench.rows.index[p]
            )
        bench.add_to_constant(multiple, self.rhs)
        bench.objective_error += fabs(multiple) * bench.allowance[self.row]

    def define(self) -> None:
        """Take the column out of the equation. If it is integer, what is left is its way back."""
        bench, rows = self.bench, self.bench.rows
        rows.take(self.row, rows.find(self.row, self.column))
        self.entry[self.column], bench.is_eliminated[self.column] = 0.0, True
        bench.changes += 1
        if bench.is_integer[self.column]:
            part = slice(rows.start[self.row], rows.end[self.row])
            others, entries = np.asarray(rows.index)[part].copy(), np.asarray(rows.value)[part]
            bench.definitions.append(
                (self.column, round(self.rhs / self.pivot), others, np.round(-entries / self.pivot))
            )

    def keep_bounds(self) -> None:
        """The rest of the equation lies in rhs − pivot · [lower, upper]."""
        bench, j = self.bench, self.column
        for side in range(2):
            sign: float = 1.0 - 2 * side
            bench.sum.begin(sign * self.rhs)
            bench.sum.add(-sign * self.pivot, bench.lower[j] if sign * self.pivot > 0 else bench.upper[j])
            bench.set_limit(self.row, sign, bench.sum.value())
            bench.add_rounding(self.row, bench.sum.error())
