"""Conjugate gradients on the normal equations, preconditioned by a basis of maximum weight."""

import numpy as np

from lpcli.linalg.conjugate_gradients import Operator
from lpcli.linalg.lanczos import extreme_eigenvalues
from lpcli.linalg.saddle.iterative import MARGIN, IterativeSolver
from lpcli.linalg.saddle.weighted_basis import WeightedBasis
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system.deadline import Deadline

MOST_TRIAL_ITERATIONS = 300  # with the diagonal, or a basis as the greedy choice left it: then exchanges are cheaper
MOST_PASSES = 3  # of exchanges for one Θ
FEW_EXCHANGES = 0.02  # of the rows: after a pass with no more, another would change little
# With a basis the error falls on the smallest dual slacks, not on Ax = g for which the tolerance was meant.
BASIS_MARGIN = MARGIN / 10
ROUNDING = 1e-10  # of the right-hand side: an error below this is no fault of the basis


class BasisPreconditionedSolver(IterativeSolver):
    """With D = √Θ and T = D_B⁻¹B⁻¹, the matrix TAΘAᵀTᵀ is I + WWᵀ, where W = TND_N. If B has maximum weight, its
    condition number is at most ‖B⁻¹A‖²_F whatever D is (Monteiro, O'Neal and Tsuchiya 2004).

    `greedy` builds that basis anew for each Θ. The bound can be 1e16, so if a solve then fails, columns are exchanged
    to bring W down. Without `greedy` the diagonal serves while it suffices, and one basis is then kept and improved.
    """

    def __init__(self, A: SparseMatrix, deadline: Deadline, greedy: bool, fixed_tolerance: float | None = None) -> None:
        super().__init__(A, deadline, fixed_tolerance)
        self.greedy = greedy
        self.uses_basis = greedy
        self.basis = WeightedBasis(A, deadline)
        self.squares = A.with_values(np.square(A.data))
        self.exchanges, self.has_exchanged = 0, False  # since the last log line; and for the present Θ

    def prepare(self) -> None:
        if not self.uses_basis:
            return
        if self.greedy:
            self.basis.empty()
        self.basis.offer(np.sqrt(self.theta), greedy=True)
        self._settle_basis(with_exchanges=not self.greedy)

    def approximate(self, f: Reals, g: Reals, tolerance: float) -> tuple[Reals, Reals]:
        if not self.uses_basis:
            if (y := self._by_diagonal(self.normal_rhs(f, g), tolerance)) is not None:
                return self.x_from(y, f), y
            self.uses_basis = True
            self.prepare()
        if not (self.has_exchanged or self.fixed_tolerance):
            x, y = self._by_basis(f, g, tolerance, MOST_TRIAL_ITERATIONS)
            allowed = max(BASIS_MARGIN * tolerance, ROUNDING * np.abs(f).max(initial=0.0))
            if np.all(np.abs(self.left_of_f(f, x, y)) <= allowed):
                return x, y
            self._settle_basis(with_exchanges=True)
        return self._by_basis(f, g, tolerance, self.most_iterations)

    def quantities(self) -> dict[str, float | str]:
        exchanges, self.exchanges = self.exchanges, 0
        return super().quantities() | {"exchanges": exchanges}

    def preconditioned(self, v: Reals) -> Reals:
        """(I + WWᵀ)v"""
        return v + self._to_basis(self.A.times(self.nonbasic_theta * self.A.transposed_times(self._from_basis(v))))

    def preconditioned_condition(self) -> float:
        if self.uses_basis:
            least, largest = extreme_eigenvalues(self.preconditioned, self.is_real, self.deadline)
            return largest / max(least, 1.0)  # below which only rounding can take it
        least, largest = extreme_eigenvalues(self._scaled_by_diagonal()[0], self.A.row_lengths() > 0, self.deadline)
        return largest / least if least > 0 else np.inf

    def _settle_basis(self, with_exchanges: bool) -> None:
        weights, self.has_exchanged = np.sqrt(self.theta), with_exchanges
        for _ in range(MOST_PASSES if with_exchanges else 0):
            self.basis.offer(weights, greedy=False)
            self.exchanges += self.basis.exchanges
            if self.basis.exchanges <= FEW_EXCHANGES * self.A.rows:
                break
        members = self.basis.members()
        self.is_real = members < self.A.columns
        self.basic = members[self.is_real]
        self.weights = reals(self.A.rows, np.inf)  # D_B; infinite for a placeholder, which takes it out of T
        self.weights[self.is_real] = weights[self.basic]
        self.nonbasic_theta = self.theta.copy()
        self.nonbasic_theta[self.basic] = 0.0

    def _scaled_by_diagonal(self) -> tuple[Operator, Reals]:
        """The normal matrix with ones on its diagonal, and the factors that make it so."""
        diagonal = self.squares.times(self.theta)
        scale = 1 / np.sqrt(np.where(diagonal > 0, diagonal, 1.0))
        return lambda v: scale * self.normal(scale * v), scale

    def _by_diagonal(self, rhs: Reals, tolerance: float) -> Reals | None:
        operator, scale = self._scaled_by_diagonal()
        limit, allowed = min(MOST_TRIAL_ITERATIONS, self.A.rows), MARGIN * tolerance
        v, has_ended = self.iterate(operator, scale * rhs, scale * allowed, limit)
        suffices = has_ended if self.fixed_tolerance else np.all(np.abs(rhs - self.normal(scale * v)) <= allowed)
        return scale * v if suffices else None

    def _by_basis(self, f: Reals, g: Reals, tolerance: float, limit: int) -> tuple[Reals, Reals]:
        """Start from the y that makes x_B zero. The basic part of x then comes from Ax = g, so that this equation holds
        whatever error the iteration leaves.
        """
        f_basic = reals(self.A.rows)
        f_basic[self.is_real] = f[self.basic]
        y = self.basis.solve(f_basic, True)
        rhs = self._to_basis(g - self.A.times(self.nonbasic_theta * (self.A.transposed_times(y) - f)))
        allowed = BASIS_MARGIN * tolerance * np.where(self.is_real, self.weights, 0.0)
        y += self._from_basis(self.iterate(self.preconditioned, rhs, allowed, limit)[0])
        x = self.nonbasic_theta * (self.A.transposed_times(y) - f)
        x[self.basic] = self.basis.solve(g - self.A.times(x), False)[self.is_real]
        return x, y

    def _to_basis(self, vector: Reals) -> Reals:
        """T · vector"""
        return self.basis.solve(vector, False) / self.weights

    def _from_basis(self, vector: Reals) -> Reals:
        """Tᵀ · vector"""
        return self.basis.solve(vector / self.weights, True)
