"""Dominated columns (Gamrath and others 2015): column j costs no more than k, and is no worse in any row.

Whatever k has above its lower bound can then pass to j, if j has the room: because it has no upper bound, or because
both are binary and a row lets only one of them be 1.
"""

import cython
import numpy as np

if not cython.compiled:
    from math import inf

    from lpcli.integer.presolve.workbench import Workbench
    from lpcli.numeric.arrays import Flag, Index, Offset, Reals
    from lpcli.numeric.storage import real_view

    Word = int

PASSES, LEAST_WORK = 20, 200_000  # over the matrix, and pairs at least, that one sweep may look at


def fix_dominated_columns(bench: Workbench) -> None:
    """Short rows first, since a row has the square of its length in pairs."""
    bench.survey()
    dominance = Dominance(bench)
    most_work: Offset = bench.work + LEAST_WORK + PASSES * bench.columns.used
    for i in np.argsort(np.subtract(bench.rows.end, bench.rows.start), kind="stable").tolist():
        dominance.search_row(i, most_work)


class Dominance:
    """`helps` and `harms` have a bit for each row, modulo 64, in which a column's rise could help or harm."""

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        self.helps, self.harms = np.zeros((2, bench.column_count), np.uint64)
        self.entry: Reals = real_view(bench.row_count)
        for j in range(bench.column_count):
            for p in range(bench.columns.start[j], bench.columns.end[j]):
                i, a = bench.columns.index[p], bench.columns.value[p]
                bit: Word = cython.cast(cython.ulonglong, 1) << (i & 63)
                self.helps[j] |= bit if bench.limit(i, -a) < inf else 0
                self.harms[j] |= bit if bench.limit(i, a) < inf else 0

    def search_row(self, i: Index, most_work: Offset) -> None:
        bench, rows = self.bench, self.bench.rows
        sign = bench.packing_side(i)
        for p in range(rows.start[i], rows.end[i]):
            j = rows.index[p]
            is_packed: Flag = sign * rows.value[p] > 0
            if bench.work > most_work or bench.is_gone(j) or not (is_packed or bench.upper[j] == inf):
                continue
            bench.work += rows.length(i)
            for q in range(rows.start[i], rows.end[i]):
                k = rows.index[q]
                if self.helps[k] & ~self.helps[j] or self.harms[j] & ~self.harms[k] or k == j or bench.is_gone(k):
                    continue
                has_room: Flag = sign * rows.value[q] > 0 if is_packed else bench.lower[k] > -inf
                is_whole: Flag = bench.is_integer[k] or not bench.is_integer[j]
                if has_room and is_whole and bench.cost[j] <= bench.cost[k] and self.dominates(j, k):
                    self.give_way(k, j)

    def dominates(self, j: Index, k: Index) -> Flag:
        columns = self.bench.columns
        holds: Flag = True
        for p in range(columns.start[k], columns.end[k]):
            self.entry[columns.index[p]] = columns.value[p]
        for p in range(columns.start[j], columns.end[j]):
            holds &= self.is_no_worse(columns.index[p], columns.value[p], self.entry[columns.index[p]])
            self.entry[columns.index[p]] = 0.0
        for p in range(columns.start[k], columns.end[k]):
            holds &= self.is_no_worse(columns.index[p], 0.0, self.entry[columns.index[p]])
            self.entry[columns.index[p]] = 0.0
        self.bench.work += columns.length(j) + 2 * columns.length(k)
        return holds

    def is_no_worse(self, i: Index, a: float, other: float) -> Flag:
        return a == other or self.bench.limit(i, a - other) == inf

    def give_way(self, k: Index, j: Index) -> None:
        bench = self.bench
        if len(bench.witness):
            bench.witness[j], bench.witness[k] = bench.witness[j] + bench.witness[k] - bench.lower[k], bench.lower[k]
        bench.tighten(k, bench.lower[k], bench.lower[k])
