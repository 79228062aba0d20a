"""What the iterative solvers have in common."""

import numpy as np

from lpcli.core.arrays import Reals, reals
from lpcli.core.deadline import Deadline
from lpcli.core.sparse import SparseMatrix
from lpcli.linalg.saddle.solver import SaddleSolver

MOST_ROUNDS = 4  # each solves for the true residual of the one before, which the iteration itself loses sight of


class IterativeSolver(SaddleSolver):
    """A subclass writes `prepare` and `approximate`, and counts its `iterations`."""

    def __init__(self, A: SparseMatrix, deadline: Deadline) -> None:
        self.A, self.deadline = A, deadline
        self.iterations = 0

    def prepare(self) -> None:
        """Get ready for the new `theta`."""
        raise NotImplementedError

    def approximate(self, f: Reals, g: Reals, tolerance: float) -> tuple[Reals, Reals]:
        raise NotImplementedError

    def factor(self, theta: Reals) -> None:
        self.theta = np.array(theta)
        self.prepare()

    def solve(self, f: Reals, g: Reals, x: Reals, y: Reals, tolerance: float) -> float:
        f, g = np.asarray(f), np.asarray(g)
        best_x, best_y, error = reals(len(f)), reals(len(g)), np.inf
        left_f, left_g = f, g
        for _ in range(MOST_ROUNDS):
            more_x, more_y = self.approximate(left_f, left_g, tolerance)
            new_x, new_y = best_x + more_x, best_y + more_y
            left_f, left_g = f + new_x / self.theta - self.A.transposed_times(new_y), g - self.A.times(new_x)
            new_error = float(np.abs(np.concatenate((left_f, left_g))).max(initial=0.0))
            if not new_error < error:
                break
            best_x, best_y, error = new_x, new_y, new_error
            if error <= tolerance:
                break
        np.asarray(x)[: len(f)], np.asarray(y)[:] = best_x, best_y
        return error

    def quantities(self) -> dict[str, float | str]:
        """The iterations since the last call."""
        iterations, self.iterations = self.iterations, 0
        return {"cg_iterations": iterations}

    def normal_rhs(self, f: Reals, g: Reals) -> Reals:
        """The right-hand side of AΘAᵀy = g + AΘf."""
        return g + self.A.times(self.theta * f)

    def x_from(self, y: Reals, f: Reals) -> Reals:
        return self.theta * (self.A.transposed_times(y) - f)
