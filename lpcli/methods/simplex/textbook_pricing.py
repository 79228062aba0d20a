"""Rules for the entering variable that look at every improving one."""

import cython

from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.primal_pricing import Pricing
    from lpcli.methods.simplex.primal_ratio import RatioTest
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Index

TRIALS_PER_CHECK = 64  # a trial is a solve, and one choice can take thousands: it must check the deadline itself


class SmallestIndex(Pricing):
    """Bland (1977)."""

    def choose(self) -> Index:
        self.state.work += self.state.size
        for j in range(self.state.size):
            if self.ranking.merit[j] > 0:
                return j
        return -1


class AtRandom(Pricing):
    """Each improving variable is equally likely."""

    def choose(self) -> Index:
        self.state.work += self.state.size
        chosen: Index = -1
        seen: Index = 0
        for j in range(self.state.size):
            if self.ranking.merit[j] > 0:
                seen += 1
                if self.state.random.uniform() * seen < 1.0:
                    chosen = j
        return chosen


class GreatestGain(Pricing):
    """The largest reduced cost times step, found by a ratio test for each. Dantzig's choice if none gains anything."""

    def __init__(self, state: State, deadline: Deadline) -> None:
        super().__init__(state, deadline)
        self.ratio_test = RatioTest(state)
        self.column = SparseVector(state.rows)

    def choose(self) -> Index:
        chosen: Index = self.ranking.best()
        greatest: float = 0.0
        trials: Index = 0
        for j in range(self.state.size):
            if self.ranking.merit[j] > 0:
                trials += 1
                if trials % TRIALS_PER_CHECK == 0:
                    with cython.gil:
                        self.deadline.check()
                self.state.solve_column(j, self.column, False)
                self.ratio_test.run(j, self.column)
                gain: float = abs(self.state.d[j]) * self.ratio_test.step
                if gain > greatest and self.ratio_test.step > self.state.primal_tolerance:
                    chosen, greatest = j, gain
        return chosen
