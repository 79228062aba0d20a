"""A safe bound from any multipliers y, at the cost of one product with A (Neumaier and Shcherbina 2004).

With d = c − Aᵀy, every point that keeps the rows has  cᵀx ≥ Σᵢ yᵢ limitᵢ + Σⱼ dⱼ xⱼ.  The least of the right side
within a node's bounds is the bound. Each dⱼ is known only within its rounding error, and is taken at its worst.
"""

import cython

from lpcli.integer.program import Program

if not cython.compiled:
    from math import fabs, inf, isinf

    from lpcli.integer.bounding.multipliers import Multipliers
    from lpcli.integer.bounding.node_lp import NodeLp
    from lpcli.integer.domain.codes import DRAFT
    from lpcli.integer.domain.domain import UNIT
    from lpcli.numeric.arrays import Flag, Index, Reals

# A column without a bound needs a reduced cost of the right sign, or of exactly zero. In twice the precision, one that
# is below this share of its terms is a tie, as it is in the confirmation of a vertex.
TIE = 1e-25


class DualProof:
    """It leaves Σ dⱼxⱼ ≤ cutoff − constant as the domain's draft, whose propagation is fixing by reduced costs.

    `least` is the least that the left side can be, and `size` adds up what the two sums have rounded.
    """

    def __init__(self, lp: NodeLp, program: Program) -> None:
        self.lp, self.A, self.draft = lp, program.problem.A, lp.domain.rows
        self.multipliers, self.objective_error = Multipliers(lp, program.problem), program.objective_error
        self.row_lower, self.row_upper = program.widened_limits()
        self.constant = self.least = self.size = 0.0

    def derive(self, bound: Reals) -> float:
        """The bound within these bounds of the literals. A Farkas vector proves infinity, or nothing."""
        has_cutoff: Flag = self.multipliers.weight != 0.0
        self.draft.clear_draft()
        self.constant = self.least = self.size = 0.0
        if has_cutoff:
            self.add_constant(self.lp.constant)
            self.add_constant(-self.objective_error)
        self.add_rows()
        for j in range(self.A.columns):
            if bound[2 * j] != 0.0 or bound[2 * j + 1] != 0.0:
                self.add_column(j, bound[2 * j], -bound[2 * j + 1])
        self.lp.state.work += 2 * (self.A.rows + self.A.columns)
        error = 2 * UNIT * (self.size + fabs(self.constant + self.least))
        if not error < inf:
            self.draft.set_limit(DRAFT, inf, False)
            return -inf
        self.draft.set_limit(DRAFT, error - self.constant, has_cutoff)
        proved = self.constant + self.least - error
        return proved if has_cutoff else inf if proved > 0.0 else -inf

    def add_rows(self) -> None:
        """A multiplier whose limit is infinite is dropped."""
        for i in range(self.A.rows):
            y = self.multipliers.y[i]
            if y != 0.0:
                limit = self.row_lower[i] if y > 0.0 else self.row_upper[i]
                if isinf(limit):
                    self.multipliers.y[i] = self.multipliers.y_tail[i] = 0.0
                else:
                    self.add_constant(y * limit)

    def add_column(self, j: Index, lower: float, upper: float) -> None:
        d = self.multipliers.weight * self.lp.cost[j]
        terms = fabs(d)
        length = self.A.start[j + 1] - self.A.start[j]
        for p in range(self.A.start[j], self.A.start[j + 1]):
            term = self.A.value[p] * self.multipliers.y[self.A.index[p]]
            d -= term
            terms += fabs(term)
        self.lp.state.work += length + 4
        if terms == 0.0:
            return
        error = 0.5 * (length + 4) * UNIT * terms
        if self.multipliers.is_refined and fabs(d) <= 2 * error:
            d = self.multipliers.twofold_reduced_cost(j)
            if fabs(d) <= TIE * terms:
                return
            error = 0.5 * TIE * terms + UNIT * fabs(d)
        if lower == upper or fabs(d) <= error:
            self.add_constant(min(least_product(d - error, lower, upper), least_product(d + error, lower, upper)))
        elif d > 0.0:
            self.add_term(2 * j, d, error, lower)
        else:
            self.add_term(2 * j + 1, -d, error, -upper)

    def add_term(self, literal: Index, a: float, error: float, bound: float) -> None:
        """For any α within the error of a, and z ≥ bound:  αz ≥ (a − error) z + 2 error · min(bound, 0)."""
        a -= error
        self.draft.add_to_draft(literal, a)
        self.least += a * bound
        self.size += fabs(a * bound) + fabs(self.least) if bound != 0.0 else 0.0
        if bound < 0.0:
            self.add_constant(3 * error * bound)

    def add_constant(self, term: float) -> None:
        if term != 0.0:
            self.constant += term
            self.size += fabs(term) + fabs(self.constant)


def least_product(a: float, lower: float, upper: float) -> float:
    return a * lower if a > 0.0 else a * upper if a < 0.0 else 0.0
