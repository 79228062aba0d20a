"""What a node must promise to be worth searching, given the best point so far."""

import cython

from lpcli.core.options import DEFAULT_GAP
from lpcli.integer.lattice import Lattice

if not cython.compiled:
    from math import inf

WITHIN_GAP = 1.0 - 1e-6  # keeps the gap that is reported below the one that was asked for, despite its rounding


class Cutoff:
    """Propagation drops the points whose objective is above `value`. A node is pruned if its bound is `enough`.

    At the default gap `value` is that of a better point, so a search that runs out of nodes mostly has no gap at all.
    A looser gap asks for speed, and then propagation uses it too.
    """

    def __init__(self, lattice: Lattice, gap: float) -> None:
        self.lattice, self.gap = lattice, gap
        self.value = self.enough = self.objective = self.least_pruned = inf

    def follow(self, objective: float) -> None:
        """Take note of the objective of the best point."""
        if objective < self.objective:
            self.objective = objective
            self.enough = self.lattice.cutoff_below(objective - WITHIN_GAP * self.gap * abs(objective))
            self.value = self.enough if self.gap > DEFAULT_GAP else self.lattice.cutoff_below(objective)

    def prunes(self, bound: float) -> bool:
        return bound >= self.enough

    def prunes_at(self, bound: float) -> bool:
        """Like `prunes`, for a node that is then dropped. Its bound lives on in that of the program."""
        if self.prunes(bound):
            self.least_pruned = min(self.least_pruned, bound)
        return self.prunes(bound)

    def bound_with(self, least_open: float) -> float:
        """The bound of the whole program, given the least of the nodes that are still open."""
        bound: float = self.lattice.rounded_up(min(least_open, self.least_pruned, self.value))
        return self.objective if bound > self.lattice.cutoff_below(self.objective) else bound
