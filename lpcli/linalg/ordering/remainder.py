"""What is left of a graph once the nodes that cost next to nothing are eliminated.

They are most of an LP's nodes. Ordering the rest alone is several times as fast, and its result is as good.
"""

import numpy as np

from lpcli.linalg.ordering.graph import Graph, gram_graph
from lpcli.numeric.arrays import Indices, indices, positions, reals
from lpcli.numeric.sparse import from_entries
from lpcli.system.deadline import Deadline


class Remainder:
    """The nodes `first` are eliminated, in that order. `group` is −1 for the others, and else the same number below
    the graph's size for all that hang together. Each group leaves a clique of its neighbours in `graph`.
    """

    def __init__(self, graph: Graph, first: Indices, group: Indices, deadline: Deadline) -> None:
        self._first, self._nodes = first, positions(group < 0)
        number = indices(graph.size, -1)
        number[self._nodes] = np.arange(len(self._nodes))

        tails, heads = np.repeat(number, np.diff(graph.indptr)), graph.indices
        to_group = (tails >= 0) & (group[heads] >= 0)
        pairs = np.sort(group[heads[to_group]].astype(np.int64) * graph.size + tails[to_group])
        cliques, members = np.divmod(pairs[np.diff(pairs, prepend=-1) > 0], graph.size)
        within = (tails >= 0) & (tails < number[heads])
        edges = graph.size + np.arange(np.count_nonzero(within))
        rows = np.concatenate((members, tails[within], number[heads[within]]))
        columns = np.concatenate((cliques, edges, edges))
        memberships = from_entries(len(self._nodes), graph.size + len(edges), rows, columns, reals(len(rows)))
        self.graph = gram_graph(memberships, deadline)

    def whole_order(self, order: Indices) -> Indices:
        """The first nodes, and then the others in this order."""
        return np.concatenate((self._first, self._nodes[order]))
