"""SciPy's SuperLU in place of our own factorisation."""

import numpy as np
import scipy.sparse
from scipy.sparse.linalg import splu

from lpcli.core import memory
from lpcli.core.arrays import Reals
from lpcli.core.deadline import Deadline
from lpcli.core.sparse import SparseMatrix
from lpcli.core.status import Failed
from lpcli.linalg.cholesky.factor import SymmetricFactor

# SuperLU cannot repair a pivot that cancels, so the diagonal is raised by these shares of itself until none does.
SHIFTS = (0.0, 1e-12, 1e-9, 1e-6)


class SuperLuFactor(SymmetricFactor):
    """LU with the pivots on the diagonal, so that the order chosen once is kept."""

    def __init__(self, deadline: Deadline) -> None:
        self._deadline = deadline

    def factor(self, lower: SparseMatrix, scale: Reals) -> None:
        triangle = scipy.sparse.csc_array((lower.data, lower.indices, lower.indptr), shape=(lower.rows, lower.rows))
        diagonal = lower.data[lower.indptr[:-1]]
        matrix = (triangle + triangle.T).tocsc()
        options = {"SymmetricMode": True}
        for shift in SHIFTS:
            matrix.setdiag(diagonal + shift * np.asarray(scale))
            try:
                self._lu = self._deadline.wait_for(
                    lambda: splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=0.0, options=options)
                )
            except RuntimeError as fault:
                if memory.is_lack(fault):
                    raise MemoryError from fault
                continue  # a pivot is exactly zero
            return
        raise Failed("SuperLU finds the Newton system singular; try --linsolve chol")

    def solve(self, x: Reals) -> None:
        vector = np.asarray(x)
        vector[:] = self._lu.solve(vector)
