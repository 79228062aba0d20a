"""A copy of the LU factors of a basis, with their updates, to go back to."""

import cython
import numpy as np

if not cython.compiled:
    from lpcli.linalg.lu.basis import BasisFactor
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.numeric.arrays import Indices, Reals


class SavedFactor:
    """It leaves out the elimination's workspace, and so is about as large as L and U."""

    def __init__(self, factor: BasisFactor) -> None:
        self.A, self.work, self.growth = factor.A, factor.elimination.work, (factor.growth, factor.growth_sum)
        self.counts = factor.updates, factor.slots, factor.lower_steps, factor.lower_row_steps
        self.arrays = [np.array(array) for array in arrays_of(factor)]
        self.pools = [copy_of(pool) for pool in pools_of(factor)]

    def restore(self, factor: BasisFactor) -> None:
        assert factor.A is self.A, "the factors belong to another matrix"
        factor.elimination.work, (factor.growth, factor.growth_sum) = self.work, self.growth
        factor.updates, factor.slots, factor.lower_steps, factor.lower_row_steps = self.counts
        for array, saved in zip(arrays_of(factor), self.arrays, strict=True):
            np.asarray(array)[:] = saved
        pool: ListPool
        for pool, saved_pool in zip(pools_of(factor), self.pools, strict=True):
            pool.assign(saved_pool)


def arrays_of(factor: BasisFactor) -> list[Indices | Reals]:
    orders = [factor.factors.sequence, factor.order, factor.lower_order, factor.lower_row_order]
    return [*orders, factor.slot, factor.first_slot, factor.eta_row, factor.factors.pivot]


def pools_of(factor: BasisFactor) -> list[ListPool]:
    return [factor.factors.lower, factor.factors.upper, factor.lower_rows, factor.upper_columns, factor.etas]


def copy_of(pool: ListPool) -> ListPool:
    copy = ListPool(len(pool.start), pool.used)
    copy.assign(pool)
    return copy
