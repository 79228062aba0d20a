"""The iteration: a step T of PDHG (Chambolle and Pock 2011), reflected and drawn towards an anchor (Lu and Yang 2024).

    x⁺ = the projection on the column bounds of x − τ(c − Aᵀy)
    y⁺ = the proximal step from y against the row bounds, at the activities A(2x⁺ − x)
    z ← w (2z⁺ − z) + (1 − w) z₀        for z = (x, y), with w = k/(k + 1) in the kth iteration from the anchor z₀

Each side takes one pass over the matrix, which does all its vector arithmetic too.
"""

import cython
import numpy as np

from lpcli.numeric.arrays import reals

if not cython.compiled:
    from lpcli.linalg.sliced import Pass, SlicedMatrix
    from lpcli.numeric.arrays import Flag, Index, Offset, Reals
    from lpcli.system.thread_pool import ThreadPool


def drawn_in(anchor: float, reflection: float, w: float) -> float:
    return anchor + w * (reflection - anchor)


class Side(Pass):
    """The primal or the dual half of the iterate.

    `latest` is what the other side multiplies: y itself, but of x only the reflection 2x⁺ − x. That saves a vector, as
    x follows from it. A step that `is_kept` leaves z⁺ in `image`, and z⁺ − z in `change`.
    """

    def __init__(self, matrix: SlicedMatrix, pool: ThreadPool, lower: Reals, upper: Reals, start: Reals) -> None:
        super().__init__(matrix, pool)
        self.lower, self.upper = lower, upper
        self.latest: Reals = np.array(start)
        self.anchor: Reals = np.array(start)
        self.image: Reals = np.array(start)
        self.change: Reals = reals(matrix.lines)

    def take_step(self, size: float, weight: float, is_kept: Flag) -> None:
        self.size, self.weight, self.is_kept = size, weight, is_kept
        self.pool.share(self)

    def keep(self, k: Index, value: float, image: float) -> None:
        self.image[k], self.change[k] = image, image - value

    def anchor_at(self, point: Reals) -> None:
        for k in range(self.matrix.lines):
            self.latest[k] = self.anchor[k] = point[k]


class PrimalSide(Side):
    def __init__(
        self, matrix: SlicedMatrix, pool: ThreadPool, lower: Reals, upper: Reals, start: Reals, c: Reals
    ) -> None:
        super().__init__(matrix, pool, lower, upper, start)
        self.c = c

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        tau, w = self.size, self.weight
        if self.is_kept:
            for j in range(first, end):
                x = drawn_in(self.anchor[j], self.latest[j], w)
                self.keep(j, x, self.projected(j, x, tau, self.products[shift + j]))
        for j in range(first, end):
            x = drawn_in(self.anchor[j], self.latest[j], w)
            self.latest[j] = 2.0 * self.projected(j, x, tau, self.products[shift + j]) - x

    def projected(self, j: Index, x: float, tau: float, product: float) -> float:
        image: float = min(max(x - tau * (self.c[j] - product), self.lower[j]), self.upper[j])
        return image


class DualSide(Side):
    def __init__(self, matrix: SlicedMatrix, pool: ThreadPool, lower: Reals, upper: Reals, start: Reals) -> None:
        super().__init__(matrix, pool, lower, upper, start)
        self.activity: Reals = reals(matrix.lines)  # A(2x⁺ − x) in the step that was kept

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        sigma, w = self.size, self.weight
        if self.is_kept:
            for i in range(first, end):
                self.activity[i] = self.products[shift + i]
                self.keep(i, self.latest[i], self.proximal(i, sigma, self.activity[i]))
        for i in range(first, end):
            reflection = 2.0 * self.proximal(i, sigma, self.products[shift + i]) - self.latest[i]
            self.latest[i] = drawn_in(self.anchor[i], reflection, w)

    def proximal(self, i: Index, sigma: float, activity: float) -> float:
        """The step against the lower bound if that ends above zero, against the upper if that ends below, or zero."""
        against_lower = self.latest[i] + sigma * (self.lower[i] - activity)
        against_upper = self.latest[i] + sigma * (self.upper[i] - activity)
        y: float = min(max(against_lower, 0.0), against_upper)
        return y


class Halpern:
    """The Halpern iteration on both sides. `age` counts the iterations since the anchor was set."""

    def __init__(self, primal: PrimalSide, dual: DualSide) -> None:
        self.primal, self.dual = primal, dual
        primal.vector, dual.vector = dual.latest, primal.latest
        self.age: Offset = 0

    def advance(self, iterations: Index, tau: float, sigma: float) -> None:
        """Take steps, and keep the last. x is drawn in a step late, and so with the weight of the step before."""
        with cython.nogil:
            for k in range(1, iterations + 1):
                self.age += 1
                self.primal.take_step(tau, (self.age - 1.0) / self.age, k == iterations)
                self.dual.take_step(sigma, self.age / (self.age + 1.0), k == iterations)

    def restart(self, primal: Reals, dual: Reals) -> None:
        self.primal.anchor_at(primal)
        self.dual.anchor_at(dual)
        self.age = 0
