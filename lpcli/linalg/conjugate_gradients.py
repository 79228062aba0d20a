"""The method of conjugate gradients (Hestenes and Stiefel 1952)."""

from collections.abc import Callable

import numpy as np

from lpcli.linalg.vectors import dot
from lpcli.numeric.arrays import Reals, reals
from lpcli.system.deadline import Deadline

Operator = Callable[[Reals], Reals]

ROUNDING = 1e-15  # a residual that has fallen to this share of the right-hand side is no longer the true one


def conjugate_gradients(
    operator: Operator, rhs: Reals, allowed: Reals, most_iterations: int, deadline: Deadline, share: float | None = None
) -> tuple[Reals, int]:
    """Solve a positive definite system until no residual exceeds its entry of `allowed`, or their norm has fallen to
    this `share` of the right-hand side's. Returns the iterations too.
    """
    x, residual = reals(len(rhs)), rhs.copy()
    direction, energy = residual.copy(), dot(residual, residual)
    least_energy = (share or ROUNDING) ** 2 * energy
    for iteration in range(most_iterations):
        if not energy > least_energy or np.all(np.abs(residual) <= allowed):
            return x, iteration
        deadline.check()
        image = operator(direction)
        if not (curvature := dot(direction, image)) > 0:
            return x, iteration
        x += energy / curvature * direction
        residual -= energy / curvature * image
        previous, energy = energy, dot(residual, residual)
        direction = residual + energy / previous * direction
    return x, most_iterations


class ConjugateDirections:
    """Conjugate gradients on a dense matrix that remember their directions.

    Rounding soon spoils the short recurrence on an ill-conditioned matrix, so each new direction is made conjugate to
    all before it. Those also serve the next right-hand side, so a matrix of order m takes m iterations in all.
    """

    def __init__(self, matrix: Reals, deadline: Deadline) -> None:
        self.matrix, self.deadline = matrix, deadline
        self.directions, self.images = np.empty_like(matrix), np.empty_like(matrix)  # by rows, of unit curvature
        self.iterations = 0

    def solve(self, rhs: Reals, tolerance: float, share: float | None = None) -> Reals:
        """It stops as `conjugate_gradients` does."""
        least_energy = (share or 0.0) ** 2 * (rhs @ rhs)
        lengths = self.directions[: self.iterations] @ rhs
        x, residual = lengths @ self.directions[: self.iterations], rhs - lengths @ self.images[: self.iterations]
        while self.iterations < len(rhs) and np.abs(residual).max() > tolerance and residual @ residual > least_energy:
            self.deadline.check()
            direction = residual / self.matrix.diagonal()
            for _ in range(2):  # twice is enough (Kahan)
                direction -= (self.images[: self.iterations] @ direction) @ self.directions[: self.iterations]
            image = self.matrix @ direction
            if not (curvature := direction @ image) > 0:
                break
            direction, image = direction / np.sqrt(curvature), image / np.sqrt(curvature)
            self.directions[self.iterations], self.images[self.iterations] = direction, image
            self.iterations += 1
            length = direction @ residual
            x, residual = x + length * direction, residual - length * image
        return x
