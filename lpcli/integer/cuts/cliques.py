"""Clique cuts: of binary literals that exclude each other, at most one is at its top (Padberg 1973)."""

import cython

if not cython.compiled:
    from lpcli.integer.cuts.cutter import Cutter
    from lpcli.integer.cuts.implied_bounds import knows_implications
    from lpcli.integer.cuts.point import AT_BOUND
    from lpcli.numeric.arrays import Codes, Index, Indices, Reals
    from lpcli.numeric.sorting import sort_by_key
    from lpcli.numeric.storage import code_view, index_view, real_view

VIOLATED = 1.01  # the weight of a clique that is worth a cut


def separate_cliques(cutter: Cutter) -> None:
    search = CliqueSearch(cutter)
    for literal in range(2 * cutter.point.columns):
        is_seed = cutter.point.is_fractional(literal >> 1) and not search.is_covered[literal]
        if is_seed and cutter.may_go_on() and knows_implications(cutter, literal):
            search.grow_from(literal)


class CliqueSearch:
    """Greedy, by weight at the point. A `candidate` conflicts with as many of the members as its `neighbours` say."""

    def __init__(self, cutter: Cutter) -> None:
        self.cutter, literals = cutter, 2 * cutter.point.columns
        self.member: Indices = index_view(literals)
        self.candidate: Indices = index_view(literals)
        self.neighbours: Indices = index_view(literals)
        self.key: Reals = real_view(literals)
        self.is_covered: Codes = code_view(literals)

    def grow_from(self, seed: Index) -> None:
        """Literals without weight join only a clique that is violated, to make it stronger."""
        point = self.cutter.point
        self.size: Index = 0
        self.candidates: Index = 0
        self.admit(seed)
        for k in range(self.candidates):
            self.key[k] = -point.gap(self.candidate[k]) * (1.0 + 0.5 * self.cutter.random.uniform())
        sort_by_key(self.key, self.candidate, self.candidates)
        weight = point.gap(seed)
        for k in range(self.candidates):
            literal = self.candidate[k]
            if point.gap(literal) <= AT_BOUND and weight < VIOLATED:
                break
            if self.neighbours[literal] == self.size and knows_implications(self.cutter, literal):
                self.admit(literal)
                weight += point.gap(literal)
        for k in range(self.candidates):
            self.neighbours[self.candidate[k]] = 0
        point.work += 10 * self.candidates
        if weight >= VIOLATED:
            self.add_cut()

    def admit(self, literal: Index) -> None:
        implications = self.cutter.implications
        for p in range(implications.lists.start[literal], implications.lists.end[literal]):
            other = implications.excluded_by(p)
            if other >= 0 and self.neighbours[other] == self.size:
                self.neighbours[other] += 1
                if self.size == 0:
                    self.candidate[self.candidates] = other
                    self.candidates += 1
        self.cutter.point.work += 2 * implications.lists.length(literal)
        self.member[self.size] = literal
        self.size += 1

    def add_cut(self) -> None:
        cut = self.cutter.finisher.cut
        cut.clear()
        cut.limit = 1.0
        for k in range(self.size):
            cut.add_literal(self.member[k], 1.0)
            cut.limit += self.cutter.implications.domain.root_bound[self.member[k]]
            self.is_covered[self.member[k]] = True
        self.cutter.finisher.adds_cut()
