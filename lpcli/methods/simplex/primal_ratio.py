"""The leaving variable of the primal simplex: Harris's two passes (1973), with long steps in phase 1."""

import cython

if not cython.compiled:
    from math import inf

    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.engine import FRESH_PIVOT, WORN_PIVOT
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Flag, Index, Indices, Reals
    from lpcli.numeric.storage import index_view, real_view

HARRIS_SHARE = 0.5  # of the tolerance, which a step may use up; the rest is room for rounding
SLOPE_SHARE = 1 - 1e-6  # a slope that has lost this share of itself is zero, except for rounding


class RatioTest:
    """Basic variable `candidate[k]` falls at `rate[k]` and meets a bound after the step `ratio[k]`.

    The first `blocks` of these would become infeasible there. The last `breakpoints` of the arrays would become
    feasible: each lessens the slope of the phase 1 objective by its |rate|, and the step goes on while some is left.
    """

    def __init__(self, state: State) -> None:
        self.state = state
        self.least_pivot = FRESH_PIVOT
        self.prevents_cycles: Flag = False  # if so, a variable within the tolerance of its bound counts as at it
        self.candidate: Indices = index_view(2 * state.rows + 1)
        self.rate: Reals = real_view(2 * state.rows + 1)
        self.ratio: Reals = real_view(2 * state.rows + 1)

    def run(self, entering: Index, column: SparseVector) -> None:
        """Set `direction` and `step`, and the `position` that leaves, `to_upper` or not.

        The position is −1 if the entering variable reaches its own other bound first, or nothing stops it.
        """
        bound = self.state.upper[entering] if self.state.d[entering] < 0 else self.state.lower[entering]
        self.run_towards(entering, bound, column)

    def run_towards(self, entering: Index, goal: float, column: SparseVector) -> None:
        self.direction = 1.0 if goal > self.state.x[entering] else -1.0
        self.position: Index = -1
        self.step: float = abs(goal - self.state.x[entering])
        reach = self.collect(column)
        k = self.turning_point(min(reach, self.step), SLOPE_SHARE * abs(self.state.d[entering]))
        if k >= 0:
            self.to_upper: Flag = self.rate[k] > 0
        elif reach < self.step:
            self.keep_ties(reach)
            k = self.break_tie()
            self.to_upper = self.rate[k] < 0
        else:
            return
        self.position, self.step = self.candidate[k], max(self.ratio[k], 0.0)

    def collect(self, column: SparseVector) -> float:
        """List the candidates. Returns the longest step that no block forbids, given the tolerance."""
        tolerance = self.state.primal_tolerance
        least_pivot = max(self.least_pivot, WORN_PIVOT if self.state.factor.updates > 0 else 0.0)
        reach: float = inf
        is_plain: Flag = not (self.state.in_phase_one or self.prevents_cycles)
        self.blocks: Index = 0
        self.breakpoints: Index = 0
        self.state.work += 6 * column.count
        for p in range(column.count):
            i = column.index[p]
            rate = self.direction * column.value[i]
            value = self.state.basic_x[i]
            above, below = value - self.state.basic_lower[i], self.state.basic_upper[i] - value
            fall = min(reach, self.step) * rate
            if is_plain & (fall <= above) & (-fall <= below):  # as for nearly all, so this is one foreseeable branch
                continue
            speed: float = abs(rate)
            ahead, behind = (above if rate > 0 else below), (below if rate > 0 else above)
            if speed <= least_pivot or (ahead < -tolerance and self.state.in_phase_one):
                continue
            if behind < -tolerance and self.state.in_phase_one:
                self.breakpoints += 1
                k = len(self.candidate) - self.breakpoints
                self.candidate[k], self.rate[k], self.ratio[k] = i, rate, -behind / speed
            if self.prevents_cycles and ahead <= tolerance:
                ahead = 0.0
            if ahead < reach * speed:
                k = self.blocks
                self.blocks += 1
                self.candidate[k], self.rate[k], self.ratio[k] = i, rate, ahead / speed
                reach = min(reach, (max(ahead, 0.0) + HARRIS_SHARE * tolerance) / speed)
        return reach

    def turning_point(self, reach: float, slope: float) -> Index:
        """The breakpoint at which the slope runs out, if that is within reach; else −1. A weighted quickselect."""
        begin: Index = len(self.candidate) - self.breakpoints
        end: Index = len(self.candidate)
        while begin < end:
            self.swap((begin + end) // 2, end - 1)
            middle, lost = begin, 0.0
            for k in range(begin, end - 1):
                if self.ratio[k] < self.ratio[end - 1] or (self.ratio[k] == self.ratio[end - 1] and k % 2 == 0):
                    lost += self.rate[k] if self.rate[k] > 0 else -self.rate[k]
                    self.swap(k, middle)
                    middle += 1
            self.swap(middle, end - 1)
            if lost >= slope or self.ratio[middle] > reach:
                end = middle
            elif lost + abs(self.rate[middle]) >= slope:
                return middle
            else:
                slope -= lost + abs(self.rate[middle])
                begin = middle + 1
        return -1

    def keep_ties(self, reach: float) -> None:
        ties: Index = 0
        for k in range(self.blocks):
            if self.ratio[k] <= reach:
                self.swap(k, ties)
                ties += 1
        self.blocks = ties

    def break_tie(self) -> Index:
        """Among the blocks, which all tie: the largest pivot."""
        best: Index = 0
        for k in range(1, self.blocks):
            if abs(self.rate[k]) > abs(self.rate[best]):
                best = k
        return best

    def pivoted(self) -> None:
        """The iteration that the last test was for has been made."""

    def swap(self, k: Index, other: Index) -> None:
        self.candidate[k], self.candidate[other] = self.candidate[other], self.candidate[k]
        self.rate[k], self.rate[other] = self.rate[other], self.rate[k]
        self.ratio[k], self.ratio[other] = self.ratio[other], self.ratio[k]
