"""The entering variable of the dual simplex: the bound-flipping ratio test, with Harris's tolerance.

Along the dual step the objective rises with a slope that starts at the leaving variable's violation. Each reduced
cost that reaches zero is a breakpoint: its variable either enters, or flips to its other bound, which lowers the
slope by |α| times its range. The step goes on while the slope is positive (Koberstein 2005, section 6.2).
"""

import cython

if not cython.compiled:
    from math import copysign, inf

    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.codes import EITHER
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.storage import index_view, real_view

WIDENING = 10.0  # of the step, in each pass of the coarse search for where the slope runs out
LARGE_ENOUGH = 0.1  # of the largest pivot on offer (or of 1): a shorter step is preferred to a smaller pivot
ROUNDING = 1e-14  # widens a step just enough to hold the breakpoint that it came from
MOST_PASSES = 20  # each finds one group; a step that passes more may pass thousands, and skips them
WINDOW = 200  # breakpoints that are left after a skip: few to sort into groups, but enough to offer a good pivot


class BoundFlippingTest:
    """Candidate k is `variable[k]`, whose reduced cost is `slack[k]` from zero and nears it at `rate[k]`.

    After `choose`, the first `flips` of them must flip.
    """

    def __init__(self, state: State) -> None:
        self.state = state
        self.variable: Indices = index_view(state.size + 1)
        self.rate: Reals = real_view(state.size + 1)
        self.slack: Reals = real_view(state.size + 1)
        self.group_start: Indices = index_view(state.size + 2)
        self.count: Index = 0
        self.flips: Index = 0
        self.groups: Index = 0
        self.skipped: Index = -1  # the group of the breakpoints that were skipped

    def choose(self, alpha: SparseVector, excess: float, least_pivot: float) -> Index:
        """The entering variable, or −1. The leaving one is `excess` above its bounds, or below them if < 0."""
        reach = self.collect(alpha, 1.0 if excess > 0 else -1.0, least_pivot)
        return self.select(reach, abs(excess)) if self.count > 0 else -1

    def select(self, reach: float, slope: float) -> Index:
        """The largest pivot of the last group that the slope reaches, or of an earlier one if that is too small."""
        self.narrow(reach, slope)
        self.form_groups(reach, slope)
        largest: float = 0.0
        for group in range(self.groups):
            largest = max(largest, self.pivot_of(group))
        group = self.groups - 1
        while self.pivot_of(group) < min(LARGE_ENOUGH * largest, 1.0):
            group -= 1
        self.flips = self.group_start[group]
        entering: Index = self.variable[self.largest_of_group(group)]
        return entering

    def collect(self, alpha: SparseVector, sign: float, least_pivot: float) -> float:
        """List the candidates. Returns the longest step that leaves them all within the tolerance."""
        count: Index = 0
        for k in range(alpha.count):
            j = alpha.index[k]
            move = self.state.move[j]
            rate: float = abs(alpha.value[j]) if move == EITHER else sign * move * alpha.value[j]
            self.variable[count], self.rate[count] = j, rate
            count += rate > least_pivot
        self.count = count
        reach: float = inf
        for k in range(count):
            j = self.variable[k]
            self.slack[k] = max(self.state.d[j] * copysign(1.0, sign * alpha.value[j]), 0.0)
            if self.slack[k] + self.state.dual_tolerance < reach * self.rate[k]:
                reach = (self.slack[k] + self.state.dual_tolerance) / self.rate[k]
        return reach

    def narrow(self, reach: float, slope: float) -> None:
        """Drop the candidates that lie far beyond where the slope runs out."""
        kept: Index = 0
        while slope > 0 and kept < self.count:
            kept, reach, fall = self.gather(kept, WIDENING * reach)
            slope -= fall
        self.count = kept

    def form_groups(self, reach: float, slope: float) -> None:
        """Sort the breakpoints into groups that are equal within the tolerance, until the slope runs out."""
        self.groups, self.skipped = 0, -1
        end: Index = 0
        while slope > 0 and end < self.count:
            if self.groups == MOST_PASSES and self.count - end > WINDOW:
                self.skipped = self.groups
                end, slope = self.skip_ahead(end, slope)
                end, reach, fall = self.gather(end, -1.0)
            else:
                end, reach, fall = self.gather(end, reach)
            slope -= fall
            self.groups += 1
            self.group_start[self.groups] = end

    def skip_ahead(self, first: Index, slope: float) -> tuple[Index, float]:
        """Close in on where the slope runs out, by a weighted quickselect, and drop the candidates beyond.

        Returns the first of the few that are left, and the slope there.
        """
        while self.count - first > WINDOW:
            k: Index = (first + self.count) // 2
            step: float = self.slack[k] / self.rate[k]
            middle, _, fall = self.gather(first, step)
            if middle == self.count:  # nothing lies beyond the step, so split off those that tie with it
                middle, _, fall = self.gather(first, step * (1.0 - 4 * ROUNDING))
                if middle == self.count:  # as all do, at zero
                    break
                if fall < slope:
                    return middle, slope - fall
            if fall < slope:
                first, slope = middle, slope - fall
            else:
                self.count = middle
        return first, slope

    def gather(self, first: Index, reach: float) -> tuple[Index, float, float]:
        """Move up to `first` the candidates within this step.

        Returns where they end, the tolerated step among the rest, and how much their flips would lower the slope.
        """
        next_reach: float = inf
        fall: float = 0.0
        reach += ROUNDING * reach
        self.state.work += self.count - first
        for k in range(first, self.count):
            j, rate, slack = self.variable[k], self.rate[k], self.slack[k]
            if not slack > reach * rate:
                fall += rate * (self.state.upper[j] - self.state.lower[j])
                self.swap(k, first)
                first += 1
            elif slack + self.state.dual_tolerance < next_reach * rate:
                next_reach = (slack + self.state.dual_tolerance) / rate
        return first, next_reach, fall

    def swap(self, k: Index, other: Index) -> None:
        self.variable[k], self.variable[other] = self.variable[other], self.variable[k]
        self.rate[k], self.rate[other] = self.rate[other], self.rate[k]
        self.slack[k], self.slack[other] = self.slack[other], self.slack[k]

    def pivot_of(self, group: Index) -> float:
        """The skipped breakpoints are not equal, so the step may pass them all but cannot end among them."""
        pivot: float = 0.0 if group == self.skipped else self.rate[self.largest_of_group(group)]
        return pivot

    def largest_of_group(self, group: Index) -> Index:
        best: Index = self.group_start[group]
        for k in range(best + 1, self.group_start[group + 1]):
            if self.rate[k] > self.rate[best]:
                best = k
        return best
