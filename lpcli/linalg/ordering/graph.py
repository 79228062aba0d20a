"""The pattern of a symmetric matrix, as a graph."""

from __future__ import annotations

import cython
import numpy as np

from lpcli.numeric.arrays import indices
from lpcli.system import memory
from lpcli.system.deadline import Deadline

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices, Offset
    from lpcli.numeric.sparse import SparseMatrix

SLICE_WORK = 20_000_000  # entries visited between two checks of the deadline: some tens of milliseconds
FIRST_ROOM = 16.0  # edges for each entry: room that is never touched takes no memory, but growing the list does
EDGE_BYTES = 16.0  # for each edge so far: the doubled list, and the ordering's copy
MOST_EDGES = 2**30  # the orderings need as much room again, within 32-bit positions


class Graph:
    """Node i is joined to `neighbour[start[i]:start[i + 1]]`. Each edge stands at both ends, and there are no loops."""

    def __init__(self, indptr: object, neighbours: object) -> None:
        self.indptr = np.ascontiguousarray(indptr, np.int32)
        self.indices = np.ascontiguousarray(neighbours, np.int32)
        self.start, self.neighbour = self.indptr, self.indices
        self.size = len(self.start) - 1


def gram_graph(matrix: SparseMatrix, deadline: Deadline) -> Graph:
    """The pattern of M Mᵀ: the rows of each column of M form a clique."""
    union = _CliqueUnion(matrix)
    node: Index = 0
    while node < matrix.rows:
        deadline.check()
        union.make_room(node)
        with cython.nogil:
            node = union.extend(node)
    return Graph(union.start, union.neighbour[: union.start[matrix.rows]])


def bordered(graph: Graph, border: SparseMatrix) -> Graph:
    """The pattern of [G, B; Bᵀ, I]: a new node for each column of the border, joined to that column's rows."""
    by_rows: SparseMatrix = border.transpose()
    indptr = np.concatenate(
        (graph.indptr + by_rows.indptr, graph.start[graph.size] + border.nonzeros + border.indptr[1:])
    )
    result = Graph(indptr, np.empty(indptr[len(indptr) - 1], np.int32))
    with cython.nogil:
        for i in range(graph.size):
            for p in range(graph.start[i], graph.start[i + 1]):
                result.neighbour[by_rows.start[i] + p] = graph.neighbour[p]
            for p in range(by_rows.start[i], by_rows.start[i + 1]):
                result.neighbour[graph.start[i + 1] + p] = graph.size + by_rows.index[p]
    result.indices[result.start[graph.size] :] = border.indices
    return result


class _CliqueUnion:
    def __init__(self, cliques: SparseMatrix) -> None:
        self.cliques = cliques
        self.memberships = cliques.transpose()
        self.start: Indices = indices(cliques.rows + 1)
        most_edges = min(np.square(cliques.column_lengths(), dtype=float).sum(), FIRST_ROOM * cliques.nonzeros)
        self.neighbour: Indices = np.empty(int(min(most_edges, MOST_EDGES)) + cliques.rows, np.int32)
        self.seen_from: Indices = indices(cliques.rows, -1)

    def make_room(self, node: Index) -> None:
        used = self.start[node]
        if len(self.neighbour) - used >= self.cliques.rows:
            return
        if used > MOST_EDGES:
            raise MemoryError("the matrix to be factored has over a billion entries")
        memory.require(EDGE_BYTES * used, "the pattern of the matrix to be factored")
        self.neighbour = np.concatenate((self.neighbour[:used], np.empty(used + self.cliques.rows, np.int32)))

    def extend(self, node: Index) -> Index:
        """List the neighbours of `node` and of those after it, while there is room. Returns the next node."""
        work: Offset = 0
        end: Index = self.start[node]
        while node < self.cliques.rows and work < SLICE_WORK and len(self.neighbour) - end >= self.cliques.rows:
            self.seen_from[node] = node
            for p in range(self.memberships.start[node], self.memberships.start[node + 1]):
                clique = self.memberships.index[p]
                work += self.cliques.start[clique + 1] - self.cliques.start[clique]
                for q in range(self.cliques.start[clique], self.cliques.start[clique + 1]):
                    other = self.cliques.index[q]
                    self.neighbour[end] = other
                    end += self.seen_from[other] != node
                    self.seen_from[other] = node
            node += 1
            self.start[node] = end
        return node
