"""A copy of the LU factors of a basis, with their updates, to go back to."""

import cython

if not cython.compiled:
    from lpcli.linalg.lu.basis import BasisFactor
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.numeric.arrays import Index, Indices, Offset, Reals
    from lpcli.numeric.copying import copy_indices, copy_reals
    from lpcli.numeric.storage import index_view, real_view


class SavedFactor:
    """It leaves out the elimination's workspace, and so is about as large as L and U.

    No update changes L, so that is copied only if the two sides stem from different factorisations.
    """

    def __init__(self, factor: BasisFactor) -> None:
        self.factor, self.A, size = factor, factor.A, factor.size
        self.serial: Offset = -1
        self.lower, self.lower_rows = ListPool(size, 0), ListPool(size, 0)
        self.upper, self.upper_columns = ListPool(size, 0), ListPool(size, 0)
        self.slack_columns, self.etas = ListPool(size, 0), ListPool(len(factor.eta_row), 0)
        self.sequence: Indices = index_view(size)
        self.first_slot: Indices = index_view(size)
        self.lower_order: Indices = index_view(size)
        self.lower_row_order: Indices = index_view(size)
        self.order: Indices = index_view(len(factor.order))
        self.slot: Indices = index_view(size)
        self.eta_row: Indices = index_view(len(factor.eta_row))
        self.pivot: Reals = real_view(size)

    def take(self) -> None:
        """Become a copy of the factors as they are now."""
        size = self.factor.size
        if self.serial != self.factor.serial:
            self.serial, self.work = self.factor.serial, self.factor.elimination.work
            self.slacks: Index = self.factor.slacks.count
            self.lower_steps: Index = self.factor.lower_steps
            self.lower_row_steps: Index = self.factor.lower_row_steps
            self.lower.assign(self.factor.factors.lower, size)
            self.lower_rows.assign(self.factor.lower_rows, size)
            copy_indices(self.factor.factors.sequence, self.sequence, size)
            copy_indices(self.factor.first_slot, self.first_slot, size)
            copy_indices(self.factor.lower_order, self.lower_order, self.lower_steps)
            copy_indices(self.factor.lower_row_order, self.lower_row_order, self.lower_row_steps)
        self.updates, self.slots = self.factor.updates, self.factor.slots
        self.growth, self.growth_sum = self.factor.growth, self.factor.growth_sum
        self.upper.assign(self.factor.factors.upper, size)
        self.upper_columns.assign(self.factor.upper_columns, size)
        self.slack_columns.assign(self.factor.slacks.columns, size)
        self.etas.assign(self.factor.etas, self.updates)
        copy_indices(self.factor.order, self.order, self.slots)
        copy_indices(self.factor.slot, self.slot, size)
        copy_indices(self.factor.eta_row, self.eta_row, self.updates)
        copy_reals(self.factor.factors.pivot, self.pivot, size)

    def put_back(self) -> None:
        size = self.factor.size
        if self.factor.serial != self.serial:
            self.factor.serial, self.factor.elimination.work = self.serial, self.work
            self.factor.slacks.count = self.slacks
            self.factor.lower_steps, self.factor.lower_row_steps = self.lower_steps, self.lower_row_steps
            self.factor.factors.lower.assign(self.lower, size)
            self.factor.lower_rows.assign(self.lower_rows, size)
            copy_indices(self.sequence, self.factor.factors.sequence, size)
            copy_indices(self.first_slot, self.factor.first_slot, size)
            copy_indices(self.lower_order, self.factor.lower_order, self.lower_steps)
            copy_indices(self.lower_row_order, self.factor.lower_row_order, self.lower_row_steps)
        self.factor.updates, self.factor.slots = self.updates, self.slots
        self.factor.growth, self.factor.growth_sum = self.growth, self.growth_sum
        self.factor.factors.upper.assign(self.upper, size)
        self.factor.upper_columns.assign(self.upper_columns, size)
        self.factor.slacks.columns.assign(self.slack_columns, size)
        self.factor.etas.assign(self.etas, self.updates)
        copy_indices(self.order, self.factor.order, self.slots)
        copy_indices(self.slot, self.factor.slot, size)
        copy_indices(self.eta_row, self.factor.eta_row, self.updates)
        copy_reals(self.pivot, self.factor.factors.pivot, size)

    def restore(self, factor: BasisFactor) -> None:
        assert factor is self.factor, "the factors belong to another matrix"
        assert factor.A is self.A, "the factors belong to another matrix"
        self.put_back()

    def entries(self) -> Offset:
        """Of what is copied each time."""
        entries: Offset = self.upper.used + self.upper_columns.used + self.slack_columns.used + self.etas.used
        return entries + 5 * self.factor.size
