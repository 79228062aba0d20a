"""The symmetric matrix that a direct solver factors.

The columns of A are split into F, which are *folded* into the rows by x_F = Θ_F(Fᵀy − f_F), and K, which are *kept*:

    ⎡ F Θ_F Fᵀ + δI     K    ⎤ ⎡  y  ⎤   ⎡ g + F Θ_F f_F ⎤
    ⎣      Kᵀ        −Θ_K⁻¹  ⎦ ⎣ x_K ⎦ = ⎣      f_K      ⎦

Keeping no column gives the normal equations; keeping all, the augmented system.
"""

import cython
import numpy as np

from lpcli.core.arrays import indices, inverse, reals
from lpcli.core.deadline import Deadline
from lpcli.core.sparse import from_entries
from lpcli.linalg.team import Team

if not cython.compiled:
    from lpcli.core.arrays import Index, Indices, Reals
    from lpcli.core.sparse import SparseMatrix
    from lpcli.linalg.ordering.tree import EliminationTree

SLICE_WORK = 50_000_000  # products between two looks at the deadline: some tens of milliseconds
SLICES_PER_THREAD = 4  # at the least, so that the threads end together
ROW_REGULARISATION = 1e-14  # δ: gives a pivot to a row that no folded column supports; refinement removes its effect
DIAGONAL_SHARE = 3e-15  # a pivot gains this share of its scale: just above its rounding error, which could be negative
# A row's pivot also gets this share of what its later kept columns would add if they were folded. A smaller pivot
# would put terms into their Schur complement whose rounding drowns Θ⁻¹.
LATE_SHARE = 1e-14


