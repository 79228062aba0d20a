"""What the iterative solvers have in common."""

import numpy as np

from lpcli.linalg.conjugate_gradients import Operator, conjugate_gradients
from lpcli.linalg.saddle.solver import SaddleSolver
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system.deadline import Deadline

MOST_ROUNDS = 4  # each solves for the true residual of the one before, which the iteration itself loses sight of
# A caller's tolerance is the most that it can bear. A factorisation stays far below it, but CG would stop right there,
# which can double the interior iterations. So CG aims at this share of it.
MARGIN = 1e-3
SPARE_ITERATIONS = 200  # beyond twice the rows, which would be ample without rounding


class IterativeSolver(SaddleSolver):
    """A subclass writes `prepare` and `approximate`, and counts its `iterations`.

    With a `fixed_tolerance`, each solve is one run of conjugate gradients, until the residual has fallen to that share
    of the right-hand side. What the caller asks for is then ignored.
    """

    def __init__(self, A: SparseMatrix, deadline: Deadline, fixed_tolerance: float | None = None) -> None:
        self.A, self.deadline, self.fixed_tolerance = A, deadline, fixed_tolerance
        self.iterations, self.most_iterations = 0, 2 * A.rows + SPARE_ITERATIONS
        self._predictor_iterations: int | None = None

    def prepare(self) -> None:
        """Get ready for the new `theta`."""
        raise NotImplementedError

    def approximate(self, f: Reals, g: Reals, tolerance: float) -> tuple[Reals, Reals]:
        raise NotImplementedError

    def preconditioned_condition(self) -> float:
        """An estimate of the condition number of the matrix that the conjugate gradients work on."""
        raise NotImplementedError

    def factor(self, theta: Reals) -> None:
        self.theta = np.array(theta)
        self.prepare()

    def solve(self, f: Reals, g: Reals, x: Reals, y: Reals, tolerance: float) -> float:
        f, g = np.asarray(f), np.asarray(g)
        if self.fixed_tolerance:
            np.asarray(x)[: len(f)], np.asarray(y)[:] = self.approximate(f, g, 0.0)
            self._dual_residual = self.left_of_f(f, x, y)
            return 0.0  # so that no caller makes up for the error that the user has chosen
        best_x, best_y, error = reals(len(f)), reals(len(g)), np.inf
        self._dual_residual, left_f, left_g = f, f, g
        for _ in range(MOST_ROUNDS):
            more_x, more_y = self.approximate(left_f, left_g, tolerance)
            new_x, new_y = best_x + more_x, best_y + more_y
            left_f, left_g = self.left_of_f(f, new_x, new_y), g - self.A.times(new_x)
            new_error = float(np.abs(np.concatenate((left_f, left_g))).max(initial=0.0))
            if not new_error < error:
                break
            best_x, best_y, error, self._dual_residual = new_x, new_y, new_error, left_f
            if error <= tolerance:
                break
        np.asarray(x)[: len(f)], np.asarray(y)[:] = best_x, best_y
        return error

    def dual_residual(self) -> Reals:
        return self._dual_residual

    def end_predictor(self) -> None:
        self._predictor_iterations = self.iterations

    def quantities(self) -> dict[str, float | str]:
        """The iterations since the last call."""
        total, predictor = self.iterations, self._predictor_iterations
        self.iterations, self._predictor_iterations = 0, None
        predictor = total if predictor is None else predictor
        return {"cg_iterations": total, "cg_predictor": predictor, "cg_corrector": total - predictor}

    def iterate(self, operator: Operator, rhs: Reals, allowed: Reals, limit: int) -> tuple[Reals, bool]:
        """Run conjugate gradients, and count them. Also returns whether they ended before the limit."""
        solution, iterations = conjugate_gradients(operator, rhs, allowed, limit, self.deadline, self.fixed_tolerance)
        self.iterations += iterations
        return solution, iterations < limit

    def left_of_f(self, f: Reals, x: Reals, y: Reals) -> Reals:
        return np.asarray(f) + np.asarray(x)[: len(f)] / self.theta - self.A.transposed_times(y)

    def normal(self, y: Reals) -> Reals:
        """AΘAᵀy"""
        return self.A.times(self.theta * self.A.transposed_times(y))

    def normal_rhs(self, f: Reals, g: Reals) -> Reals:
        """The right-hand side of AΘAᵀy = g + AΘf."""
        return g + self.A.times(self.theta * f)

    def x_from(self, y: Reals, f: Reals) -> Reals:
        return self.theta * (self.A.transposed_times(y) - f)
