"""The sums that measure the latest step, from one more pass over the matrix for each side.

Each block has its own sums, which are added in order. So the result does not depend on which thread did what.
"""

import cython

from lpcli.methods.first_order.sums import Sums
from lpcli.numeric.arrays import reals

if not cython.compiled:
    from lpcli.linalg.sliced import Pass
    from lpcli.linalg.vectors import total
    from lpcli.methods.first_order.steps import DualSide, PrimalSide, Side
    from lpcli.numeric.arrays import Index, Reals

FAR_AWAY = 1e6  # times a variable's size: a reduced cost that leans on so distant a bound is better read as an error


class Tally(Pass):
    """The `Sums` of each block."""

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

    def add_up(self) -> Sums:
        with cython.nogil:
            self.pool.share(self)
        optimality = total(self.objective), total(self.bound), total(self.gap), total(self.error), total(self.size)
        return Sums(*optimality, total(self.change), total(self.distance), total(self.coupling))

    def add_motion(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        size = change = distance = coupling = 0.0
        for k in range(first, end):
            product, away = self.products[shift + k], self.side.image[k] - self.side.anchor[k]
            size += product * product
            change += self.side.change[k] * self.side.change[k]
            distance += away * away
            coupling += self.side.change[k] * (self.side.seen[k] - product)
        self.size[block], self.change[block] = size, change
        self.distance[block], self.coupling[block] = distance, coupling


class ColumnTally(Tally):
    def __init__(self, primal: PrimalSide, dual: DualSide, amount: float) -> None:
        super().__init__(primal, dual)
        self.c, self.amount = primal.c, amount

    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        objective = bound = error = 0.0
        gap: float = 0.0
        for j in range(first, end):
            x, z = self.side.image[j], self.c[j] - self.products[shift + j]
            leaned_on: float = self.side.lower[j] if z > 0 else self.side.upper[j]
            if abs(x - leaned_on) > FAR_AWAY * (abs(x) + self.amount):
                error, leaned_on = error + z * z, 0.0
            objective += self.c[j] * x
            bound += z * leaned_on
            gap += abs(z * (x - leaned_on))
        self.objective[block], self.bound[block], self.gap[block], self.error[block] = objective, bound, gap, error
        self.add_motion(block, first, end, shift)


class RowTally(Tally):
    def use(self, block: Index, first: Index, end: Index, shift: Index) -> None:
        bound = error = 0.0
        gap: float = 0.0
        for i in range(first, end):
            activity, y = self.products[shift + i], self.side.image[i]
            violation: float = max(self.side.lower[i] - activity, activity - self.side.upper[i], 0.0)
            leaned_on: float = self.side.lower[i] if y > 0 else self.side.upper[i] if y < 0 else 0.0
            error += violation * violation
            bound += y * leaned_on
            gap += abs(y * (activity - leaned_on))
        self.bound[block], self.gap[block], self.error[block] = bound, gap, error
        self.add_motion(block, first, end, shift)
