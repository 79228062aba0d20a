"""Clique merging: a set-packing row grows in the conflict graph, and replaces those that it then covers.

Achterberg and others 2020, section 5.5.
"""

import cython

if not cython.compiled:
    from math import inf

    from lpcli.integer.domain.implications import Implications
    from lpcli.integer.presolve.workbench import Workbench
    from lpcli.numeric.arrays import Index, Indices, Offset, Reals
    from lpcli.numeric.storage import index_view, real_view

PASSES, LEAST_WORK = 100, 2_000_000  # over the matrix, and entries at least, that the merging may visit


def merge_cliques(bench: Workbench, implications: Implications) -> None:
    bench.survey()
    merging = CliqueMerging(bench, implications)
    most_work: Offset = bench.work + LEAST_WORK + PASSES * bench.rows.used
    for i in range(bench.row_count):
        if merging.sign[i] != 0.0 and bench.work < most_work:
            merging.merge(i)


class CliqueMerging:
    """`sign` has the packing side of each row.

    The clique at hand has so many of `member`. A `candidate` conflicts with as many of them as its `neighbours` say.
    """

    def __init__(self, bench: Workbench, implications: Implications) -> None:
        self.bench, self.implications = bench, implications
        self.sign: Reals = real_view(bench.row_count)
        self.shared: Indices = index_view(bench.row_count)
        self.covered: Indices = index_view(bench.row_count)
        self.member: Indices = index_view(2 * bench.column_count)
        self.candidate: Indices = index_view(2 * bench.column_count)
        self.neighbours: Indices = index_view(2 * bench.column_count)
        for i in range(bench.row_count):
            self.sign[i] = bench.packing_side(i)

    def merge(self, i: Index) -> None:
        rows = self.bench.rows
        self.size: Index = 0
        self.candidates: Index = 0
        for p in range(rows.start[i], rows.end[i]):
            self.admit(2 * rows.index[p] + (self.sign[i] * rows.value[p] < 0))
        if self.bench.limit(i, -self.sign[i]) == inf:
            self.extend()
        for k in range(self.candidates):
            self.neighbours[self.candidate[k]] = 0
        self.find_covered(i)
        for k in range(self.count):
            self.bench.drop(self.covered[k])
            self.sign[self.covered[k]] = 0.0
        if self.count > 0 and self.size > rows.length(i):
            self.rewrite(i)

    def admit(self, literal: Index) -> None:
        lists = self.implications.lists
        for p in range(lists.start[literal], lists.end[literal]):
            other = self.implications.excluded_by(p)
            if other >= 0 and self.neighbours[other] == self.size:
                self.neighbours[other] += 1
                if self.size == 0:
                    self.candidate[self.candidates] = other
                    self.candidates += 1
        self.bench.work += lists.length(literal)
        self.member[self.size] = literal
        self.size += 1

    def extend(self) -> None:
        """Greedily. No literal is its own neighbour, nor that of its opposite, so no column comes twice."""
        for k in range(self.candidates):
            if self.neighbours[self.candidate[k]] == self.size and self.bench.is_binary(self.candidate[k] >> 1):
                self.admit(self.candidate[k])

    def find_covered(self, i: Index) -> None:
        """List the other one-sided packing rows whose literals are all members. A rewritten row seems too long."""
        bench, columns = self.bench, self.bench.columns
        self.count: Index = 0
        for k in range(self.size):
            j = self.member[k] >> 1
            for p in range(columns.start[j], columns.end[j]):
                other = columns.index[p]
                if (
                    other != i
                    and self.sign[other] != 0.0
                    and (self.sign[other] * columns.value[p] < 0) == self.member[k] & 1
                ):
                    self.shared[other] += 1
                    if self.shared[other] == bench.rows.length(other) and bench.limit(other, -self.sign[other]) == inf:
                        self.covered[self.count] = other
                        self.count += 1
        for k in range(self.size):
            j = self.member[k] >> 1
            for p in range(columns.start[j], columns.end[j]):
                self.shared[columns.index[p]] = 0
            bench.work += 2 * columns.length(j)

    def rewrite(self, i: Index) -> None:
        bench = self.bench
        bench.rows.open(i, self.size)
        bottoms: float = 0.0
        for k in range(self.size):
            j, is_negated = self.member[k] >> 1, self.member[k] & 1
            bench.rows.push(i, j, -self.sign[i] if is_negated else self.sign[i])
            bottoms += -bench.upper[j] if is_negated else bench.lower[j]
        bench.set_limit(i, self.sign[i], bottoms + 1.0)
