"""Clique merging: a set-packing row grows in the conflict graph, and replaces those that it then covers.

Achterberg and others 2020, section 5.5.
"""

import cython

if not cython.compiled:
    from math import inf

    from lpcli.integer.domain.clique import Clique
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
    """`sign` has the packing side of each row. The clique covers so many rows, and `shared` serves to find them."""

    def __init__(self, bench: Workbench, implications: Implications) -> None:
        self.bench, self.clique = bench, Clique(implications)
        self.sign: Reals = real_view(bench.row_count)
        self.shared: Indices = index_view(bench.row_count)
        self.covered: Indices = index_view(bench.row_count)
        for i in range(bench.row_count):
            self.sign[i] = bench.packing_side(i)

    def merge(self, i: Index) -> None:
        self.grow(i)
        self.find_covered(i)
        for k in range(self.count):
            self.bench.drop(self.covered[k])
            self.sign[self.covered[k]] = 0.0
        if self.count > 0 and self.clique.size > self.bench.rows.length(i):
            self.rewrite(i)

    def grow(self, i: Index) -> None:
        """From the row's literals, and then greedily, unless the row has another side."""
        bench, clique = self.bench, self.clique
        clique.clear()
        for p in range(bench.rows.start[i], bench.rows.end[i]):
            bench.work += clique.admit(2 * bench.rows.index[p] + (self.sign[i] * bench.rows.value[p] < 0))
        for k in range(clique.candidates if bench.limit(i, -self.sign[i]) == inf else 0):
            if clique.fits(clique.candidate[k]) and bench.is_binary(clique.candidate[k] >> 1):
                bench.work += clique.admit(clique.candidate[k])

    def find_covered(self, i: Index) -> None:
        """List the other one-sided packing rows whose literals are all members. A rewritten row seems too long."""
        bench, columns = self.bench, self.bench.columns
        self.count: Index = 0
        for k in range(self.clique.size):
            j = self.clique.member[k] >> 1
            for p in range(columns.start[j], columns.end[j]):
                other, entry = columns.index[p], self.sign[columns.index[p]] * columns.value[p]
                if other != i and entry == 1.0 - 2 * (self.clique.member[k] & 1):
                    self.shared[other] += 1
                    if self.shared[other] == bench.rows.length(other) and bench.limit(other, -self.sign[other]) == inf:
                        self.covered[self.count] = other
                        self.count += 1
        for k in range(self.clique.size):
            j = self.clique.member[k] >> 1
            for p in range(columns.start[j], columns.end[j]):
                self.shared[columns.index[p]] = 0
            bench.work += 2 * columns.length(j)

    def rewrite(self, i: Index) -> None:
        bench = self.bench
        bench.rows.open(i, self.clique.size)
        bottoms: float = 0.0
        for k in range(self.clique.size):
            j, is_negated = self.clique.member[k] >> 1, self.clique.member[k] & 1
            bench.rows.push(i, j, -self.sign[i] if is_negated else self.sign[i])
            bottoms += -bench.upper[j] if is_negated else bench.lower[j]
        bench.set_limit(i, self.sign[i], bottoms + 1.0)
