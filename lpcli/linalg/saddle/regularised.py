"""Keep the weights Θ within what the arithmetic can hold."""

import numpy as np

from lpcli.linalg.saddle.solver import SaddleSolver
from lpcli.numeric.arrays import Reals

# ρ is added to Θ⁻¹, so that no column outweighs the others too far. It also slows any variable that has far to go,
# so it is raised only when a solve fails, and sinks again.
LEAST_REGULARISATION = 1e-16
MOST_REGULARISATION = 1e-8
STRENGTHEN = 100.0
WEAKEN = 0.5  # in each iteration; faster, and every second one would fail and factor twice


class Regularised:
    """A solver for Θ⁻¹ = curvature + ρ. `unit` is the size of the variables' unit, where that is not 1."""

    def __init__(self, solver: SaddleSolver, unit: float = 1.0) -> None:
        self.solver = solver
        self.rho, self.most = LEAST_REGULARISATION, MOST_REGULARISATION * unit**2

    def factor(self, curvature: Reals) -> None:
        self.curvature = np.asarray(curvature)
        self.rho = max(WEAKEN * self.rho, LEAST_REGULARISATION)
        self._factor()

    def solve(self, f: Reals, g: Reals, x: Reals, y: Reals, tolerance: float, harmful: float) -> None:
        """Solve the saddle system, and raise the regularisation for as long as the residual is `harmful`."""
        while not self.solver.solve(f, g, x, y, tolerance) <= harmful and self.rho < self.most:
            self.rho *= STRENGTHEN
            self._factor()

    def _factor(self) -> None:
        theta = self.curvature + self.rho
        self.solver.factor(np.reciprocal(theta, out=theta))
