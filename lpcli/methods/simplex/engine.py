"""What the dual simplex, the primal simplex and the pushes of a crossover have in common."""

import cython

if not cython.compiled:
    from math import inf

    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.codes import PIVOTED, SET_ASIDE, STALE
    from lpcli.methods.simplex.history import History
    from lpcli.methods.simplex.pivot_row import PivotRow
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Flag, Index

SLICE_WORK = 10_000_000  # entries visited between two checks of the deadline: some tens of milliseconds
PIVOT_WORK = 1000  # what a pivot costs however sparse it is
RETURN_WORK = 5e4  # the way through Python to new factors and back, with cold caches, in entries visited
REFRESH_WORK = 3.0  # recomputing values and duals takes as long as this many passes over the matrix and the variables
AGREEMENT = 1e-7  # the pivot is found twice, in its row and its column; a larger difference shows worn factors
ROUGH_AGREEMENT = 1e-3  # fresh factors can do no better, so with them this much is let pass

# The smallest entry of the tableau that may be a pivot.
FRESH_PIVOT = 1e-9  # just after a factorisation: anything smaller cannot be told from zero
WORN_PIVOT = 1e-7  # once the factors have been updated, since each update adds rounding error


class Engine:
    """`column` is B⁻¹a of the entering variable, `rho` the leaving variable's row of B⁻¹, `row.alpha` its tableau row.

    `entering` and `leaving` are the variables of the latest iteration, the same one for a move between two bounds.
    """

    def __init__(self, state: State, row: PivotRow) -> None:
        self.state, self.row = state, row
        self.column, self.rho = SparseVector(state.rows), SparseVector(state.rows)
        self.history = History(state)
        self.phase: Index = 2
        self.perturbed: Flag = False  # whether it has perturbed the bounds to end a stall
        self.headroom = inf  # how far the dual simplex may yet raise the objective before it is CUT_OFF
        self.pivots: Index = 0
        self.entering: Index = -1
        self.leaving: Index = -1

    def run(self, most_pivots: Index, most_work: float) -> Index:
        """One slice of iterations, counted in `pivots`. Returns PIVOTED if more can follow, or else what ended it."""
        outcome: Index = PIVOTED
        pause: float = self.state.clock() + min(most_work, SLICE_WORK)
        refresh_work = RETURN_WORK + REFRESH_WORK * (self.state.A.nonzeros + 3.0 * self.state.size)
        self.pivots = 0
        with cython.nogil:
            while outcome == PIVOTED and self.pivots < most_pivots and self.state.clock() < pause:
                outcome = STALE if self.state.factor.is_due(refresh_work) else self.iterate()
                self.pivots += outcome == PIVOTED
                if outcome == SET_ASIDE:
                    outcome = PIVOTED
                else:
                    self.state.work += PIVOT_WORK
        return outcome

    def refresh(self) -> None:
        """Compute anew all that the iterations update, after the factors, the costs or the bounds have changed."""
        raise NotImplementedError

    def iterate(self) -> Index:
        """One attempt at a pivot. A candidate that is SET_ASIDE loses its rank, so the candidates run out."""
        return STALE

    def has_finished(self) -> Flag:
        """Whether the next attempt will end without a pivot."""
        raise NotImplementedError

    def objective(self) -> float:
        """What the iterations drive down."""
        total: float = 0.0
        for j in range(self.state.size):
            position = self.state.position[j]
            total += self.state.cost[j] * (self.state.x[j] if position < 0 else self.state.basic_x[position])
        return total

    def pivots_agree(self, from_column: float, from_row: float) -> Flag:
        allowed = AGREEMENT if self.state.factor.updates > 0 else ROUGH_AGREEMENT
        return abs(from_column - from_row) < allowed * abs(from_column)

    def exchange(self, position: Index, entering: Index, value: float, pivot: float, to_upper: Flag) -> None:
        self.entering, self.leaving = entering, self.state.basic[position]
        self.state.exchange(position, entering, value, pivot, to_upper)
        self.row.follow(entering)
        self.row.follow(self.leaving)
