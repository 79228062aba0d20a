"""What every separator works with, and the step from a sum of rows to a cut."""

import cython

from lpcli.methods.simplex.live import LiveSimplex

if not cython.compiled:
    from lpcli.integer.cuts.combination import Combination
    from lpcli.integer.cuts.covers import Covers
    from lpcli.integer.cuts.finishing import Finisher
    from lpcli.integer.cuts.knapsack import Knapsack
    from lpcli.integer.cuts.mir import states_rounding
    from lpcli.integer.cuts.pool import LEAST_EFFICACY
    from lpcli.integer.domain.implications import Implications
    from lpcli.methods.simplex.randomness import Random
    from lpcli.numeric.arrays import Flag, Indices, Offset, Reals


class Cutter:
    """`form` is the simplex method at the point, with the `weights` of its pricing.

    A separator stops once the point has counted `most_work`.
    """

    def __init__(
        self, finisher: Finisher, implications: Implications, simplex: LiveSimplex, lifts_covers: Flag, seed: int
    ) -> None:
        self.point, self.finisher, self.implications, self.form = finisher.point, finisher, implications, simplex.form
        self.weights: Reals = simplex.runner.dual_weights()
        self.row, self.knapsack = Combination(self.point), Knapsack(self.point)
        self.covers, self.lifts_covers, self.random = Covers(self.knapsack), lifts_covers, Random(seed)
        self.most_work: Offset = 0

    def may_go_on(self) -> Flag:
        return self.point.work < self.most_work

    def cuts_from_sum(self, rows: Indices, weight: float) -> Flag:
        self.row.clear()
        for k in range(len(rows)):
            self.row.add_row(rows[k], weight)
        return self.cuts_from_row(1.0) | self.cuts_from_row(-1.0)

    def cuts_from_row(self, sign: float) -> Flag:
        """The deeper of a rounding and a lifted cover of sign · row ≤ 0. Returns whether the pool has gained a cut."""
        if not self.knapsack.takes(self.row, sign):
            return False
        best: float = LEAST_EFFICACY
        if states_rounding(self.knapsack, best):
            best = self.knapsack.efficacy()
            self.knapsack.write_cut(self.finisher.cut)
        if self.lifts_covers and self.covers.states_cover() and self.knapsack.efficacy() > best:
            best = self.knapsack.efficacy()
            self.knapsack.write_cut(self.finisher.cut)
        return best > LEAST_EFFICACY and self.finisher.adds_cut()
