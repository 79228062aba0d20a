"""Conjugate gradients on the normal equations, preconditioned by a basis of maximum weight."""

import numpy as np

from lpcli.core.arrays import Reals, reals
from lpcli.core.deadline import Deadline
from lpcli.core.sparse import SparseMatrix
from lpcli.linalg.conjugate_gradients import conjugate_gradients
from lpcli.linalg.saddle.iterative import IterativeSolver
from lpcli.linalg.saddle.weighted_basis import WeightedBasis

MOST_DIAGONAL_ITERATIONS = 300  # or as many as there are rows: beyond that a basis is cheaper than the diagonal
MOST_PASSES = 3  # of exchanges for one Θ
FEW_EXCHANGES = 0.02  # of the rows: after a pass with no more, another would change little
SPARE_ITERATIONS = 200  # beyond twice the rows, which would be ample without rounding


class BasisPreconditionedSolver(IterativeSolver):
    """With D = √Θ and T = D_B⁻¹B⁻¹, the matrix TAΘAᵀTᵀ is I + WWᵀ, where W = TND_N. If B has maximum weight, its
    condition number is at most ‖B⁻¹A‖²_F whatever D is (Monteiro, O'Neal and Tsuchiya 2004).

    `greedy` builds that basis anew for each Θ. Otherwise the diagonal serves while it suffices, and one basis is
    then kept and improved.
    """

    def __init__(self, A: SparseMatrix, deadline: Deadline, greedy: bool) -> None:
        super().__init__(A, deadline)
        self.greedy = greedy
        self.uses_basis = greedy
        self.basis = WeightedBasis(A, deadline)
        self.squares = A.with_values(np.square(A.data))

    def prepare(self) -> None:
        if not self.uses_basis:
            return
        weights = np.sqrt(self.theta)
        if self.greedy:
            self.basis.empty()
        self.basis.offer(weights, greedy=True)
        for _ in range(0 if self.greedy else MOST_PASSES):
            self.basis.offer(weights, greedy=False)
            if self.basis.exchanges <= FEW_EXCHANGES * self.A.rows:
                break
        members = self.basis.members()
        self.is_real = members < self.A.columns
        self.basic = members[self.is_real]
        self.weights = reals(self.A.rows, np.inf)  # D_B; infinite for a placeholder, which takes it out of T
        self.weights[self.is_real] = weights[self.basic]
        self.nonbasic_theta = self.theta.copy()
        self.nonbasic_theta[self.basic] = 0.0

    def approximate(self, f: Reals, g: Reals, tolerance: float) -> tuple[Reals, Reals]:
        if not self.uses_basis:
            if (y := self._by_diagonal(self.normal_rhs(f, g), tolerance)) is not None:
                return self.x_from(y, f), y
            self.uses_basis = True
            self.prepare()
        return self._by_basis(f, g, tolerance)

    def preconditioned(self, v: Reals) -> Reals:
        """(I + WWᵀ)v"""
        return v + self._to_basis(self.A.times(self.nonbasic_theta * self.A.transposed_times(self._from_basis(v))))

    def _by_diagonal(self, rhs: Reals, tolerance: float) -> Reals | None:
        diagonal = self.squares.times(self.theta)
        scale = 1 / np.sqrt(np.where(diagonal > 0, diagonal, 1.0))

        def normal(y: Reals) -> Reals:
            return self.A.times(self.theta * self.A.transposed_times(y))

        limit = min(MOST_DIAGONAL_ITERATIONS, self.A.rows)
        v, iterations = conjugate_gradients(
            lambda v: scale * normal(scale * v), scale * rhs, scale * tolerance, limit, self.deadline
        )
        self.iterations += iterations
        return scale * v if np.all(np.abs(rhs - normal(scale * v)) <= tolerance) else None

    def _by_basis(self, f: Reals, g: Reals, tolerance: float) -> tuple[Reals, Reals]:
        """Start from the y that makes x_B zero. The basic part of x then comes from Ax = g, so that this equation holds
        whatever error the iteration leaves.
        """
        f_basic = reals(self.A.rows)
        f_basic[self.is_real] = f[self.basic]
        y = self.basis.solve(f_basic, True)
        rhs = self._to_basis(g - self.A.times(self.nonbasic_theta * (self.A.transposed_times(y) - f)))
        limit = 2 * self.A.rows + SPARE_ITERATIONS
        v, iterations = conjugate_gradients(self.preconditioned, rhs, tolerance * self.weights, limit, self.deadline)
        self.iterations += iterations
        y += self._from_basis(v)
        x = self.nonbasic_theta * (self.A.transposed_times(y) - f)
        x[self.basic] = self.basis.solve(g - self.A.times(x), False)[self.is_real]
        return x, y

    def _to_basis(self, vector: Reals) -> Reals:
        """T · vector"""
        return self.basis.solve(vector, False) / self.weights

    def _from_basis(self, vector: Reals) -> Reals:
        """Tᵀ · vector"""
        return self.basis.solve(vector / self.weights, True)
