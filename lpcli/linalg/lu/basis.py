"""The LU factors of a simplex basis, kept up to date by Forrest and Tomlin's method (1972).

After k updates B = L R₁⁻¹ ⋯ R_k⁻¹ U. Each R differs from the identity in one row, its *eta*, and U stays triangular
in the order `order`.
"""

import cython

from lpcli.system.deadline import Deadline

if not cython.compiled:
    from math import inf

    from lpcli.linalg.lu.markowitz import Elimination
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.linalg.lu.slack_rows import SlackRows
    from lpcli.linalg.lu.substitution import Substitution
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import index_view, real_view

THRESHOLD = 0.1  # the usual balance of sparsity and stability
STRICTEST = 0.9  # where trouble can drive it
SINGULAR = 1e-11  # a column that has shrunk to this share of itself depends on the others
MOST_UPDATES = 2000  # however cheap they stay, rounding errors add up
ROWS_PER_UPDATE = 20  # but in a large basis, updates that are cheap seldom meet
FACTOR_WORK = 10.0  # an entry visited by the elimination takes as long as this many visited by a solve
SEARCH_SPEED = 4  # a search through a list visits this many entries while a solve visits one
MEMORY = 0.95  # of a vector's running density
# A search costs two or three times as much for each entry as a sweep, but never visits a zero. It pays below these
# densities (Hall and McKinnon 2005).
SPARSE_RESULT = 0.15
SPARSE_INPUT = 0.1


