"""Dixon's p-adic lifting (1982): the solution of Bx = b in integers modulo pᵏ, one digit at a time.

    xₖ = B⁻¹r mod p        r ← (r − B xₖ)/p

Each digit costs one solve with the same modular factors, however long the numbers become.
"""

import cython
import numpy as np

from lpcli.numeric.arrays import offsets
from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.linalg.exact.modular import ModularLu, whole
    from lpcli.numeric.arrays import Index, Indices, Offset, Offsets
    from lpcli.numeric.sparse import SparseMatrix


class Lifting:
    """Digit k of an entry in row i of B stands in row k·size + i of `B`, and likewise in `residual`.

    Column k of `b` holds digit k of the right-hand side.
    """

    def __init__(self, factors: ModularLu, B: SparseMatrix, b: SparseMatrix) -> None:
        self.factors, self.B, self.b, self.size = factors, B, b, factors.size
        self.steps: Index = 0
        self.residual: Offsets = offsets(B.rows + self.size)
        self.scratch: Offsets = offsets(self.size)

    def next_digits(self, count: Index, deadline: Deadline) -> np.typing.NDArray[np.int32]:
        """One row for each further digit of x."""
        digits = np.zeros((count, self.size), np.int32)
        for k in range(count):
            deadline.check()
            self.step(digits[k])
        return digits

    def step(self, digit: Indices) -> None:
        if self.steps < self.b.columns:
            for p in range(self.b.start[self.steps], self.b.start[self.steps + 1]):
                self.residual[self.b.index[p]] += whole(self.b.value[p])
        self.steps += 1
        for i in range(self.size):
            self.scratch[i] = self.residual[i]
        self.factors.solve(self.scratch, digit)
        for j in range(self.size):
            weight: Offset = digit[j]
            for p in range(self.B.start[j], self.B.start[j + 1]):
                self.residual[self.B.index[p]] -= weight * whole(self.B.value[p])
        self.divide_residual()

    def divide_residual(self) -> None:
        """Its lowest digits are now multiples of p, and carry into the next."""
        for i in range(self.size):
            self.residual[self.size + i] += self.residual[i] // self.factors.prime
        for i in range(len(self.residual)):
            self.residual[i] = self.residual[self.size + i] if i < self.B.rows else 0
