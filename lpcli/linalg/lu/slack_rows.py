"""The rows of a basis in which a column with one entry has its pivot. In a tall model they are nearly all.

With them first, B = [D, E; 0, K] for a diagonal D. No other unknown of Bx = b depends on theirs, so a solve sets them
aside, works in the *kernel* K alone, and then finds them from one product with E, in any order.
"""

import cython

if not cython.compiled:
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.linalg.lu.triangles import Triangles
    from lpcli.linalg.lu.vector import NEGLIGIBLE, SparseVector
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset
    from lpcli.numeric.storage import index_view

DENSE_SHARE = 0.5  # with more products than this for each row, one scan finds the nonzeros faster than a list
ROW_WORK = 8  # to begin and end a product with a short row takes as long as this many entries


class SlackRows:
    """They are `order[:count]`, but for the slots that updates have vacated. `columns` holds E by columns, and
    `factors.upper` by rows. During a solve, `aside[:waiting]` lists those in which the right-hand side has an entry.
    """

    def __init__(self, factors: Triangles, order: Indices, slot: Indices) -> None:
        self.factors, self.order, self.slot = factors, order, slot
        self.columns = ListPool(factors.rows, 0)
        self.aside: Indices = index_view(factors.rows + 1)
        self.count: Index = 0
        self.waiting: Index = 0

    def holds(self, i: Index) -> Flag:
        is_among: Flag = self.slot[i] < self.count
        return is_among

    def set_aside(self, x: SparseVector) -> None:
        """Take them out of x's index. Their values stay."""
        kept: Index = 0
        waiting: Index = 0
        for k in range(x.count):
            i = x.index[k]
            is_slack: Flag = self.holds(i)
            x.index[kept], self.aside[waiting] = i, i
            kept += 1 - is_slack
            waiting += is_slack
        x.count, self.waiting = kept, waiting

    def bring_back(self, x: SparseVector) -> None:
        for k in range(self.waiting):
            x.index[x.count + k] = self.aside[k]
        x.count += self.waiting

    def solve(self, x: SparseVector) -> Offset:
        """x_D ← D⁻¹(x_D − E x_K), once the kernel is solved. Like the other solves, it returns its work."""
        kernel, entries = x.count, self.entries_reached(x)
        if entries > DENSE_SHARE * self.count:
            self.subtract_and_scan(x)
        else:
            self.bring_back(x)
            x.subtract_lists(self.columns, kernel)
        self.divide(x, kernel)
        return entries + 2 * x.count

    def solve_wanted(self, x: SparseVector, wanted: SparseVector) -> Offset:
        """As `solve`, but x_D need only be right where the other vector is not zero. That may be cheaper by rows."""
        by_rows = self.work_by_rows(wanted)
        if by_rows > 2 * self.entries_reached(x):
            return self.solve(x)
        self.bring_back(x)
        for k in range(wanted.count):
            i = wanted.index[k]
            if self.holds(i):
                x.add(i, (x.value[i] - x.dot_list(self.factors.upper, i)) / self.factors.pivot[i] - x.value[i])
        return by_rows

    def solve_transposed(self, x: SparseVector) -> Offset:
        """x_D ← D⁻¹x_D and x_K −= Eᵀx_D, before the kernel is solved."""
        work: Offset = 0
        for k in range(self.waiting):
            i = self.aside[k]
            x.value[i] /= self.factors.pivot[i]
            work += ROW_WORK + x.add_list(self.factors.upper, i, -x.value[i])
        return work

    def entries_reached(self, x: SparseVector) -> Offset:
        entries: Offset = 0
        for k in range(x.count):
            entries += self.columns.end[x.index[k]] - self.columns.start[x.index[k]]
        return entries

    def work_by_rows(self, wanted: SparseVector) -> Offset:
        work: Offset = 0
        for k in range(wanted.count):
            i = wanted.index[k]
            work += self.holds(i) * (ROW_WORK + self.factors.upper.end[i] - self.factors.upper.start[i])
        return work

    def subtract_and_scan(self, x: SparseVector) -> None:
        count: Index = x.count
        for k in range(count):
            j = x.index[k]
            known = x.value[j]
            for p in range(self.columns.start[j], self.columns.end[j]):
                x.value[self.columns.index[p]] -= known * self.columns.value[p]
        for k in range(self.count):
            x.index[count] = self.order[k]
            count += x.value[self.order[k]] != 0.0
        x.count = count

    def divide(self, x: SparseVector, first: Index) -> None:
        """Divide the entries from `first` on by their pivots, and drop the negligible ones."""
        count: Index = first
        for k in range(first, x.count):
            i = x.index[k]
            if abs(x.value[i]) > NEGLIGIBLE:
                x.value[i] /= self.factors.pivot[i]
                x.index[count] = i
                count += 1
            else:
                x.value[i] = 0.0
        x.count = count
