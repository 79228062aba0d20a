"""Lifted cover inequalities, by superadditive functions: Letchford and Souli (2019) for a knapsack of binaries alone,
and Marchand and Wolsey (1999) for one with a continuous part.
"""

import cython

if not cython.compiled:
    from math import fabs

    from lpcli.integer.cuts.knapsack import Knapsack
    from lpcli.integer.cuts.point import AT_BOUND
    from lpcli.integer.domain.domain import UNIT
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Reals
    from lpcli.numeric.sorting import sort_by_key
    from lpcli.numeric.storage import code_view, index_view, real_view

LEAST_EXCESS = 1e-6  # of a cover over the capacity, as a share of that


class Covers:
    """The first `size` of `item` weigh at least `excess` more than the capacity, and are in falling order of weight.

    No sum of their weights is off by more than `error`. A general integer counts as continuous.
    """

    def __init__(self, knapsack: Knapsack) -> None:
        self.knapsack, size = knapsack, len(knapsack.weight)
        self.item: Indices = index_view(size)
        self.key: Reals = real_view(size)
        self.partial: Reals = real_view(size)
        self.is_in_cover: Codes = code_view(size)

    def states_cover(self) -> Flag:
        self.is_pure: Flag = self.knapsack.continuous == 0
        for k in range(self.knapsack.integers):
            if self.knapsack.weight[k] < 0.0 and self.knapsack.width[k] == 1.0:
                self.knapsack.complement(k)
            self.is_pure &= self.knapsack.weight[k] >= 0.0
            self.is_in_cover[k] = False
        self.knapsack.point.work += 10 * self.knapsack.integers
        if not self.finds_cover():
            return False
        if self.is_pure:
            self.lift_pure()
        return self.is_pure or self.lifts_mixed()

    def finds_cover(self) -> Flag:
        """Greedily: first the binaries that are at 1, and then those that weigh most at the point."""
        count: Index = 0
        for k in range(self.knapsack.integers):
            value, weight = self.knapsack.value[k], self.knapsack.weight[k]
            if self.knapsack.width[k] == 1.0 and value > AT_BOUND and weight > 0.0:
                self.item[count], self.key[count] = k, -1.0 if value > 1.0 - AT_BOUND else 1.0 / (value * weight)
                count += 1
        sort_by_key(self.key, self.item, count)
        total, capacity = 0.0, self.knapsack.capacity
        self.size: Index = 0
        while self.size < count and total <= capacity * (1.0 + LEAST_EXCESS):
            k = self.item[self.size]
            total += self.knapsack.weight[k]
            self.key[self.size], self.is_in_cover[k] = -self.knapsack.weight[k], True
            self.size += 1
        sort_by_key(self.key, self.item, self.size)
        self.error: float = 4 * (self.size + 2) * UNIT * (total + fabs(capacity))
        self.excess: float = total - capacity - self.error
        return capacity > 0.0 and self.excess > 0.5 * LEAST_EXCESS * capacity

    def lift_pure(self) -> None:
        """With ā such that Σ min(aₖ, ā) over the cover is the capacity, and S_h the sum of the h largest such terms,
        a column gets the greatest h with S_h below its weight; one of the cover at least 1.
        """
        left, level, count = self.excess, -self.key[0], 1
        while count < self.size and count * (level + self.key[count]) < left:
            left -= count * (level + self.key[count])
            level, count = -self.key[count], count + 1
        level = level - left / count + self.error
        total: float = 0.0
        for place in range(self.size):
            total += min(-self.key[place], level)
            self.partial[place] = total + self.error
        for k in range(self.knapsack.integers):
            steps = self.steps_below(self.knapsack.weight[k], self.size) if self.knapsack.width[k] == 1.0 else 0
            self.knapsack.coefficient[k] = max(steps, self.is_in_cover[k])
        self.knapsack.limit, self.knapsack.loose_factor = self.size - 1.0, 0.0

    def lifts_mixed(self) -> Flag:
        """Σ_cover min(aₖ, λ) tₖ + Σ φ(aₖ) tₖ − s ≤ Σ_cover min(aₖ, λ) − λ, for the excess λ.

        With S_h the sum of the h largest weights above λ, φ rises by λ just below each S_h, and on from the last.
        """
        excess, total, limit = self.excess, 0.0, -self.excess
        heavy: Index = 0
        for place in range(self.size):
            limit += min(-self.key[place], excess)
            if -self.key[place] > excess:
                total -= self.key[place]
                self.partial[place], heavy = total, heavy + 1
        if heavy == 0:
            return False
        for k in range(self.knapsack.integers):
            a = self.knapsack.weight[k]
            if self.is_in_cover[k] or self.knapsack.width[k] != 1.0:
                self.knapsack.coefficient[k] = min(a, excess if self.is_in_cover[k] else 0.0)
            else:
                h = self.steps_below(a, heavy - 1)
                lifted = h * excess + max(a - self.partial[h] + excess, 0.0)
                self.knapsack.coefficient[k] = max(lifted - self.error - 4 * UNIT * a, 0.0)
        self.knapsack.limit, self.knapsack.loose_factor = limit + self.error, 1.0
        return True

    def steps_below(self, weight: float, count: Index) -> Index:
        """How many of the first partial sums are below a weight."""
        low: Index = 0
        while low < count:
            middle: Index = (low + count) // 2
            if self.partial[middle] < weight:
                low = middle + 1
            else:
                count = middle
        return low
