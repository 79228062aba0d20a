"""A solver that also logs how badly conditioned its systems are."""

import numpy as np

from lpcli.linalg.lanczos import extreme_eigenvalues
from lpcli.linalg.saddle.iterative import IterativeSolver
from lpcli.linalg.saddle.preconditioned import BasisPreconditionedSolver
from lpcli.linalg.saddle.solver import SaddleSolver
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system.deadline import Deadline

INVERSE_ACCURACY = 1e-6  # of a solve for the least eigenvalue: far more than its two digits need


class ConditionLogger(SaddleSolver):
    """The least eigenvalue of AΘAᵀ is found as the largest of its inverse. A factor would lose it to cancellation once
    the condition number passes 1e16, so the inverse is applied through a weighted basis, which takes no part in the
    solve. Rows that depend on others are left out.
    """

    def __init__(self, solver: SaddleSolver, A: SparseMatrix, deadline: Deadline) -> None:
        self._solver, self._deadline = solver, deadline
        self._probe = BasisPreconditionedSolver(A, deadline, greedy=False, fixed_tolerance=INVERSE_ACCURACY)
        self._probe.uses_basis = True
        self._theta = reals(A.columns, 1.0)
        self._is_factored = False

    def factor(self, theta: Reals) -> None:
        self._theta, self._is_factored = np.array(theta), True
        self._solver.factor(theta)

    def solve(self, f: Reals, g: Reals, x: Reals, y: Reals, tolerance: float) -> float:
        return self._solver.solve(f, g, x, y, tolerance)

    def dual_residual(self) -> Reals | None:
        return self._solver.dual_residual()

    def end_predictor(self) -> None:
        self._solver.end_predictor()

    def quantities(self) -> dict[str, float | str]:
        """The figures of the latest Θ, which led to the iterate that is logged."""
        theta, figures = self._theta, self._solver.quantities()
        figures["condition"] = self._condition()
        if self._is_factored and isinstance(self._solver, IterativeSolver):
            figures["preconditioned_condition"] = self._solver.preconditioned_condition()
        figures["weight_condition"] = float(theta.max() / theta.min()) if len(theta) else 1.0
        return figures

    def _condition(self) -> float:
        probe, no_f = self._probe, reals(len(self._theta))
        probe.factor(self._theta)
        rows = np.ones(probe.A.rows, bool)
        rows[probe.basis.members()[~probe.is_real] - probe.A.columns] = False
        _, largest = extreme_eigenvalues(probe.normal, rows, self._deadline, only_largest=True)
        _, inverse = extreme_eigenvalues(lambda g: probe.approximate(no_f, g, 0.0)[1], rows, self._deadline, True)
        return largest * inverse
