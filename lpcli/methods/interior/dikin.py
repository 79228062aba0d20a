"""Affine scaling from a strictly feasible point: on the primal problem, and on its dual.

Each step goes along the steepest direction within the largest ellipsoid of the form ‖X⁻¹Δx‖ ≤ 1, a share `damping` of
the way to the boundary. Up to a share of 2/3 both converge, degenerate or not (Tsuchiya and Muramatsu 1995).
"""

from collections.abc import Iterator

import numpy as np

from lpcli.core.status import Failed
from lpcli.methods.interior.line_search import to_boundary
from lpcli.methods.interior.method import Quantities
from lpcli.methods.interior.primal_scaling import Augmented, Iterate, PrimalScalingMethod, resynchronised
from lpcli.methods.interior.projection import Projector
from lpcli.numeric.arrays import Reals, reals


class FeasibleAffineScaling(PrimalScalingMethod):
    """One side of an iterate is feasible. The other is a least-squares estimate, shown without its negative entries."""

    patience = 100

    def step_along(self, rates: Reals) -> float:
        """`rates` are the relative changes of the variables that must stay positive."""
        if not 0 < (longest := to_boundary(rates)) < np.inf:
            raise Failed("no step improves the objective")
        return self.task.number("damping") * longest

    def figures(self, objective: float, residual: Reals, terms: Reals) -> Quantities:
        """The objective and the relative residual of the side that stays feasible, in the augmented problem."""
        return {
            "augmented_objective": self.monitor.sign * self.form.objective(objective),
            "augmented_residual": float(np.abs(residual).max() / terms.max()),
        }


class PrimalAffineScaling(FeasibleAffineScaling):
    """Dikin (1967): Δx = −X P X c, where P projects on the null space of AX."""

    def descend(self, problem: Augmented) -> Iterator[Iterate]:
        A, b, c = problem.A, problem.b, problem.c
        projector, sizes = Projector(A, b, self.analyse(A), problem.size), A.magnitudes()
        x, y = reals(A.columns, 1.0), problem.first_duals()
        while True:
            s = c - A.transposed_times(y)  # on Ax = b as good as c, and free of its cancellation
            mu = float(np.mean(np.abs(x * s)))
            projector.scale_by(x, mu)
            d, w = projector.project(x * s / mu)
            y = y + mu * w
            figures = self.figures(float(np.sum(c * x)), b - A.times(x), sizes.times(x))
            yield Iterate(x, y, np.maximum(c - A.transposed_times(y), 0.0), figures)

            x = projector.back_onto_rows(x * (1 - self.step_along(-d) * d))


class DualAffineScaling(FeasibleAffineScaling):
    """Adler, Resende, Veiga and Karmarkar (1989): Δy = (AS⁻²Aᵀ)⁻¹b and Δs = −AᵀΔy, with the estimate x = −S⁻²Δs."""

    def descend(self, problem: Augmented) -> Iterator[Iterate]:
        A, b, c = problem.A, problem.b, problem.c
        projector, sizes = Projector(A, b, self.analyse(A), problem.size), A.magnitudes()
        x, y = reals(A.columns, 1.0), problem.first_duals()
        s = c - A.transposed_times(y)
        while True:
            mu = float(np.mean(np.abs(x * s)))
            projector.scale_by(mu / s, mu)
            x, dy = projector.solve(reals(A.columns), b)
            residual, terms = c - A.transposed_times(y) - s, np.abs(c) + sizes.transposed_times(np.abs(y))
            yield Iterate(np.maximum(x, 0.0), y, s, self.figures(float(np.sum(b * y)), residual, terms))

            ds = -A.transposed_times(dy)
            step = self.step_along(ds / s)
            y = y + step * dy
            s = resynchronised(s + step * ds, c - A.transposed_times(y))
