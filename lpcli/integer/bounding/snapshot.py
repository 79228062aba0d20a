"""A copy of the simplex method's whole state, to return to after a trial without a factorisation or a solve."""

import cython

if not cython.compiled:
    from lpcli.integer.bounding.node_lp import NodeLp
    from lpcli.linalg.lu.saved import SavedFactor
    from lpcli.numeric.arrays import Codes, Index, Indices, Reals
    from lpcli.numeric.copying import copy_codes, copy_indices, copy_reals
    from lpcli.numeric.storage import code_view, index_view, real_view

COPY_SPEED = 3  # entries are copied while a solve visits one


class Snapshot:
    """It stays valid while the domain's trail is not undone below the change up to which it was `synced`."""

    def __init__(self, lp: NodeLp) -> None:
        self.lp, self.state, self.factor = lp, lp.state, SavedFactor(lp.state.factor)
        size, rows = lp.state.size, lp.state.rows
        self.cost: Reals = real_view(size)
        self.lower: Reals = real_view(lp.columns)
        self.upper: Reals = real_view(lp.columns)
        self.x: Reals = real_view(size)
        self.d: Reals = real_view(size)
        self.move: Codes = code_view(size)
        self.position: Indices = index_view(size)
        self.basic: Indices = index_view(rows)
        self.basic_x: Reals = real_view(rows)
        self.weight: Reals = real_view(rows)
        self.synced: Index = 0

    def take(self) -> None:
        size, rows = self.state.size, self.state.rows
        self.synced = self.lp.synced
        self.factor.take()
        copy_reals(self.state.cost, self.cost, size)
        copy_reals(self.state.lower, self.lower, self.lp.columns)
        copy_reals(self.state.upper, self.upper, self.lp.columns)
        copy_reals(self.state.x, self.x, size)
        copy_reals(self.state.d, self.d, size)
        copy_codes(self.state.move, self.move, size)
        copy_indices(self.state.position, self.position, size)
        copy_indices(self.state.basic, self.basic, rows)
        copy_reals(self.state.basic_x, self.basic_x, rows)
        copy_reals(self.lp.dual.pricing.weight, self.weight, rows)
        self.count_work()

    def put_back(self) -> None:
        size, rows = self.state.size, self.state.rows
        self.lp.synced = self.synced
        self.factor.put_back()
        copy_reals(self.cost, self.state.cost, size)
        copy_reals(self.lower, self.state.lower, self.lp.columns)
        copy_reals(self.upper, self.state.upper, self.lp.columns)
        copy_reals(self.x, self.state.x, size)
        copy_reals(self.d, self.state.d, size)
        copy_codes(self.move, self.state.move, size)
        copy_indices(self.position, self.state.position, size)
        copy_indices(self.basic, self.state.basic, rows)
        copy_indices(self.basic, self.lp.dual.pricing.owner, rows)
        copy_reals(self.basic_x, self.state.basic_x, rows)
        copy_reals(self.weight, self.lp.dual.pricing.weight, rows)
        for i in range(rows):
            self.state.basic_lower[i] = self.state.lower[self.basic[i]]
            self.state.basic_upper[i] = self.state.upper[self.basic[i]]
            self.lp.dual.pricing.rank(i)
        self.lp.dual.row.synchronise()
        self.count_work()

    def count_work(self) -> None:
        self.state.work += (self.factor.entries() + 8 * self.state.size) // COPY_SPEED
