"""Decide which columns to keep out of AΘAᵀ, and in which order to eliminate, by predicted work."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from lpcli.linalg.ordering.choice import dissect_if_worthwhile, leaves_first, quick_ordering
from lpcli.linalg.ordering.graph import Graph, bordered, gram_graph
from lpcli.linalg.ordering.minimum_degree import minimum_degree
from lpcli.linalg.ordering.tree import EliminationTree
from lpcli.numeric.arrays import Indices, identity, indices, positions
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system import costs
from lpcli.system.deadline import Deadline

USUAL_ITERATIONS = 40  # of a large model, with a few for its crossover
SHORTEST_DENSE = 40  # the clique of a shorter column is too small to matter
DENSE_RATIO = 5.0  # a dense column is at least this many times as long as the average one
LEAST_SAVING = 2.0  # kept columns cost accuracy, so they must at least halve the work
WORTH_ANOTHER_ORDERING = 5000.0  # operations for each nonzero of A: an ordering then costs less than one iteration
QUICKLY_ORDERED = 100_000  # nonzeros of A; with fewer, one more ordering is tried whatever it promises
TALL = 8  # with so many rows for each column that couples some, the normal equations are not worth an ordering
CLIQUE_SHARE = 0.5  # of a factor's entries, that cliques may bring: fill then at least doubles them
FEW_ENTRIES = 1e6  # so few are ordered in a tenth of a second, which is worth it to be sure
ENTRY_WORK = 100.0  # an entry of the factor is read by about ten slow triangular solves in each iteration
PRODUCT_WORK = 10.0  # a scattered product in forming AΘAᵀ takes as long as this many dense operations

# `python -m benchmarks.weights` fits these two to measurements.
FACTOR_ENTRY_BYTES = 9.0  # a double, and its share of the zeros that pad the panels
NEIGHBOUR_BYTES = 6.0  # an entry of the matrix takes a double and an index, and the graph lists it twice


@dataclass(frozen=True)
class Plan:
    """The columns kept beside the rows (`reduced.py`), and the elimination tree of the resulting matrix."""

    kept: Indices
    tree: EliminationTree
    products: float  # multiplications in forming the matrix
    is_normal: bool = True  # whether it may be called the normal equations

    @property
    def work(self) -> float:
        """The predicted cost of an iteration, in dense floating-point operations."""
        return self.tree.work + ENTRY_WORK * self.tree.nonzeros + PRODUCT_WORK * self.products

    def nanoseconds(self, A: SparseMatrix) -> float:
        """The predicted time of an iteration with its solves, on one core."""
        return costs.NEWTON_ITERATION.of(
            operations=self.tree.work,
            factor_entries=self.tree.nonzeros,
            products=self.products,
            nonzeros=A.nonzeros,
            columns=A.columns,
        )

    def size_in_bytes(self) -> float:
        """The memory for the factor, with the zeros that pad its panels, and for the matrix that is factored."""
        return FACTOR_ENTRY_BYTES * self.tree.nonzeros + NEIGHBOUR_BYTES * len(self.tree.graph.indices)


class Planner:
    def __init__(self, A: SparseMatrix, deadline: Deadline) -> None:
        self.A = A
        self.deadline = deadline
        self.lengths = A.column_lengths().astype(np.float64)
        self.coupling = positions(self.lengths > 1)
        self.dense = positions(self.lengths >= max(SHORTEST_DENSE, DENSE_RATIO * A.nonzeros / max(A.columns, 1)))

    def normal_equations(self) -> Plan:
        """AΘAᵀ, with any dense columns left out and eliminated last: their Schur complement."""
        return self._dissected(self._if_keeping_pays(self._dense_last()))

    def augmented_system(self) -> Plan:
        """All columns kept. The short ones are eliminated first, which gives the rows sound pivots."""
        return self._augment(self._dissected(self._if_keeping_pays(self._dense_anywhere())))

    def cheapest(self) -> Plan:
        """The normal equations, unless ordering the long columns freely saves much."""
        if self.A.nonzeros >= QUICKLY_ORDERED and TALL * len(self.coupling) <= self.A.rows:
            return replace(self._dissected(self._rows_first()), is_normal=False)
        last = self._dense_last()
        normal = last or self._none_kept()
        is_tall = len(self.coupling) < self.A.rows
        free = self._rows_first() if is_tall and self._repays_another_ordering(normal) else None
        if free is None and (self.A.nonzeros < QUICKLY_ORDERED or self._repays_another_ordering(normal)):
            free = self._dense_anywhere()
        best = free if free and LEAST_SAVING * free.work < normal.work else normal
        if last is not None:
            best = self._if_keeping_pays(best)
        return replace(self._dissected(best), is_normal=best is not free)

    def _repays_another_ordering(self, plan: Plan) -> bool:
        return plan.work >= WORTH_ANOTHER_ORDERING * self.A.nonzeros

    def _rows_first(self) -> Plan:
        """Plan for a tall matrix: eliminating the slacks, and then the rows, leaves the dual's normal equations."""
        return self._plan(self.coupling, leaves_first(self._graphs(self.coupling)[1], self.A.rows, self.deadline))

    def _dense_last(self) -> Plan | None:
        if not 0 < len(self.dense) < self.A.rows:
            return None
        sparse_part, graph = self._graphs_with_dense_kept
        order = np.concatenate((minimum_degree(sparse_part, self.deadline), self.A.rows + identity(len(self.dense))))
        return self._plan(self.dense, EliminationTree(graph, order))

    def _dense_anywhere(self) -> Plan | None:
        if len(self.dense) == 0:
            return None
        return self._plan(self.dense, quick_ordering(self._graphs_with_dense_kept[1], self.deadline))

    def _none_kept(self) -> Plan:
        return self._plan(indices(0), quick_ordering(gram_graph(self.A, self.deadline), self.deadline))

    def _if_keeping_pays(self, keeping: Plan | None) -> Plan:
        """The given plan, if it saves enough over eliminating every column."""
        if keeping is not None and self._keeping_surely_pays(keeping):
            return keeping
        none_kept = self._none_kept()
        return keeping if keeping is not None and LEAST_SAVING * keeping.work < none_kept.work else none_kept

    def _keeping_surely_pays(self, keeping: Plan) -> bool:
        """Whether the longest column alone would cost too much, or the dense ones bring too many entries."""
        longest = self.lengths.max(initial=0.0)
        least_work = longest**3 / 3 + ENTRY_WORK * longest**2 / 2 + PRODUCT_WORK * self._products(indices(0))
        if LEAST_SAVING * keeping.work < least_work:
            return True
        touched = np.count_nonzero(np.bincount(self.A.take_columns(self.dense).indices))
        entries = min(np.square(self.lengths[self.dense]).sum(), touched**2) / 2
        return bool(entries > max(CLIQUE_SHARE * keeping.tree.nonzeros, FEW_ENTRIES))

    def _dissected(self, plan: Plan) -> Plan:
        self.deadline.expect(USUAL_ITERATIONS * plan.nanoseconds(self.A), is_rough=True)
        self.deadline.check()
        return Plan(plan.kept, dissect_if_worthwhile(plan.tree, self.deadline), plan.products)

    def _augment(self, plan: Plan) -> Plan:
        """Restate a plan for the augmented system, with the columns that it eliminates as the first pivots."""
        rows, everything = self.A.rows, identity(self.A.columns)
        node = np.concatenate((identity(rows), rows + plan.kept))
        order = np.concatenate((rows + self._others(plan.kept), node[plan.tree.order]))
        return Plan(everything, EliminationTree(self._graphs(everything)[1], order), 0.0)

    def _plan(self, kept: Indices, tree: EliminationTree) -> Plan:
        return Plan(kept, tree, self._products(kept))

    def _products(self, kept: Indices) -> float:
        return float(np.square(np.delete(self.lengths, kept)).sum()) / 2

    def _others(self, columns: Indices) -> Indices:
        return np.delete(identity(self.A.columns), columns)

    @cached_property
    def _graphs_with_dense_kept(self) -> tuple[Graph, Graph]:
        return self._graphs(self.dense)

    def _graphs(self, kept: Indices) -> tuple[Graph, Graph]:
        """The graph of the eliminated columns' cliques, without and with an edge for each entry of a kept column."""
        cliques = gram_graph(self.A.take_columns(self._others(kept)), self.deadline)
        return cliques, bordered(cliques, self.A.take_columns(kept))
