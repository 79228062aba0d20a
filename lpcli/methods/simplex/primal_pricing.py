"""The entering variable of the primal simplex: what all rules share, and those that take the largest d²/weight."""

import cython

from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.codes import EITHER
    from lpcli.methods.simplex.ranking import Ranking
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Codes, Index, Reals
    from lpcli.numeric.storage import code_view, real_view

DEVEX_DRIFT = 9.0  # weights this many times too large have lost their meaning (three times, in length)
LEAST_WEIGHT = 1e-4  # the update can cancel to nothing, or less


class Pricing:
    """The abstract base of the rules. A subclass writes `choose`, and `update` if it has weights other than 1.

    `ranking` holds the merit of each variable: d²/weight if it can improve the objective, and otherwise 0.
    """

    def __init__(self, state: State, deadline: Deadline) -> None:
        self.state, self.deadline = state, deadline
        self.ranking = Ranking(state.size)
        self.weight: Reals = real_view(state.size, 1.0)

    def choose(self) -> Index:
        """The entering variable, or −1 at the optimum."""
        raise NotImplementedError

    def update(self, entering: Index, position: Index, column: SparseVector, alpha: SparseVector) -> None:
        """Give the weights their values for after the exchange, which has not yet happened."""

    def refresh(self) -> None:
        for j in range(self.state.size):
            self.rank(j)

    def rank(self, j: Index) -> None:
        move, d = self.state.move[j], self.state.d[j]
        infeasibility: float = abs(d) if move == EITHER else -move * d
        counted: float = infeasibility if infeasibility > self.state.dual_tolerance else 0.0
        self.ranking.set(j, counted * counted / self.weight[j])

    def rank_all(self, changed: SparseVector) -> None:
        for k in range(changed.count):
            Pricing.rank(self, changed.index[k])


class Dantzig(Pricing):
    """The largest reduced cost: every weight is 1."""

    def choose(self) -> Index:
        return self.ranking.best()


class EdgePricing(Pricing):
    """The base of the rules whose weight is the squared length of an edge, measured in a reference set of variables."""

    def __init__(self, state: State, deadline: Deadline) -> None:
        super().__init__(state, deadline)
        self.in_reference: Codes = code_view(state.size)
        self.new_reference()

    def choose(self) -> Index:
        return self.ranking.best()

    def new_reference(self) -> None:
        for j in range(self.state.size):
            self.in_reference[j] = self.state.position[j] < 0
            self.weight[j] = 1.0

    def true_weight(self, entering: Index, column: SparseVector) -> float:
        weight: float = self.in_reference[entering]
        for k in range(column.count):
            i = column.index[k]
            weight += self.in_reference[self.state.basic[i]] * column.value[i] * column.value[i]
        return weight


class Devex(EdgePricing):
    """Harris (1973): the weights are cheap estimates, and the reference set is renewed when they grow too large."""

    def update(self, entering: Index, position: Index, column: SparseVector, alpha: SparseVector) -> None:
        weight = max(self.true_weight(entering, column), 1.0)
        if self.weight[entering] > DEVEX_DRIFT * weight:
            self.new_reference()
            self.refresh()
            self.state.work += self.state.size
            weight = 1.0
        weight /= column.value[position] * column.value[position]
        for k in range(alpha.count):
            j = alpha.index[k]
            self.weight[j] = max(self.weight[j], weight * alpha.value[j] * alpha.value[j])
        self.weight[self.state.basic[position]] = max(weight, 1.0)


class SteepestEdge(EdgePricing):
    """Goldfarb and Reid (1977): the weights are exact. From the slack basis they are 1 + ‖B⁻¹a‖²; from another, which
    would take a solve for each, lengths are measured in the variables that began as nonbasic.
    """

    def __init__(self, state: State, deadline: Deadline) -> None:
        super().__init__(state, deadline)
        self.overlap = SparseVector(state.rows)
        for i in range(state.rows):
            if state.basic[i] < state.size - state.rows:
                return
        for j in range(state.size):
            self.in_reference[j] = True
            for p in range(state.A.start[j], state.A.start[j + 1]):
                self.weight[j] += state.A.value[p] * state.A.value[p]

    def update(self, entering: Index, position: Index, column: SparseVector, alpha: SparseVector) -> None:
        """With r = αⱼ/pivot, and v = B⁻ᵀ(the column within the reference): weightⱼ += r² weight_q − 2r aⱼᵀv."""
        weight, reciprocal = self.true_weight(entering, column), 1.0 / column.value[position]
        self.overlap.clear()
        for k in range(column.count):
            i = column.index[k]
            if self.in_reference[self.state.basic[i]]:
                self.overlap.set(i, column.value[i])
        self.state.factor.solve_transposed(self.overlap, False)
        for k in range(alpha.count):
            j = alpha.index[k]
            ratio, product = alpha.value[j] * reciprocal, 0.0
            for p in range(self.state.A.start[j], self.state.A.start[j + 1]):
                product += self.state.A.value[p] * self.overlap.value[self.state.A.index[p]]
            self.state.work += self.state.A.start[j + 1] - self.state.A.start[j]
            least: float = max(self.in_reference[j] + self.in_reference[entering] * ratio * ratio, LEAST_WEIGHT)
            self.weight[j] = max(self.weight[j] + ratio * (ratio * weight - 2 * product), least)
        self.weight[self.state.basic[position]] = max(weight * reciprocal * reciprocal, LEAST_WEIGHT)
        self.state.work += 3 * alpha.count
