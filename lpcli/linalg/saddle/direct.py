"""Solve by a factorisation, and refine while the residual asks for it."""

import cython

from lpcli.core.arrays import reals
from lpcli.core.deadline import Deadline

if not cython.compiled:
    from math import sqrt

    from lpcli.core.arrays import Index, Reals
    from lpcli.core.sparse import SparseMatrix
    from lpcli.linalg.cholesky.factor import SymmetricFactor
    from lpcli.linalg.saddle.reduced import ReducedMatrix
    from lpcli.linalg.saddle.solver import SaddleSolver
    from lpcli.linalg.vectors import add_multiple, dot, largest, set_multiple

MOST_REFINEMENTS = 10  # each can undo one repaired pivot; a factor that needs more is past helping
SLOW_PROGRESS = 0.8  # two steps running that leave this share of the residual have reached the rounding error


class DirectSolver(SaddleSolver):
    """The factor is regularised and repaired, so it only approximates the system. The generalised conjugate residual
    method (Eisenstat, Elman and Schultz 1983) corrects for that, and never makes the residual larger.
    """

    def __init__(
        self, A: SparseMatrix, matrix: ReducedMatrix, factorisation: SymmetricFactor, deadline: Deadline, work: float
    ) -> None:
        self.work = work  # of a factorisation and the solves that follow it
        self.A = A
        self.matrix = matrix
        self.factorisation = factorisation
        self.deadline = deadline
        self.reduced: Reals = reals(matrix.lower.rows)
        self.residual: Reals = reals(A.columns + A.rows)  # of the first equation, then of the second
        self.history: list[tuple[Reals, Reals]] = []  # corrections, and their orthonormal images under the system

    def factor(self, theta: Reals) -> None:
        self.deadline.spend(self.work)
        self.matrix.assemble(theta)
        self.factorisation.factor(self.matrix.lower, self.matrix.scale)

    def solve(self, f: Reals, g: Reals, x: Reals, y: Reals, tolerance: float) -> float:
        self.approximate(f, g, x, y, self.residual)
        for j in range(self.A.columns):
            self.residual[j] = f[j] - self.residual[j]
        for i in range(self.A.rows):
            self.residual[self.A.columns + i] = g[i] - self.residual[self.A.columns + i]
        error = largest(self.residual)
        step: Index = 0
        slow_steps: Index = 0
        while error > tolerance and step < MOST_REFINEMENTS and slow_steps < 2:
            self.deadline.check()
            self.refine(step, x, y)
            previous, error = error, largest(self.residual)
            slow_steps = slow_steps + 1 if error > SLOW_PROGRESS * previous else 0
            step += 1
        return error

    def approximate(self, f: Reals, g: Reals, x: Reals, y: Reals, image: Reals) -> None:
        """One solve with the factor. `image` is what the system makes of its x and y."""
        with cython.nogil:
            self.matrix.reduce(f, g, self.reduced)
        self.factorisation.solve(self.reduced)
        with cython.nogil:
            self.matrix.expand(self.reduced, f, x, y, image)

    def refine(self, step: Index, x: Reals, y: Reals) -> None:
        """Solve for the residual, and take the best multiple of what that adds to the earlier corrections."""
        columns = self.A.columns
        if step == len(self.history):
            self.history.append((reals(len(self.residual)), reals(len(self.residual))))
        correction: Reals = self.history[step][0]
        image: Reals = self.history[step][1]
        f, g = self.residual[:columns], self.residual[columns:]
        self.approximate(f, g, correction[:columns], correction[columns:], image)
        for earlier in range(step):
            earlier_image: Reals = self.history[earlier][1]
            overlap = dot(image, earlier_image)
            add_multiple(-overlap, earlier_image, image)
            add_multiple(-overlap, self.history[earlier][0], correction)
        norm = sqrt(dot(image, image))
        normaliser = 1.0 / norm if norm > 0.0 else 0.0
        set_multiple(normaliser, image, image)
        set_multiple(normaliser, correction, correction)
        length = dot(image, self.residual)
        add_multiple(-length, image, self.residual)
        add_multiple(length, correction[:columns], x)
        add_multiple(length, correction[columns:], y)
