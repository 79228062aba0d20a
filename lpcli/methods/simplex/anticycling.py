"""Ways to break a tie in the primal ratio test so that, in exact arithmetic, no basis can recur."""

import cython

if not cython.compiled:
    from math import inf

    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.primal_ratio import RatioTest
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Flag, Index, Indices, Reals
    from lpcli.numeric.storage import index_view, real_view

USABLE = 1e-4  # of the largest tied pivot: the proofs assume exact arithmetic, and a smaller pivot may be rounding
SAME = 1e-9  # two entries of the tableau this close are equal


class SafeTies(RatioTest):
    """The proofs need a degenerate pivot to leave the point, the bounds and the costs of phase 1 as they are.

    So its step is exactly zero. A step of the size of a rounding error, divided by a pivot that is not the largest,
    makes a larger error. Such errors soon reach the tolerance, and then the costs of phase 1 change at every pivot.
    """

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.prevents_cycles = True

    def drop_small_pivots(self) -> None:
        least: float = USABLE * abs(self.rate[RatioTest.break_tie(self)])
        kept: Index = 0
        for k in range(self.blocks):
            if abs(self.rate[k]) >= least:
                self.swap(k, kept)
                kept += 1
        self.blocks = kept


class SmallestIndexTies(SafeTies):
    """Bland (1977)."""

    def break_tie(self) -> Index:
        self.drop_small_pivots()
        best: Index = 0
        for k in range(1, self.blocks):
            if self.state.basic[self.candidate[k]] < self.state.basic[self.candidate[best]]:
                best = k
        return best


class LexicographicTies(SafeTies):
    """Dantzig, Orden and Wolfe (1955). Move the k-th variable of a reference basis B₀ inward by εᵏ, with signs S: the
    tie goes to the lexicographically least row of B⁻¹B₀S over its rate. A step of any length ends the danger, and the
    next tie takes a new reference.
    """

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.has_reference: Flag = False
        self.reference: Indices = index_view(state.rows)
        self.inward: Reals = real_view(state.rows)
        self.column = SparseVector(state.rows)
        self.tie_of: Indices = index_view(state.rows)  # for each position that is tied, its place among the ties

    def break_tie(self) -> Index:
        self.drop_small_pivots()
        for k in range(self.blocks):
            if self.state.basic_lower[self.candidate[k]] == self.state.basic_upper[self.candidate[k]]:
                self.has_reference = False
                return k  # a fixed variable has no inward, but it never returns either
        if not self.has_reference:
            self.take_reference()
        self.locate_ties()
        for k in range(self.state.rows):
            if self.blocks == 1:
                break
            position = self.state.position[self.reference[k]]
            if position >= 0:
                self.compare_by_unit_column(position, self.inward[k])
            else:
                self.state.solve_column(self.reference[k], self.column, False)
                self.keep_least(self.inward[k])
                self.locate_ties()
        return 0

    def pivoted(self) -> None:
        if self.step > 0:
            self.has_reference = False

    def take_reference(self) -> None:
        self.has_reference = True
        for i in range(self.state.rows):
            value = self.state.basic_x[i]
            self.reference[i] = self.state.basic[i]
            self.inward[i] = 1.0 if value - self.state.basic_lower[i] <= self.state.basic_upper[i] - value else -1.0

    def locate_ties(self) -> None:
        for k in range(self.blocks):
            self.tie_of[self.candidate[k]] = k

    def compare_by_unit_column(self, position: Index, sign: float) -> None:
        """`keep_least` for a column with one entry: the tie there either wins or drops out, and no other changes."""
        self.state.work += 1
        k = self.tie_of[position]
        if k >= self.blocks or self.candidate[k] != position:
            return
        if sign / self.rate[k] < -SAME:
            self.swap(k, 0)
            self.blocks = 1
        elif sign / self.rate[k] > SAME:
            self.blocks -= 1
            self.swap(k, self.blocks)
            self.tie_of[self.candidate[k]] = k

    def keep_least(self, sign: float) -> None:
        """Keep the ties whose entry of the column, over their rate, is least."""
        self.state.work += self.blocks
        least: float = inf
        for k in range(self.blocks):
            least = min(least, sign * self.column.value[self.candidate[k]] / self.rate[k])
        kept: Index = 0
        for k in range(self.blocks):
            if not sign * self.column.value[self.candidate[k]] / self.rate[k] > least + SAME * (1 + abs(least)):
                self.swap(k, kept)
                kept += 1
        self.blocks = kept