class BasisFactor:
    """B = A[:, basic]. The last columns of A must be unit columns, one for each row in order: they mend a singular B.

    `factor` reorders `basic` so that the column at position i has its pivot in row i. Rows and positions then share
    one numbering, and both triangles are stored both ways, so that every solve can skip zeros. The copy of U by columns
    is in two parts: `slacks` has the entries in its rows, and `upper_columns` the others.
    """

    def __init__(self, A: SparseMatrix) -> None:
        size = self.size = A.rows
        most_updates: Index = max(MOST_UPDATES, size // ROWS_PER_UPDATE)
        self.A = A
        self.elimination = Elimination(size, size, THRESHOLD, SINGULAR)
        self.factors = self.elimination.factors
        self.substitution = Substitution(size + most_updates)
        self.lower_rows, self.upper_columns = ListPool(size, size), ListPool(size, 4 * size)
        self.etas = ListPool(most_updates, size)
        self.eta_row: Indices = index_view(most_updates)
        self.order: Indices = index_view(size + most_updates)  # a vacated slot holds `size`, whose value is always zero
        self.slot: Indices = index_view(size)
        self.slacks = SlackRows(self.factors, self.order, self.slot)
        self.first_slot: Indices = index_view(size)  # before any update: the order of L
        self.lower_order: Indices = index_view(size)
        self.lower_row_order: Indices = index_view(size)
        self.scratch: Indices = index_view(size)
        self.ones: Reals = real_view(size, 1.0)
        self.spike, self.eta = SparseVector(size), SparseVector(size)
        self.updates: Index = 0
        self.repairs: Index = 0
        self.factorisations: Offset = 0
        self.serial: Offset = 0  # which of them the factors stem from

    def factor(self, basic: Indices, deadline: Deadline) -> None:
        """Factor afresh. `repairs` counts the columns of `basic` that had to give way to unit columns."""
        deadline.check()
        with cython.nogil:
            self.renew(basic, deadline)

    def renew(self, basic: Indices, deadline: Deadline) -> None:
        """The same, for a caller without the GIL."""
        self.factorisations += 1
        self.serial = self.factorisations
        self.elimination.eliminate_all(self.A, basic, deadline, inf)
        self.repairs = self.size - self.factors.rank
        while self.factors.rank < self.size:
            self.repair(basic)
            self.elimination.eliminate_all(self.A, basic, deadline, inf)
        self.arrange(basic)

    def repair(self, basic: Indices) -> None:
        row: Index = 0
        for k in range(self.size):
            if self.factors.row_of[k] < 0:
                while self.factors.column_of[row] >= 0:
                    row += 1
                basic[k] = self.A.columns - self.size + row
                row += 1

    def arrange(self, basic: Indices) -> None:
        for i in range(self.size):
            self.scratch[i] = basic[self.factors.column_of[i]]
            for p in range(self.factors.upper.start[i], self.factors.upper.end[i]):
                self.factors.upper.index[p] = self.factors.row_of[self.factors.upper.index[p]]
        for i in range(self.size):
            basic[i] = self.scratch[i]
        slacks = self.slacks.count = self.factors.unit_columns
        self.lower_rows.transpose(self.factors.lower, self.factors.sequence, slacks, self.size)
        self.upper_columns.transpose(self.factors.upper, self.factors.sequence, slacks, self.size)
        self.slacks.columns.transpose(self.factors.upper, self.factors.sequence, 0, slacks)
        self.slots: Index = self.size
        self.lower_steps: Index = 0
        self.lower_row_steps: Index = 0
        for step in range(self.size):
            i = self.factors.sequence[step]
            self.order[step], self.slot[i], self.first_slot[i] = i, step, step
        for step in range(slacks, self.size):
            i, mirrored = self.factors.sequence[step], self.factors.sequence[self.size - 1 - step + slacks]
            self.lower_order[self.lower_steps] = i
            self.lower_steps += self.factors.lower.end[i] > self.factors.lower.start[i]
            self.lower_row_order[self.lower_row_steps] = mirrored
            self.lower_row_steps += self.lower_rows.end[mirrored] > self.lower_rows.start[mirrored]
        self.updates = self.etas.used = 0
        self.growth = self.growth_sum = 0.0

    def be_stricter(self) -> None:
        """Ask larger pivots of the factorisations to come."""
        self.elimination.threshold = min(2 * self.elimination.threshold, STRICTEST)

    def solve(self, x: SparseVector, entering: Flag) -> None:
        """x ← B⁻¹x"""
        self.solve_kernel(x, entering)
        self.substitution.work += self.slacks.solve(x)

    def solve_wanted(self, x: SparseVector, wanted: SparseVector) -> None:
        """x ← B⁻¹x, at least where the other vector is not zero."""
        self.solve_kernel(x, False)
        self.substitution.work += self.slacks.solve_wanted(x, wanted)

    def solve_transposed(self, x: SparseVector, leaving: Flag) -> None:
        """x ← B⁻ᵀx"""
        self.solve_upper_transposed(x, leaving)
        self.apply_etas_transposed(x)
        if self.prefers_search(x):
            self.substitution.search(self.lower_rows, self.ones, self.factors.sequence, self.first_slot, -1, x)
        else:
            self.substitution.sweep_unit(self.lower_rows, self.lower_row_order, self.lower_row_steps, x)
            x.reindex_among(self.order, self.slacks.count, self.slots)
            x.prune()
        self.note_density(x)
        self.slacks.bring_back(x)

    def prepare_entering(self, x: SparseVector) -> None:
        """The half of `solve` that `update` needs."""
        self.solve_lower(x, True)
        self.note_density(x)
        self.slacks.bring_back(x)

    def prepare_leaving(self, x: SparseVector) -> None:
        """The half of `solve_transposed` that `update` needs."""
        self.solve_upper_transposed(x, True)
        self.note_density(x)
        self.slacks.bring_back(x)

    def solve_kernel(self, x: SparseVector, entering: Flag) -> None:
        self.solve_lower(x, entering)
        if self.prefers_search(x):
            self.substitution.search(self.upper_columns, self.factors.pivot, self.order, self.slot, -1, x)
        else:
            last, first = self.slots - 1, self.slacks.count
            self.substitution.sweep(self.upper_columns, self.factors.pivot, self.order, last, first - 1, -1, x)
        self.note_density(x)

    def solve_lower(self, x: SparseVector, entering: Flag) -> None:
        """x ← R L⁻¹x, with the slack rows set aside. For the column that will enter, that is the `spike`."""
        self.slacks.set_aside(x)
        if self.prefers_search(x):
            self.substitution.search(self.factors.lower, self.ones, self.factors.sequence, self.first_slot, 1, x)
        else:
            self.substitution.sweep_unit(self.factors.lower, self.lower_order, self.lower_steps, x)
            if entering:
                x.reindex_among(self.order, self.slacks.count, self.slots)
            else:
                x.count = self.size  # the index is spoilt, so the rest must sweep as well
        self.apply_etas(x)
        if entering:
            self.keep(x, self.spike)
            self.spike.prune()

    def solve_upper_transposed(self, x: SparseVector, leaving: Flag) -> None:
        """x ← U⁻ᵀx, with the slack rows set aside. For the unit vector of the leaving position, that is the `eta`."""
        self.slacks.set_aside(x)
        self.substitution.work += self.slacks.solve_transposed(x)
        if self.prefers_search(x):
            self.substitution.search(self.factors.upper, self.factors.pivot, self.order, self.slot, 1, x)
        else:
            first = self.slacks.count
            self.substitution.sweep(self.factors.upper, self.factors.pivot, self.order, first, self.slots, 1, x)
        if leaving:
            self.keep(x, self.eta)

    def keep(self, x: SparseVector, copy: SparseVector) -> None:
        """Copy x, with the entries that are set aside."""
        self.slacks.bring_back(x)
        copy.assign(x)
        x.count -= self.slacks.waiting

    def prefers_search(self, x: SparseVector) -> Flag:
        return x.density < SPARSE_RESULT and x.count < SPARSE_INPUT * min(self.slots - self.slacks.count, self.size)

    def note_density(self, x: SparseVector) -> None:
        x.density = MEMORY * x.density + (1 - MEMORY) * x.count / max(self.slots - self.slacks.count, 1)

    def coming_pivot(self) -> float:
        """The entry of B⁻¹a at the leaving position, from the first halves of the two solves."""
        total: float = 0.0
        for k in range(self.spike.count):
            total += self.spike.value[self.spike.index[k]] * self.eta.value[self.spike.index[k]]
        return total

    def apply_etas(self, x: SparseVector) -> None:
        for k in range(self.updates):
            total = x.dot_list(self.etas, k)
            if x.count == self.size:
                x.value[self.eta_row[k]] += total
            elif total != 0.0:
                x.add(self.eta_row[k], total)
        self.substitution.work += self.etas.used + self.updates

    def apply_etas_transposed(self, x: SparseVector) -> None:
        for k in range(self.updates - 1, -1, -1):
            weight = x.value[self.eta_row[k]]
            if weight != 0.0:
                self.substitution.work += x.add_list(self.etas, k, weight)

    def update(self, position: Index, alpha: float) -> None:
        """Replace the column at this position by the last entering one, whose solved entry there is alpha.

        The spike becomes the last column of U, and a new eta clears the position's row, which becomes the last.
        """
        self.unlink(self.upper_columns, self.factors.upper, position)
        self.unlink(self.slacks.columns, self.factors.upper, position)
        if self.slacks.holds(position):
            self.unlink(self.factors.upper, self.slacks.columns, position)
        else:
            self.unlink(self.factors.upper, self.upper_columns, position)
        self.link_spike(position)
        pivot = self.factors.pivot[position]
        self.etas.open(self.updates, self.eta.count - 1)
        for k in range(self.eta.count):
            i = self.eta.index[k]
            if i != position:
                self.etas.push(self.updates, i, pivot * self.eta.value[i])
        self.eta_row[self.updates] = position
        self.factors.pivot[position] = pivot * alpha
        self.order[self.slot[position]] = self.size
        self.order[self.slots], self.slot[position] = position, self.slots
        self.slots += 1
        self.updates += 1
        self.growth += 3.0 * self.eta.count + 2.0 * self.spike.count
        self.growth_sum += self.growth

    def link_spike(self, position: Index) -> None:
        in_slack_rows: Index = 0
        for k in range(self.spike.count):
            in_slack_rows += self.slacks.holds(self.spike.index[k])
        self.slacks.columns.open(position, in_slack_rows)
        self.upper_columns.open(position, self.spike.count - in_slack_rows)
        for k in range(self.spike.count):
            if self.spike.index[k] != position:
                self.add_to_upper(self.spike.index[k], position, self.spike.value[self.spike.index[k]])

    def add_to_upper(self, row: Index, position: Index, value: float) -> None:
        self.factors.upper.append(row, position, value)
        if self.slacks.holds(row):
            self.slacks.columns.append(position, row, value)
        else:
            self.upper_columns.append(position, row, value)

    def fill_rows(self, A: SparseMatrix, basic: Indices, first: Index, end: Index) -> Flag:
        """Go over to a matrix whose basic columns have gained entries in these rows, as the last of each column.

        The rows were empty but for their unit columns, so L and the etas pass them by, and the entries go straight
        into U. Returns False if that would not stay triangular; the basis must then be factored afresh.
        """
        self.A = A
        for position in range(self.size if first < end else 0):
            j = basic[position]
            p = A.start[j + 1] - 1
            while p >= A.start[j] and first <= A.index[p] < end and A.index[p] != position:
                if self.slot[A.index[p]] > self.slot[position] or self.slacks.holds(position):
                    return False
                self.add_to_upper(A.index[p], position, A.value[p])
                p -= 1
        return True

    def unlink(self, lists: ListPool, mirror: ListPool, position: Index) -> None:
        """Empty a row or a column of U, in both of its copies."""
        for p in range(lists.start[position], lists.end[position]):
            line = lists.index[p]
            found = mirror.find(line, position)
            self.substitution.work += (found - mirror.start[line]) // SEARCH_SPEED
            mirror.take(line, found)
        lists.end[position] = lists.start[position]

    def is_due(self, overhead: float) -> Flag:
        """Whether factoring afresh, with `overhead` more work to go with it, would lower the average cost of a pivot.

        It would once the solves, slowed by the entries that the updates added, cost more than that average.
        """
        fresh_start = overhead + FACTOR_WORK * self.elimination.work
        return self.updates == len(self.eta_row) or self.growth * self.updates > self.growth_sum + fresh_start
