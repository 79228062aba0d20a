"""The iteration: a step T of PDHG (Chambolle and Pock 2011), reflected and drawn towards an anchor (Lu and Yang 2024).

    x⁺ = the projection on the column bounds of x − τ(c − Aᵀy)
    y⁺ = the proximal step from y against the row bounds, at the activities A(2x⁺ − x)
    z ← w (2z⁺ − z) + (1 − w) z₀        for z = (x, y), with w = k/(k + 1) in the kth iteration from the anchor z₀

Each side takes one pass over the matrix, which does all its vector arithmetic too.
"""

import cython
import numpy as np

from lpcli.core.arrays import reals

if not cython.compiled:
    from lpcli.core.arrays import Flag, Index, Offset, Reals
    from lpcli.linalg.crew import Crew
    from lpcli.linalg.sliced import Pass, SlicedMatrix


class Side(Pass):
    """The primal or the dual half of the iterate.

    A step that `is_kept` leaves z⁺ in `image`, z⁺ − z in `change`, and the products that it used in `seen`.
    """

    def __init__(self, matrix: SlicedMatrix, crew: Crew, lower: Reals, upper: Reals, start: Reals) -> None:
        super().__init__(matrix, crew)
        self.lower, self.upper = lower, upper
        self.value: Reals = np.array(start)
        self.anchor: Reals = np.array(start)
        self.image: Reals = np.array(start)
        self.change: Reals = reals(matrix.lines)
        self.seen: Reals = reals(matrix.lines)

    def take_step(self, size: float, weight: float, is_kept: Flag) -> None:
        self.size, self.weight, self.is_kept = size, weight, is_kept
        self.crew.share(self)

    def keep(self, k: Index, image: float, product: float) -> None:
        self.image[k], self.change[k], self.seen[k] = image, image - self.value[k], product

    def anchor_at_image(self) -> None:
        for k in range(self.matrix.lines):
            self.value[k] = self.anchor[k] = self.image[k]


class PrimalSide(Side):
    def __init__(self, matrix: SlicedMatrix, crew: Crew, lower: Reals, upper: Reals, start: Reals, c: Reals) -> None:
        super().__init__(matrix, crew, lower, upper, start)
        self.c = c
        self.reflection: Reals = reals(matrix.lines)

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        tau, w = self.size, self.weight
        if self.is_kept:
            for j in range(first, end):
                self.keep(j, self.projected(j, tau, self.products[shift + j]), self.products[shift + j])
        for j in range(first, end):
            self.reflection[j] = 2.0 * self.projected(j, tau, self.products[shift + j]) - self.value[j]
        for j in range(first, end):  # apart, the two loops compile to vector instructions
            self.value[j] = self.anchor[j] + w * (self.reflection[j] - self.anchor[j])

    def projected(self, j: Index, tau: float, price: float) -> float:
        x: float = min(max(self.value[j] - tau * (self.c[j] - price), self.lower[j]), self.upper[j])
        return x


class DualSide(Side):
    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        sigma, w = self.size, self.weight
        if self.is_kept:
            for i in range(first, end):
                self.keep(i, self.proximal(i, sigma, self.products[shift + i]), self.products[shift + i])
        for i in range(first, end):
            reflection = 2.0 * self.proximal(i, sigma, self.products[shift + i]) - self.value[i]
            self.value[i] = self.anchor[i] + w * (reflection - self.anchor[i])

    def proximal(self, i: Index, sigma: float, activity: float) -> float:
        """The step against the lower bound if that ends above zero, against the upper if that ends below, or zero."""
        against_lower = self.value[i] + sigma * (self.lower[i] - activity)
        against_upper = self.value[i] + sigma * (self.upper[i] - activity)
        y: float = min(max(against_lower, 0.0), against_upper)
        return y


class Halpern:
    """`age` counts the iterations since the anchor was set."""

    def __init__(self, primal: PrimalSide, dual: DualSide) -> None:
        self.primal, self.dual = primal, dual
        primal.vector, dual.vector = dual.value, primal.reflection
        self.age: Offset = 0

    def advance(self, iterations: Index, tau: float, sigma: float) -> None:
        """The last of these steps is kept."""
        with cython.nogil:
            for k in range(1, iterations + 1):
                self.age += 1
                weight = self.age / (self.age + 1.0)
                self.primal.take_step(tau, weight, k == iterations)
                self.dual.take_step(sigma, weight, k == iterations)

    def restart(self) -> None:
        self.primal.anchor_at_image()
        self.dual.anchor_at_image()
        self.age = 0
