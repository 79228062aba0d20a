"""The leaving variable of the dual simplex, by steepest edge (Forrest and Goldfarb 1992)."""

import cython
import numpy as np

if not cython.compiled:
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.ranking import Ranking
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.storage import real_view

LEAST_WEIGHT = 1e-4  # the update can cancel to nothing, or less
TRUSTED = 0.25  # a weight below this share of the true one has won its place unfairly
MOST_REFUSALS = 50  # for one pivot: after a crash along a chain every weight is wrong, and each costs a long solve


class DualSteepestEdge:
    """Ranks the infeasible positions by violation²/weight, where weight[i] = ‖B⁻ᵀeᵢ‖².

    The weights start at 1, which is exact for the slack basis, and each is made exact when its position is chosen.
    """

    def __init__(self, state: State) -> None:
        self.state = state
        self.ranking = Ranking(state.rows)
        self.weight: Reals = real_view(state.rows, 1.0)
        self.owner: Indices = np.array(state.basic)  # whose weight each is, as a factorisation reorders the basis
        self.weight_by_variable: Reals = real_view(state.size, 1.0)
        self.tau = SparseVector(state.rows)

    def refresh(self) -> None:
        self.file_weights()
        self.fetch_weights()
        for i in range(self.state.rows):
            self.rank(i)

    def file_weights(self) -> None:
        for i in range(self.state.rows):
            self.weight_by_variable[self.owner[i]] = self.weight[i]

    def fetch_weights(self) -> None:
        for i in range(self.state.rows):
            self.owner[i] = self.state.basic[i]
            self.weight[i] = self.weight_by_variable[self.owner[i]]

    def weights(self) -> Reals:
        """By variable, for the pricing of a changed problem to `inherit`."""
        self.file_weights()
        return self.weight_by_variable

    def inherit(self, weights: Reals) -> None:
        self.weight_by_variable = weights
        self.fetch_weights()

    def choose(self, rho: SparseVector) -> Index:
        """The position that should leave, with its row of B⁻¹ in rho; or −1 if all are feasible."""
        refusals: Index = 0
        while True:
            position = self.ranking.best()
            if position < 0:
                return position
            self.state.solve_row(position, rho, True)
            assumed = self.weight[position]
            self.weight[position] = max(rho.squared_norm(), LEAST_WEIGHT)
            if refusals == MOST_REFUSALS or not assumed < TRUSTED * self.weight[position]:
                return position
            refusals += 1
            self.rank(position)

    def rank(self, position: Index) -> None:
        value = self.state.basic_x[position]
        violation: float = max(self.state.basic_lower[position] - value, value - self.state.basic_upper[position])
        counted: float = violation if violation > self.state.primal_tolerance else 0.0
        self.ranking.set(position, counted * counted / self.weight[position])

    def rank_all(self, changed: SparseVector) -> None:
        for k in range(changed.count):
            self.rank(changed.index[k])
        self.state.work += 6 * changed.count

    def update(self, position: Index, entering: Index, column: SparseVector, rho: SparseVector) -> None:
        """With rᵢ = columnᵢ/pivot and τ = B⁻¹ρ, before the basis changes: weightᵢ += rᵢ²‖ρ‖² − 2rᵢτᵢ."""
        self.tau.assign(rho)
        self.state.factor.solve_wanted(self.tau, column)
        reciprocal = 1.0 / column.value[position]
        leaving_weight = self.weight[position]
        for k in range(column.count):
            i = column.index[k]
            ratio = column.value[i] * reciprocal
            self.weight[i] = max(
                self.weight[i] + ratio * (ratio * leaving_weight - 2 * self.tau.value[i]), LEAST_WEIGHT
            )
        self.weight[position] = max(leaving_weight * reciprocal * reciprocal, LEAST_WEIGHT)
        self.owner[position] = entering