class ReducedMatrix:
    """The matrix above in the order of `tree`, whose graph has the rows as its first nodes, then the kept columns."""

    def __init__(self, A: SparseMatrix, kept: Indices, tree: EliminationTree, team: Team, deadline: Deadline) -> None:
        size = tree.graph.size
        position = inverse(tree.order)
        self.team, self.deadline = team, deadline
        self.kept_columns = kept
        others = np.delete(np.arange(A.columns, dtype=np.int32), np.asarray(kept))
        # By length, so that the processor can foresee where the loop over a column ends.
        self.folded_columns: Indices = others[np.argsort(A.column_lengths()[others].astype(np.uint8), kind="stable")]
        self.row_position: Indices = position[: A.rows]
        self.kept_position: Indices = position[A.rows :]

        F, K = A.take_columns(self.folded_columns), A.take_columns(kept)
        self.folded_by_row = SparseMatrix(size, F.indptr, position[F.indices], F.data).transpose()
        self.folded = self.folded_by_row.transpose()
        rows, columns = position[K.indices], np.repeat(self.kept_position, K.column_lengths())
        self.kept = K
        self.border = from_entries(size, size, np.maximum(rows, columns), np.minimum(rows, columns), K.data)
        # The squares of the kept entries, for the columns eliminated before their row and for those after it.
        owners, squares, early = np.repeat(kept, K.column_lengths()), np.square(K.data), columns < rows
        self.early = from_entries(size, A.columns, rows[early], owners[early], squares[early])
        self.late = from_entries(size, A.columns, rows[~early], owners[~early], squares[~early])

        self.lower = _lower_pattern(tree)
        self.scale: Reals = reals(size)
        self.shift: Reals = reals(size)
        self.activity: Reals = reals(size)
        self.accumulators = [reals(size) for _ in range(team.size)]
        self.twin: Indices = indices(F.nonzeros)  # where each entry of `folded_by_row` stands in `folded`
        self.slice_start = self.cut_into_slices(np.array(self.folded.indptr))

    def cut_into_slices(self, cursor: Indices) -> list[int]:
        """Find the twins, and the columns at which slices of equal work begin."""
        work: Reals = reals(self.lower.columns + 1)
        for j in range(self.lower.columns):
            work[j + 1] = work[j] + self.lower.start[j + 1] - self.lower.start[j]
            for p in range(self.folded_by_row.start[j], self.folded_by_row.start[j + 1]):
                k = self.folded_by_row.index[p]
                self.twin[p] = cursor[k]
                work[j + 1] += self.folded.start[k + 1] - cursor[k]
                cursor[k] += 1
        total = work[self.lower.columns]
        slices = max(int(total / SLICE_WORK) + 1, SLICES_PER_THREAD * self.team.size if self.team.size > 1 else 1)
        return [*np.searchsorted(work, np.arange(slices) * (total / slices)).tolist(), self.lower.columns]

    def assemble(self, theta: Reals) -> None:
        """Fill `lower` and `scale`, as `SymmetricFactor.factor` takes them."""
        self.theta = theta
        self.team.share(range(len(self.slice_start) - 1), self.assemble_slice)
        for k in range(len(self.kept_columns)):
            self.lower.value[self.lower.start[self.kept_position[k]]] = -1.0 / theta[self.kept_columns[k]]
        for j in range(self.lower.columns):
            self.scale[j], self.shift[j] = self.lower.value[self.lower.start[j]], 0.0
        self.early.add_product(1.0, theta, self.scale)
        self.late.add_product(LATE_SHARE, theta, self.shift)
        for j in range(self.lower.columns):
            self.lower.value[self.lower.start[j]] += DIAGONAL_SHARE * self.scale[j] + self.shift[j]

    def assemble_slice(self, member: Index, number: Index) -> None:
        self.deadline.check()
        accumulator: Reals = self.accumulators[member]
        first: Index = self.slice_start[number]
        end: Index = self.slice_start[number + 1]
        with cython.nogil:
            for j in range(first, end):
                accumulator[j] = ROW_REGULARISATION
                for p in range(self.folded_by_row.start[j], self.folded_by_row.start[j + 1]):
                    k = self.folded_by_row.index[p]
                    weight = self.theta[self.folded_columns[k]] * self.folded_by_row.value[p]
                    for q in range(self.twin[p], self.folded.start[k + 1]):
                        accumulator[self.folded.index[q]] += weight * self.folded.value[q]
                for p in range(self.border.start[j], self.border.start[j + 1]):
                    accumulator[self.border.index[p]] = self.border.value[p]
                for p in range(self.lower.start[j], self.lower.start[j + 1]):
                    self.lower.value[p] = accumulator[self.lower.index[p]]
                    accumulator[self.lower.index[p]] = 0.0

    def reduce(self, f: Reals, g: Reals, reduced: Reals) -> None:
        """The right-hand side of the reduced system."""
        for i in range(len(self.row_position)):
            reduced[self.row_position[i]] = g[i]
        for k in range(len(self.kept_position)):
            reduced[self.kept_position[k]] = f[self.kept_columns[k]]
        for k in range(self.folded.columns):
            weight = self.theta[self.folded_columns[k]] * f[self.folded_columns[k]]
            for p in range(self.folded.start[k], self.folded.start[k + 1]):
                reduced[self.folded.index[p]] += weight * self.folded.value[p]

    def expand(self, reduced: Reals, f: Reals, x: Reals, y: Reals, image: Reals) -> None:
        """x and y from the solution of the reduced system, and in the same pass image = [−Θ⁻¹x + Aᵀy; Ax]."""
        columns = len(self.theta)
        for i in range(len(self.row_position)):
            self.activity[self.row_position[i]] = 0.0
        for k in range(self.folded.columns):
            j, total = self.folded_columns[k], 0.0
            for p in range(self.folded.start[k], self.folded.start[k + 1]):
                total += self.folded.value[p] * reduced[self.folded.index[p]]
            x[j] = weight = self.theta[j] * (total - f[j])
            image[j] = f[j]
            for p in range(self.folded.start[k], self.folded.start[k + 1]):
                self.activity[self.folded.index[p]] += weight * self.folded.value[p]
        for i in range(len(self.row_position)):
            y[i], image[columns + i] = reduced[self.row_position[i]], self.activity[self.row_position[i]]
        for k in range(self.kept.columns):
            j, total = self.kept_columns[k], 0.0
            x[j] = weight = reduced[self.kept_position[k]]
            for p in range(self.kept.start[k], self.kept.start[k + 1]):
                total += self.kept.value[p] * y[self.kept.index[p]]
                image[columns + self.kept.index[p]] += weight * self.kept.value[p]
            image[j] = total - weight / self.theta[j]


def _lower_pattern(tree: EliminationTree) -> SparseMatrix:
    """The lower triangle of the tree's graph in its order, each column's diagonal first."""
    size = tree.graph.size
    start: Indices = indices(size + 1)
    index: Indices = indices(tree.graph.start[size] // 2 + size + 1)
    end: Index = 0
    for j in range(size):
        index[end] = j
        end += 1
        for p in range(tree.graph.start[tree.node[j]], tree.graph.start[tree.node[j] + 1]):
            index[end] = tree.position[tree.graph.neighbour[p]]
            end += index[end] > j
        start[j + 1] = end
    return SparseMatrix(size, start, index[:end], reals(end))
