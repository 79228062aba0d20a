"""Solve by a factorisation, and refine while the residual asks for it."""

import cython

from lpcli.numeric.arrays import reals
from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.linalg.cholesky.factor import SymmetricFactor
    from lpcli.linalg.parallel_vectors import ParallelVectors
    from lpcli.linalg.saddle.passes import Passes
    from lpcli.linalg.saddle.reduced import ReducedMatrix
    from lpcli.linalg.saddle.solver import SaddleSolver
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.sparse import SparseMatrix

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
        self.rows, self.columns = A.rows, A.columns
        self.matrix, self.factorisation, self.deadline = matrix, factorisation, deadline
        size, pool = matrix.lower.rows, matrix.queue.pool
        self.passes = Passes(A, matrix.kept_columns, matrix.position, pool)
        self.vectors = ParallelVectors(max(size + factorisation.spare, A.columns), pool)
        self.size: Index = size
        self.excess: Reals = reals(size + factorisation.spare)
        self.zeros: Reals = reals(max(A.rows, A.columns))
        self.history: list[tuple[Reals, Reals, Reals]] = []  # corrections of x and y, and their orthogonal images
        self.squares: Reals = reals(MOST_REFINEMENTS)  # of the lengths of those images

    def factor(self, theta: Reals) -> None:
        self.deadline.spend(self.work)
        self.theta = theta
        self.matrix.assemble(theta)
        self.factorisation.factor(self.matrix.lower, self.matrix.scale)

    def solve(self, f: Reals, g: Reals, x: Reals, y: Reals, tolerance: float) -> float:
        self.passes.reduce(self.theta, f, g, self.excess)
        self.factorisation.solve(self.excess)
        error = self.passes.expand(self.theta, f, g, x, y, self.excess)
        step: Index = 0
        slow_steps: Index = 0
        while error > tolerance and step < MOST_REFINEMENTS and slow_steps < 2:
            self.deadline.check()
            self.refine(step, x, y)
            previous, error = error, self.vectors.largest(self.excess[: self.size])
            slow_steps = slow_steps + 1 if error > SLOW_PROGRESS * previous else 0
            step += 1
        return error

    def quantities(self) -> dict[str, float | str]:
        return self.factorisation.quantities()

    def refine(self, step: Index, x: Reals, y: Reals) -> None:
        """Solve for the excess, and take off the best multiple of what that adds to the earlier corrections."""
        if step == len(self.history):
            self.history.append((reals(self.columns), reals(self.rows), reals(len(self.excess))))
        dx: Reals = self.history[step][0]
        dy: Reals = self.history[step][1]
        image: Reals = self.history[step][2]
        self.vectors.set_multiple(1.0, self.excess, image)
        self.factorisation.solve(image)
        self.passes.expand(self.theta, self.zeros, self.zeros, dx, dy, image)
        for earlier in range(step):
            self.subtract(earlier, image, dx, dy)
        self.squares[step] = self.vectors.dot(image[: self.size], image)
        self.subtract(step, self.excess, x, y)

    def subtract(self, step: Index, image: Reals, x: Reals, y: Reals) -> None:
        """Take from x and y the multiple of a correction that leaves their image orthogonal to its own."""
        own: Reals = self.history[step][2][: self.size]
        multiple = -self.vectors.dot(own, image) / self.squares[step] if self.squares[step] > 0.0 else 0.0
        self.vectors.add_multiple(multiple, own, image)
        self.vectors.add_multiple(multiple, self.history[step][0], x)
        self.vectors.add_multiple(multiple, self.history[step][1], y)
