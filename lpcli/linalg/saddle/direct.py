"""Solve by a factorisation, and refine while the residual asks for it."""

import cython

from lpcli.numeric.arrays import reals
from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.linalg.cholesky.factor import SymmetricFactor
    from lpcli.linalg.saddle.passes import Passes
    from lpcli.linalg.saddle.reduced import ReducedMatrix
    from lpcli.linalg.saddle.solver import SaddleSolver
    from lpcli.linalg.vectors import add_multiple, dot, largest, set_multiple
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.system.thread_pool import Sweep, ThreadPool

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
        self.passes = Passes(A, matrix.kept_columns, pool)
        self.to_factor, self.from_factor = _Permutation(matrix.node, pool), _Permutation(matrix.position, pool)
        self.unknowns: Reals = reals(size)
        self.permuted: Reals = reals(size)
        self.excess: Reals = reals(size)
        self.zeros: Reals = reals(max(A.rows, A.columns))
        self.history: list[tuple[Reals, Reals, Reals]] = []  # corrections of x and y, and their orthogonal images

    def factor(self, theta: Reals) -> None:
        self.deadline.spend(self.work)
        self.passes.set_weights(theta)
        self.matrix.assemble(theta)
        self.factorisation.factor(self.matrix.lower, self.matrix.scale)

    def solve(self, f: Reals, g: Reals, x: Reals, y: Reals, tolerance: float) -> float:
        self.passes.reduce(f, g, self.excess)
        self.solve_reduced(self.excess, y)
        self.passes.expand(self.unknowns, f, g, x, self.excess)
        error = largest(self.excess)
        step: Index = 0
        slow_steps: Index = 0
        while error > tolerance and step < MOST_REFINEMENTS and slow_steps < 2:
            self.deadline.check()
            self.refine(step, x, y)
            previous, error = error, largest(self.excess)
            slow_steps = slow_steps + 1 if error > SLOW_PROGRESS * previous else 0
            step += 1
        return error

    def quantities(self) -> dict[str, float | str]:
        return self.factorisation.quantities()

    def solve_reduced(self, right_hand_side: Reals, y: Reals) -> None:
        """Find the `unknowns` with the factor. The first of them are y."""
        self.to_factor.apply(right_hand_side, self.permuted)
        self.factorisation.solve(self.permuted)
        self.from_factor.apply(self.permuted, self.unknowns)
        set_multiple(1.0, self.unknowns[: self.rows], y)

    def refine(self, step: Index, x: Reals, y: Reals) -> None:
        """Solve for the excess, and take off the best multiple of what that adds to the earlier corrections."""
        if step == len(self.history):
            self.history.append((reals(self.columns), reals(self.rows), reals(len(self.excess))))
        dx: Reals = self.history[step][0]
        dy: Reals = self.history[step][1]
        image: Reals = self.history[step][2]
        self.solve_reduced(self.excess, dy)
        self.passes.expand(self.unknowns, self.zeros, self.zeros, dx, image)
        for earlier in range(step):
            self.subtract(earlier, image, dx, dy)
        self.subtract(step, self.excess, x, y)

    def subtract(self, step: Index, image: Reals, x: Reals, y: Reals) -> None:
        """Take from x and y the multiple of a correction that leaves their image orthogonal to its own."""
        own: Reals = self.history[step][2]
        square = dot(own, own)
        multiple = -dot(own, image) / square if square > 0.0 else 0.0
        add_multiple(multiple, own, image)
        add_multiple(multiple, self.history[step][0], x)
        add_multiple(multiple, self.history[step][1], y)


class _Permutation(Sweep):
    def __init__(self, source: Indices, pool: ThreadPool) -> None:
        super().__init__(len(source), pool)
        self.source = source

    def apply(self, vector: Reals, result: Reals) -> None:
        self.vector, self.result = vector, result
        self.go()

    def over(self, block: Index, first: Index, end: Index) -> None:
        for k in range(first, end):
            self.result[k] = self.vector[self.source[k]]
