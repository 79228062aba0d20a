"""Decide which columns to keep out of AΘAᵀ, and in which order to eliminate, by predicted work."""

from dataclasses import dataclass

import numpy as np

from lpcli.core.arrays import Indices, identity, indices, positions
from lpcli.core.deadline import Deadline
from lpcli.core.sparse import SparseMatrix
from lpcli.linalg.ordering.choice import dissect_if_worthwhile, quick_ordering
from lpcli.linalg.ordering.graph import Graph, gram_graph
from lpcli.linalg.ordering.tree import EliminationTree

SHORTEST_DENSE = 40  # the clique of a shorter column is too small to matter
DENSE_RATIO = 5.0  # a dense column is at least this many times as long as the average one
KEEPING_PAYS = 2.0  # kept columns cost accuracy, so they must at least halve the work
WORTH_ANOTHER_ORDERING = 5000.0  # operations for each nonzero of A: an ordering then costs less than one iteration
ENTRY_WORK = 100.0  # an entry of the factor is read by about ten slow triangular solves in each iteration
PRODUCT_WORK = 10.0  # a scattered product in forming AΘAᵀ takes as long as this many dense operations


@dataclass(frozen=True)
class Plan:
    """The columns kept beside the rows (`reduced.py`), and the elimination tree of the resulting matrix."""

    kept: Indices
    tree: EliminationTree
    products: float  # multiplications in forming the matrix

    @property
    def work(self) -> float:
        """The predicted cost of an iteration, in dense floating-point operations."""
        return self.tree.work + ENTRY_WORK * self.tree.nonzeros + PRODUCT_WORK * self.products

    def nanoseconds(self, A: SparseMatrix) -> float:
        """The predicted time of an iteration with its solves, on one core. The weights are fitted to measurements."""
        return 0.03 * self.tree.work + 20 * self.tree.nonzeros + self.products + 15 * A.nonzeros + 100 * A.columns

    def size_in_bytes(self) -> float:
        """Of the factor, with the zeros that pad its panels, and of the matrix that is factored."""
        return 9 * self.tree.nonzeros + 6 * len(self.tree.graph.indices)


class Planner:
    def __init__(self, A: SparseMatrix, deadline: Deadline) -> None:
        self.A = A
        self.deadline = deadline
        self.lengths = A.column_lengths().astype(np.float64)
        self.dense = positions(self.lengths >= max(SHORTEST_DENSE, DENSE_RATIO * A.nonzeros / max(A.columns, 1)))

    def normal_equations(self) -> Plan:
        """AΘAᵀ, with any dense columns left out and eliminated last: their Schur complement."""
        return self._dissected(self._unless_folding_is_cheap(self._dense_last()))

    def augmented_system(self) -> Plan:
        """All columns kept. The short ones are eliminated first, which gives the rows sound pivots."""
        return self._augment(self._dissected(self._unless_folding_is_cheap(self._dense_anywhere())))

    def cheapest(self) -> Plan:
        """The normal equations, or the augmented system where ordering the long columns freely saves much."""
        normal = self._unless_folding_is_cheap(self._dense_last())
        others = [plan for plan in (self._dense_anywhere(), self._rows_first(normal)) if plan is not None]
        best = min(others, key=lambda plan: plan.work, default=normal)
        if KEEPING_PAYS * best.work < normal.work:
            return self._augment(self._dissected(best))
        return self._dissected(normal)

    def _rows_first(self, rival: Plan) -> Plan | None:
        """For a tall matrix: only the slacks are folded. Eliminating the rows leaves the dual's normal equations."""
        kept = positions(self.lengths > 1)
        if len(kept) >= self.A.rows or rival.work < WORTH_ANOTHER_ORDERING * self.A.nonzeros:
            return None
        return self._plan(kept, quick_ordering(self._graph(kept), self.deadline))

    def _dense_last(self) -> Plan | None:
        if not 0 < len(self.dense) < self.A.rows:
            return None
        sparse_part = self.A.take_columns(self._others(self.dense))
        rows = dissect_if_worthwhile(
            quick_ordering(gram_graph(sparse_part, self.deadline), self.deadline), self.deadline
        )
        order = np.concatenate((rows.order, self.A.rows + identity(len(self.dense))))
        return self._plan(self.dense, EliminationTree(self._graph(self.dense), order))

    def _dense_anywhere(self) -> Plan | None:
        if len(self.dense) == 0:
            return None
        return self._plan(self.dense, quick_ordering(self._graph(self.dense), self.deadline))

    def _unless_folding_is_cheap(self, keeping: Plan | None) -> Plan:
        """The given plan, if it pays against folding every column. The longest column alone may settle that."""
        longest = self.lengths.max(initial=0.0)
        least_work = longest**3 / 3 + ENTRY_WORK * longest**2 / 2 + PRODUCT_WORK * self._products(indices(0))
        if keeping is not None and KEEPING_PAYS * keeping.work < least_work:
            return keeping
        folding = self._plan(indices(0), quick_ordering(gram_graph(self.A, self.deadline), self.deadline))
        return keeping if keeping is not None and KEEPING_PAYS * keeping.work < folding.work else folding

    def _dissected(self, plan: Plan) -> Plan:
        return Plan(plan.kept, dissect_if_worthwhile(plan.tree, self.deadline), plan.products)

    def _augment(self, plan: Plan) -> Plan:
        """The same elimination, with the folded columns as its first pivots."""
        rows, everything = self.A.rows, identity(self.A.columns)
        node = np.concatenate((identity(rows), rows + plan.kept))
        order = np.concatenate((rows + self._others(plan.kept), node[plan.tree.order]))
        return Plan(everything, EliminationTree(self._graph(everything), order), 0.0)

    def _plan(self, kept: Indices, tree: EliminationTree) -> Plan:
        return Plan(kept, tree, self._products(kept))

    def _products(self, kept: Indices) -> float:
        return float(np.square(np.delete(self.lengths, kept)).sum()) / 2

    def _others(self, columns: Indices) -> Indices:
        return np.delete(identity(self.A.columns), columns)

    def _graph(self, kept: Indices) -> Graph:
        """A clique for each folded column, and an edge for each entry of a kept one."""
        size = self.A.rows + len(kept)
        folded, border = self.A.take_columns(self._others(kept)), self.A.take_columns(kept)
        ends = np.column_stack((border.indices, np.repeat(np.arange(self.A.rows, size), border.column_lengths())))
        edges = SparseMatrix(size, np.arange(0, ends.size + 1, 2), ends.ravel(), np.ones(ends.size))
        return gram_graph(SparseMatrix(size, folded.indptr, folded.indices, folded.data).beside(edges), self.deadline)
