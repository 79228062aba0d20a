"""Conjugate gradients after making the rows orthonormal."""

import numpy as np

from lpcli.core.errors import TooLargeError
from lpcli.linalg.conjugate_gradients import ConjugateDirections
from lpcli.linalg.lu.dependence import Dependence
from lpcli.linalg.saddle.iterative import MARGIN, IterativeSolver
from lpcli.numeric.arrays import Reals, identity, reals
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system.deadline import Deadline

MOST_ROWS = 2000  # an iteration of the method costs rows³, which is then several seconds
MOST_ENTRIES = 20_000_000  # of Q: 160 MB


class OrthogonalSolver(IterativeSolver):
    """With Aᵀ = QR, the constraints become Qᵀx = R⁻ᵀg and the normal matrix QᵀΘQ, whose condition number is at most
    that of Θ however bad A's is. Dependent rows are left out, with y = 0.

    That bound soon grows too large for plain conjugate gradients. Unless `is_plain`, each direction is therefore made
    conjugate to all before it, which costs as much as a factorisation and makes this a direct method in effect.
    """

    def __init__(
        self, A: SparseMatrix, deadline: Deadline, is_plain: bool = False, fixed_tolerance: float | None = None
    ) -> None:
        if A.rows > MOST_ROWS or A.rows * A.columns > MOST_ENTRIES:
            raise TooLargeError(
                f"cg-ortho is dense, and takes at most {MOST_ROWS:,} rows and {MOST_ENTRIES:,} rows × columns; "
                f"this model has {A.rows:,} × {A.columns:,} in standard form. Use --linsolve cg or chol"
            )
        super().__init__(A, deadline, fixed_tolerance)
        self.is_plain = is_plain
        by_rows = A.transpose()
        self.independent = np.delete(identity(A.rows), Dependence(by_rows, deadline, np.inf).dependent)
        self.Q, R = deadline.wait_for(lambda: np.linalg.qr(by_rows.take_columns(self.independent).to_dense()))
        self.R_inverse = deadline.wait_for(lambda: np.linalg.inv(R))
        self.R_size = float(np.abs(R).sum(axis=0).max(initial=1.0))

    def prepare(self) -> None:
        scaled = self.Q * np.sqrt(self.theta)[:, None]
        self.matrix = self.deadline.wait_for(lambda: scaled.T @ scaled)
        self.directions = None if self.is_plain else ConjugateDirections(self.matrix, self.deadline)

    def approximate(self, f: Reals, g: Reals, tolerance: float) -> tuple[Reals, Reals]:
        rhs = g[self.independent] @ self.R_inverse + (self.theta * f) @ self.Q
        v = self._solve(rhs, MARGIN * tolerance / self.R_size)
        y = reals(self.A.rows)
        y[self.independent] = self.R_inverse @ v
        return self.theta * (self.Q @ v - f), y

    def preconditioned_condition(self) -> float:
        """Compute it from the singular values of √Θ Q, which keep twice the digits of the eigenvalues of QᵀΘQ."""
        scaled = self.Q * np.sqrt(self.theta)[:, None]
        return float(self.deadline.wait_for(lambda: np.linalg.cond(scaled))) ** 2 if scaled.size else 1.0

    def _solve(self, rhs: Reals, tolerance: float) -> Reals:
        if self.directions is None:
            return self.iterate(self.matrix.dot, rhs, reals(len(rhs), tolerance), self.most_iterations)[0]
        before = self.directions.iterations
        v = self.directions.solve(rhs, tolerance, self.fixed_tolerance)
        self.iterations += self.directions.iterations - before
        return v
