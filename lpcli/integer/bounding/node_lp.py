"""The live simplex as the node loop drives it: the dual simplex alone, on the bounds of a domain, without the GIL."""

import cython
import numpy as np

from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.simplex.tolerances import TOLERANCE, WORKING_TOLERANCE
from lpcli.numeric.arrays import positions

if not cython.compiled:
    from math import inf

    from lpcli.integer.domain.domain import Domain
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.codes import DOWN, PIVOTED, SET_ASIDE, STALE
    from lpcli.methods.simplex.engine import PIVOT_WORK, REFRESH_WORK, SLICE_WORK
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.copying import copy_reals
    from lpcli.numeric.storage import real_view

REFACTOR_WORK = 2e3  # what a factorisation costs however small it is, in entries visited
PER_BYTE = 4  # variables of a packed basis, each with one of these codes
AT_LOWER, AT_UPPER, IN_BASIS = 0, 1, 2


class NodeLp:
    """The simplex must stand at an optimal basis. Its costs may be perturbed; `objective` is that of the true `cost`.

    Only the bounds of integer columns follow the domain, up to the change `synced` of its trail. Those that propagation
    finds for other columns are implied, and would only make the vertices degenerate. Nothing here proves anything.
    """

    def __init__(self, simplex: LiveSimplex, domain: Domain, cost: Reals) -> None:
        form, self.simplex, self.domain, self.cost = simplex.form, simplex, domain, cost
        self.deadline, self.state, self.dual = simplex.runner.monitor.deadline, form.state, simplex.runner.dual()
        self.columns, self.rows, self.width = form.columns, form.rows, form.width
        self.integers: Indices = positions(np.asarray(domain.is_integer))
        self.unit: Reals = form.primal_scale * np.asarray(form.scale)  # of each of the state's variables
        self.objective_unit, self.constant = form.primal_scale * form.dual_scale, form.problem.constant
        self.x: Reals = real_view(self.columns)
        self.moves = SparseVector(self.state.rows)
        self.basis_size: Index = self.state.size // PER_BYTE + 1
        self.refresh_work = REFACTOR_WORK + REFRESH_WORK * (self.state.A.nonzeros + 3.0 * self.state.size)
        self.objective: float = -inf
        self.pivots: Offset = 0
        self.next_check: Offset = 0
        self.state.primal_tolerance, self.state.dual_tolerance = WORKING_TOLERANCE, TOLERANCE
        self.state.restore_bounds()
        self.dual.reset()
        self.take_domain()

    def take_domain(self) -> None:
        """Go over to the domain's bounds, whatever they were before."""
        for k in range(len(self.integers)):
            self.set_bounds(self.integers[k])
        self.synced: Index = self.domain.trail.size
        copy_reals(self.state.true_cost, self.state.cost, self.state.size)
        self.dual.recompute()
        self.state.work += 6 * self.state.size

    def follow_domain(self) -> Flag:
        """Take over the bounds that have tightened, and return whether the vertex keeps them.

        The basis stays dual feasible, so only its values move.
        """
        self.moves.clear()
        for t in range(self.synced, self.domain.trail.size):
            j = self.domain.trail.literal[t] >> 1
            if not self.domain.is_integer[j]:
                continue
            before = self.state.x[j]
            self.set_bounds(j)
            if self.state.position[j] >= 0:
                self.dual.pricing.rank(self.state.position[j])
                continue
            self.dual.row.follow(j)
            if self.state.x[j] != before:
                self.moves.add_column(self.state.A, j, self.state.x[j] - before)
        self.state.work += 10 * (self.domain.trail.size - self.synced)
        self.synced = self.domain.trail.size
        if self.moves.count > 0:
            self.state.factor.solve(self.moves, False)
            self.state.step(self.moves, 1.0)
            self.dual.pricing.rank_all(self.moves)
        return self.moves.count == 0 and self.dual.pricing.ranking.best() < 0

    def set_bounds(self, j: Index) -> None:
        self.state.set_bounds(j, self.domain.lower(j) / self.unit[j], self.domain.upper(j) / self.unit[j])

    def solve(self, cutoff: float, most_pivots: Offset) -> Index:
        """Pivot until OPTIMAL, INFEASIBLE or CUT_OFF. PIVOTED says that the pivots have run out."""
        self.dual.headroom = (cutoff - self.constant) / self.objective_unit - self.working_objective()
        outcome: Index = PIVOTED
        while outcome == PIVOTED and most_pivots > 0:
            self.check_deadline()
            outcome = STALE if self.state.factor.is_due(self.refresh_work) else self.dual.iterate()
            self.pivots += outcome == PIVOTED
            self.state.work += PIVOT_WORK
            most_pivots -= 1
            if outcome == STALE:
                self.refactor()
                self.dual.recompute()
            if outcome in (STALE, SET_ASIDE):
                outcome = PIVOTED
        self.read_values()
        return outcome

    def check_deadline(self) -> None:
        """Only after each slice of work, since it takes the GIL."""
        if self.clock() >= self.next_check:
            self.next_check = self.clock() + SLICE_WORK
            with cython.gil:
                self.deadline.check()

    def value_of(self, j: Index) -> float:
        position = self.state.position[j]
        value: float = self.state.x[j] if position < 0 else self.state.basic_x[position]
        return value

    def read_values(self) -> None:
        objective: float = self.constant
        for j in range(self.columns):
            self.x[j] = self.unit[j] * self.value_of(j)
            objective += self.cost[j] * self.x[j]
        self.objective = objective
        self.state.work += 3 * self.columns

    def reduced_costs(self) -> Reals:
        """Roughly: those of fixed columns are not kept up to date."""
        return np.divide(self.objective_unit * np.asarray(self.state.d), self.unit)[: self.columns]

    def working_objective(self) -> float:
        total: float = 0.0
        for j in range(self.columns):
            total += self.state.cost[j] * self.value_of(j)
        return total

    def refactor(self) -> None:
        self.state.renew_factors(self.deadline)

    def pack_basis(self, target: Codes, first: Offset) -> None:
        """Write the basis into `basis_size` bytes."""
        for k in range(self.basis_size):
            byte: Index = 0
            for j in range(PER_BYTE * k, min(PER_BYTE * k + PER_BYTE, self.state.size)):
                code: Index = IN_BASIS if self.state.position[j] >= 0 else self.state.move[j] == DOWN
                byte |= code << 2 * (j & 3)
            target[first + k] = byte
        self.state.work += self.state.size

    def go_to_basis(self, source: Codes, first: Offset) -> None:
        """Factor a packed basis, and take the domain's bounds."""
        count: Index = 0
        for j in range(self.state.size):
            code: Index = (source[first + (j >> 2)] >> 2 * (j & 3)) & 3
            self.state.position[j] = -1
            if code == IN_BASIS:
                self.state.basic[count] = j
                count += 1
            else:
                if j < self.columns and self.domain.is_integer[j]:
                    self.set_bounds(j)
                at_upper: Flag = code == AT_UPPER
                self.state.rest(j, at_upper)
        self.refactor()
        self.take_domain()

    def clock(self) -> Offset:
        """Entries visited so far, by the simplex method and in propagation."""
        return self.state.clock() + self.domain.work
