"""SciPy's SuperLU in place of our own factorisation."""

import numpy as np
import scipy.sparse
from scipy.sparse.linalg import splu

from lpcli.core.status import Failed
from lpcli.linalg.cholesky.factor import SymmetricFactor
from lpcli.numeric.arrays import Reals
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system import memory
from lpcli.system.deadline import Deadline

# SuperLU cannot repair a pivot that cancels, so the diagonal is raised by these shares of itself until none does.
SHIFTS = (0.0, 1e-12, 1e-9, 1e-6)


class SuperLuFactor(SymmetricFactor):
    """LU with threshold pivoting, in the order of columns that was chosen once.

    A diagonal entry is the pivot unless it is below `threshold` times the largest of its column. The matrix is first
    scaled to a diagonal of ones, so rows are exchanged just where cancellation has eaten into a pivot: where Cholesky's
    method, which has no choice, must repair it.
    """

    def __init__(self, deadline: Deadline, threshold: float) -> None:
        self._deadline, self._threshold, self._exchanges, self.spare = deadline, threshold, 0, 0

    def factor(self, lower: SparseMatrix, scale: Reals) -> None:
        self._factors = 1 / np.sqrt(np.abs(scale))
        lower = lower.scaled(self._factors, self._factors)
        triangle = scipy.sparse.csc_array((lower.data, lower.indices, lower.indptr), shape=(lower.rows, lower.rows))
        diagonal = triangle.data[lower.indptr[:-1]]
        matrix = (triangle + triangle.T).tocsc()
        options = {"SymmetricMode": True}
        for shift in SHIFTS:
            matrix.setdiag(diagonal + shift * np.sign(scale))
            try:
                self._lu = self._deadline.wait_for(
                    lambda: splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=self._threshold, options=options)
                )
            except RuntimeError as fault:
                if memory.is_lack(fault):
                    raise MemoryError from fault
                continue  # a pivot is exactly zero
            self._exchanges = int(np.count_nonzero(self._lu.perm_r != self._lu.perm_c))
            return
        raise Failed("SuperLU finds the Newton system singular; try --linsolve chol")

    def solve(self, x: Reals) -> None:
        vector = np.asarray(x)
        vector[:] = self._factors * self._lu.solve(self._factors * vector)

    def quantities(self) -> dict[str, float | str]:
        return {"off_diagonal_pivots": self._exchanges}
