"""The symmetric matrix that a direct solver factors.

The columns of A are split into F, which are *eliminated* by x_F = Θ_F(Fᵀy − f_F), and K, which are *kept*:

    ⎡ F Θ_F Fᵀ + δI     K    ⎤ ⎡  y  ⎤   ⎡ g + F Θ_F f_F ⎤
    ⎣      Kᵀ        −Θ_K⁻¹  ⎦ ⎣ x_K ⎦ = ⎣      f_K      ⎦

Keeping no column gives the normal equations; keeping all, the augmented system.
"""

import cython
import numpy as np

from lpcli.numeric.arrays import indices, inverse, reals
from lpcli.numeric.sparse import from_entries, unit_columns
from lpcli.system.deadline import Deadline
from lpcli.system.task_queue import TaskQueue

if not cython.compiled:
    from lpcli.linalg.ordering.tree import EliminationTree
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix

SLICE_WORK = 50_000_000  # products between two checks of the deadline: some tens of milliseconds
SLICES_PER_THREAD = 4  # at the least, so that the threads end together
ROW_REGULARISATION = 1e-14  # δ: gives a pivot to a row that no column of F supports; refinement removes its effect
DIAGONAL_SHARE = 3e-15  # a pivot gains this share of its scale: just above its rounding error, which could be negative
# A row's pivot also gets this share of what its later kept columns would add if they were in F. A smaller pivot
# would put terms into their Schur complement whose rounding drowns Θ⁻¹.
LATE_SHARE = 1e-14


class ReducedMatrix:
    """The matrix above in the order of `tree`, whose graph has the rows as its first nodes, then the kept columns."""

    def __init__(
        self, A: SparseMatrix, kept: Indices, tree: EliminationTree, queue: TaskQueue, deadline: Deadline
    ) -> None:
        size = tree.graph.size
        self.position: Indices = inverse(tree.order)
        position = np.asarray(self.position)
        self.queue, self.deadline = queue, deadline
        self.kept_columns = kept
        others = np.delete(np.arange(A.columns, dtype=np.int32), np.asarray(kept))
        self.kept_position: Indices = position[A.rows :]

        F, K = A.take_columns(others), A.take_columns(kept)
        F = SparseMatrix(size, F.indptr, position[F.indices], F.data)
        order = _by_first_row(F)
        self.eliminated_columns: Indices = others[order]
        self.F_by_row = F.take_columns(order).transpose()
        self.F = self.F_by_row.transpose()
        rows, columns = position[K.indices], np.repeat(self.kept_position, K.column_lengths())
        self.border = from_entries(size, size, np.maximum(rows, columns), np.minimum(rows, columns), K.data)
        # By rows, the squares of the kept entries: of the columns eliminated before the row, and of those after it.
        owners, squares, early = np.repeat(kept, K.column_lengths()), np.square(K.data), columns < rows
        self.early = from_entries(A.columns, size, owners[early], rows[early], squares[early])
        self.late = from_entries(A.columns, size, owners[~early], rows[~early], squares[~early])

        self.lower = _lower_pattern(tree)
        self.scale: Reals = reals(size)
        self.accumulators = [reals(size) for _ in range(queue.size)]
        self.twin: Indices = indices(F.nonzeros)  # where each entry of `F_by_row` stands in `F`
        self.slice_start = self.cut_into_slices(np.array(self.F.indptr))

    def cut_into_slices(self, cursor: Indices) -> list[int]:
        """Find the twins, and the columns at which slices of equal work begin."""
        work: Reals = reals(self.lower.columns + 1)
        with cython.nogil:
            for j in range(self.lower.columns):
                work[j + 1] = work[j] + self.lower.start[j + 1] - self.lower.start[j]
                for p in range(self.F_by_row.start[j], self.F_by_row.start[j + 1]):
                    k = self.F_by_row.index[p]
                    self.twin[p] = cursor[k]
                    work[j + 1] += self.F.start[k + 1] - cursor[k]
                    cursor[k] += 1
        total = work[self.lower.columns]
        slices = max(int(total / SLICE_WORK) + 1, SLICES_PER_THREAD * self.queue.size if self.queue.size > 1 else 1)
        return [*np.searchsorted(work, np.arange(slices) * (total / slices)).tolist(), self.lower.columns]

    def assemble(self, theta: Reals) -> None:
        """Fill `lower` and `scale`, as `SymmetricFactor.factor` takes them."""
        self.theta: Reals = theta
        self.queue.share(range(len(self.slice_start) - 1), self.assemble_slice)
        for k in range(len(self.kept_columns)):
            j = self.kept_position[k]
            self.scale[j] = -1.0 / theta[self.kept_columns[k]]
            self.lower.value[self.lower.start[j]] = self.scale[j] + DIAGONAL_SHARE * self.scale[j]

    def assemble_slice(self, thread: Index, number: Index) -> None:
        self.deadline.check()
        accumulator: Reals = self.accumulators[thread]
        first: Index = self.slice_start[number]
        end: Index = self.slice_start[number + 1]
        with cython.nogil:
            for j in range(first, end):
                accumulator[j] = ROW_REGULARISATION
                for p in range(self.F_by_row.start[j], self.F_by_row.start[j + 1]):
                    k = self.F_by_row.index[p]
                    weight = self.theta[self.eliminated_columns[k]] * self.F_by_row.value[p]
                    for q in range(self.twin[p], self.F.start[k + 1]):
                        accumulator[self.F.index[q]] += weight * self.F.value[q]
                for p in range(self.border.start[j], self.border.start[j + 1]):
                    accumulator[self.border.index[p]] = self.border.value[p]
                for p in range(self.lower.start[j], self.lower.start[j + 1]):
                    self.lower.value[p] = accumulator[self.lower.index[p]]
                    accumulator[self.lower.index[p]] = 0.0
                self.regularise(j)

    def regularise(self, j: Index) -> None:
        """Find the scale of a row's pivot, and raise its diagonal entry."""
        scale: float = self.lower.value[self.lower.start[j]]
        shift: float = 0.0
        for p in range(self.early.start[j], self.early.start[j + 1]):
            scale += self.theta[self.early.index[p]] * self.early.value[p]
        for p in range(self.late.start[j], self.late.start[j + 1]):
            shift += self.theta[self.late.index[p]] * self.late.value[p]
        self.scale[j] = scale
        self.lower.value[self.lower.start[j]] += DIAGONAL_SHARE * scale + LATE_SHARE * shift


def _by_first_row(F: SparseMatrix) -> Indices:
    """The columns in the order in which the assembly first meets them, so that it reads them from the cache."""
    first: Indices = indices(F.columns)
    for j in range(F.columns):
        row: Index = F.rows
        for p in range(F.start[j], F.start[j + 1]):
            row = min(row, F.index[p])
        first[j] = row
    order: Indices = unit_columns(F.rows + 1, first, reals(F.columns)).transpose().indices
    return np.asarray(order)


def _lower_pattern(tree: EliminationTree) -> SparseMatrix:
    """The lower triangle of the tree's graph in its order, each column's diagonal first."""
    size = tree.graph.size
    start: Indices = indices(size + 1)
    index: Indices = indices(tree.graph.start[size] // 2 + size + 1)
    end: Index = 0
    with cython.nogil:
        for j in range(size):
            index[end] = j
            end += 1
            for p in range(tree.graph.start[tree.node[j]], tree.graph.start[tree.node[j] + 1]):
                index[end] = tree.position[tree.graph.neighbour[p]]
                end += index[end] > j
            start[j + 1] = end
    return SparseMatrix(size, start, index[:end], reals(end))
