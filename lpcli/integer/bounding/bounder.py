"""Bounding: reoptimise within the domain's bounds, and prove what the simplex method has found."""

import cython

from lpcli.integer.program import Program

if not cython.compiled:
    from math import fabs, inf

    from lpcli.integer.bounding.dual_proof import DualProof
    from lpcli.integer.bounding.node_lp import NodeLp
    from lpcli.integer.cutoff import Cutoff
    from lpcli.integer.domain.codes import DRAFT
    from lpcli.methods.simplex.codes import CUT_OFF, INFEASIBLE, OPTIMAL
    from lpcli.numeric.arrays import Flag, Index, Offset

OVERSHOOT = 2e-6  # the dual simplex passes the cutoff by this share, which a proof from perturbed costs may lose
WEAK = 1e-4  # a proof that falls short of the relaxation's objective by a larger share is worth refining


class Bounder:
    """`outcome` is how the dual simplex has ended, and `bound` is what has been proved since."""

    def __init__(self, lp: NodeLp, program: Program, cutoff: Cutoff) -> None:
        self.lp, self.domain, self.proof, self.cutoff = lp, lp.domain, DualProof(lp, program), cutoff
        self.bound: float = -inf
        self.outcome: Index = OPTIMAL
        self.second_looks: Offset = 0

    def prunes(self, most_pivots: Offset, needs_bound: Flag) -> Flag:
        """Whether the bounds at hand are proved to hold no point that is wanted.

        Unless the caller `needs_bound`, no proof is tried that could not show this.
        """
        self.lp.follow_domain()
        self.reoptimise(self.cutoff.enough + OVERSHOOT * fabs(self.cutoff.enough), most_pivots, needs_bound)
        if not self.cutoff.prunes(self.bound) and (self.outcome == CUT_OFF or self.outcome == INFEASIBLE):
            self.lp.refactor()
            self.lp.take_domain()
            self.reoptimise(inf, most_pivots, needs_bound)
        if self.domain.witness.is_beaten_by(self.bound):
            self.domain.expect_loss("bounding")
        return self.cutoff.prunes_at(self.bound)

    def reoptimise(self, cutoff: float, most_pivots: Offset, needs_bound: Flag) -> None:
        self.outcome, self.bound = self.lp.solve(cutoff, most_pivots), -inf
        if self.outcome == INFEASIBLE:
            self.proof.multipliers.take_farkas()
            self.bound = self.prove(inf)
        elif self.outcome == CUT_OFF or self.cutoff.prunes(self.lp.objective):
            self.proof.multipliers.take_duals()
            self.bound = self.prove(self.cutoff.enough)
        elif needs_bound:
            self.proof.multipliers.take_duals()
            self.bound = self.prove(self.lp.objective - WEAK * max(fabs(self.lp.objective), self.lp.objective_unit))

    def prove(self, wanted: float) -> float:
        """The bound of the multipliers as they are. If that is less than wanted, refined ones have their turn."""
        bound = self.proof.derive(self.domain.bound)
        if bound >= wanted:
            return bound
        self.second_looks += 1
        self.proof.multipliers.refine(False)
        bound = max(bound, self.proof.derive(self.domain.bound))
        if bound >= wanted or self.outcome == INFEASIBLE:
            return bound
        self.proof.multipliers.take_duals()
        self.proof.multipliers.refine(True)
        return max(bound, self.proof.derive(self.domain.bound))

    def fix_by_reduced_costs(self) -> Flag:
        """Propagate the latest proof. Returns False if that leaves no point."""
        return self.cutoff.value == inf or (self.domain.propagate_row(DRAFT) and self.domain.propagate())
