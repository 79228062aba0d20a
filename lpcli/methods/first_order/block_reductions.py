"""Block reductions that measure the latest step, in one more pass over the matrix for each side.

Each block has its own sums, which are added in order. So the result does not depend on which thread did what.
"""

import cython

from lpcli.methods.first_order.kkt import KktSums
from lpcli.numeric.arrays import reals

if not cython.compiled:
    from lpcli.linalg.sliced import Pass
    from lpcli.linalg.vectors import total
    from lpcli.methods.first_order.steps import DualSide, PrimalSide, Side
    from lpcli.numeric.arrays import Index, Reals

FAR_AWAY = 1e6  # times a variable's size: a reduced cost whose bound is so distant is better read as an error


class BlockReduction(Pass):
    """Computes the `KktSums` of each block, and adds them up."""

    def __init__(self, side: Side, other: Side) -> None:
        super().__init__(side.matrix, side.pool)
        self.side, self.vector = side, other.image
        self.objective: Reals = reals(self.blocks)
        self.bound: Reals = reals(self.blocks)
        self.gap: Reals = reals(self.blocks)
        self.error: Reals = reals(self.blocks)
        self.size: Reals = reals(self.blocks)
        self.change: Reals = reals(self.blocks)
        self.distance: Reals = reals(self.blocks)
        self.coupling: Reals = reals(self.blocks)

    def add_up(self) -> KktSums:
        with cython.nogil:
            self.pool.share(self)
        optimality = total(self.objective), total(self.bound), total(self.gap), total(self.error), total(self.size)
        return KktSums(*optimality, total(self.change), total(self.distance), total(self.coupling))

    def add_motion(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        size = change = distance = 0.0
        for k in range(first, end):
            product, away = self.products[shift + k], self.side.image[k] - self.side.anchor[k]
            size += product * product
            change += self.side.change[k] * self.side.change[k]
            distance += away * away
        self.size[block], self.change[block], self.distance[block] = size, change, distance


class ColumnBlockReduction(BlockReduction):
    def __init__(self, primal: PrimalSide, dual: DualSide, primal_scale: float) -> None:
        super().__init__(primal, dual)
        self.c, self.primal_scale = primal.c, primal_scale

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        objective = bound = error = 0.0
        gap: float = 0.0
        for j in range(first, end):
            x, z = self.side.image[j], self.c[j] - self.products[shift + j]
            complementary: float = self.side.lower[j] if z > 0 else self.side.upper[j]
            if abs(x - complementary) > FAR_AWAY * (abs(x) + self.primal_scale):
                error, complementary = error + z * z, 0.0
            objective += self.c[j] * x
            bound += z * complementary
            gap += abs(z * (x - complementary))
        self.objective[block], self.bound[block], self.gap[block], self.error[block] = objective, bound, gap, error
        self.add_motion(block, first, end, shift)


class RowBlockReduction(BlockReduction):
    def __init__(self, dual: DualSide, primal: PrimalSide) -> None:
        super().__init__(dual, primal)
        self.activity = dual.activity

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        bound = error = coupling = 0.0
        gap: float = 0.0
        for i in range(first, end):
            activity, y = self.products[shift + i], self.side.image[i]
            violation: float = max(self.side.lower[i] - activity, activity - self.side.upper[i], 0.0)
            complementary: float = self.side.lower[i] if y > 0 else self.side.upper[i] if y < 0 else 0.0
            error += violation * violation
            bound += y * complementary
            gap += abs(y * (activity - complementary))
            coupling += self.side.change[i] * (self.activity[i] - activity)
        self.bound[block], self.gap[block], self.error[block], self.coupling[block] = bound, gap, error, coupling
        self.add_motion(block, first, end, shift)
