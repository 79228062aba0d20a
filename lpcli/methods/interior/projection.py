"""Orthogonal projection on the null space of AX."""

import numpy as np

from lpcli.linalg.saddle.regularised import Regularised
from lpcli.linalg.saddle.solver import SaddleSolver
from lpcli.methods.interior.line_search import to_boundary
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import SparseMatrix

SOLVE_ACCURACY = 1e-6  # of a projection, relative to μ
ROUNDING = 1e-13  # no solve is asked to be better than this
HARMFUL = 1e4  # times what was asked: a solve this far off would lose Ax = b
DISTORTION = 1e-2  # the share of a projection that the regularisation may falsify; the proofs have more to spare
MOST_CORRECTIONS = 50  # each undoes it for about one group of large variables


class Projector:
    def __init__(self, A: SparseMatrix, b: Reals, solver: SaddleSolver, size: float) -> None:
        self.A, self.b, self.solver = A, b, Regularised(solver, size)

    def scale_by(self, x: Reals, mu: float) -> None:
        """Dividing X² by μ changes no projection, and gives the solver the weights it meets on the central path."""
        self.x, self.mu = x.copy(), mu
        self.tolerance = max(SOLVE_ACCURACY * min(mu, 1.0), ROUNDING)
        self.solver.factor(mu / (x * x))

    def project(self, v: Reals) -> tuple[Reals, Reals]:
        """The projection v − XAᵀw, and w."""
        d, w = self._damped(v)
        if norm(d * self._damping()) <= DISTORTION * norm(d):
            return d, w
        return self._undamped(d, w)

    def back_onto_rows(self, x: Reals) -> Reals:
        """x, less what rounding has added to Ax − b."""
        change, _ = self.solve(reals(self.A.columns), self.b - self.A.times(x))
        return x + min(1.0, to_boundary(change / x) / 2) * change

    def solve(self, f: Reals, g: Reals) -> tuple[Reals, Reals]:
        """Solve the saddle system for x and y, with Θ = X²/μ."""
        x, y = reals(self.A.columns), reals(self.A.rows)
        self.solver.solve(f, g, x, y, self.tolerance, HARMFUL * self.tolerance)
        return x, y

    def _damping(self) -> Reals:
        """The regularisation ρ over each variable's own curvature."""
        return self.solver.rho / self.solver.curvature

    def _damped(self, v: Reals) -> tuple[Reals, Reals]:
        """What one solve gives: d in the null space, and w, with (1 + damping) d = v − XAᵀw."""
        change, y = self.solve(-self.mu * v / self.x, reals(self.A.rows))
        return change / self.x, -y / self.mu

    def _undamped(self, damped: Reals, w: Reals) -> tuple[Reals, Reals]:
        """The projection minimises ½‖d‖² − vᵀd on the null space. Conjugate gradients find it, with the damped one as
        their preconditioner (Gould, Hribar and Nocedal 2001). `left` is v − XAᵀw − d.
        """
        d, direction = reals(len(damped)), damped
        left = damped * (1 + self._damping())
        energy = float(np.sum(left * damped))
        for _ in range(MOST_CORRECTIONS):
            step = energy / np.sum(direction * direction)
            d += step * direction
            damped, more = self._damped(left - step * direction)
            left, w = damped * (1 + self._damping()), w + more
            if norm(left) <= DISTORTION * norm(d):
                break
            previous, energy = energy, float(np.sum(left * damped))
            direction = damped + energy / previous * direction
        return d, w


def norm(v: Reals) -> float:
    return float(np.sqrt(np.sum(v * v)))
