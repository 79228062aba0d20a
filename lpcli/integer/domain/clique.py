"""A clique of the conflict graph, as it grows: binary literals of which at most one can be at its top."""

import cython

if not cython.compiled:
    from lpcli.integer.domain.implications import Implications
    from lpcli.numeric.arrays import Flag, Index, Indices
    from lpcli.numeric.storage import index_view


class Clique:
    """It has `size` of `member`. A `candidate` conflicts with the first, and with as many as its `neighbours` say.

    No literal is its own neighbour, nor that of its opposite, so no column can come twice.
    """

    def __init__(self, implications: Implications) -> None:
        self.implications, literals = implications, 2 * implications.domain.columns
        self.member: Indices = index_view(literals)
        self.candidate: Indices = index_view(literals)
        self.neighbours: Indices = index_view(literals)
        self.size: Index = 0
        self.candidates: Index = 0

    def clear(self) -> None:
        for k in range(self.candidates):
            self.neighbours[self.candidate[k]] = 0
        self.size = self.candidates = 0

    def fits(self, literal: Index) -> Flag:
        """Whether it conflicts with every member."""
        fits: Flag = self.neighbours[literal] == self.size
        return fits

    def admit(self, literal: Index) -> Index:
        """Returns the work that this took."""
        lists = self.implications.lists
        for p in range(lists.start[literal], lists.end[literal]):
            other = self.implications.excluded_by(p)
            if other >= 0 and self.fits(other):
                self.neighbours[other] += 1
                if self.size == 0:
                    self.candidate[self.candidates] = other
                    self.candidates += 1
        self.member[self.size] = literal
        self.size += 1
        return lists.length(literal)
