"""Choose an ordering by the work that it predicts."""

import numpy as np

from lpcli.linalg.ordering.dissection import dissection_cost, has_metis, nested_dissection
from lpcli.linalg.ordering.graph import Graph
from lpcli.linalg.ordering.minimum_degree import minimum_degree
from lpcli.linalg.ordering.remainder import Remainder
from lpcli.linalg.ordering.tree import EliminationTree
from lpcli.numeric.arrays import identity, positions
from lpcli.system import costs
from lpcli.system.deadline import Deadline

# Nested dissection saves perhaps a third of some thirty factorisations, at about 0.015 ns for each operation on
# two cores, and METIS takes some 200 ns for each unit of its cost: it repays from this many operations a unit.
DISSECTION_PAYS = 1400
SECOND_TRY = 7  # METIS's results vary widely, but a second try gains less: it must promise this much more again
# Columns of the factor up to these lengths are eliminated first, in each try. With much longer ones gone, the edges
# that they leave would hide the good separators.
SHORT_COLUMNS = (8, 16)
# In each try, nodes with so many times the mean degree go last, or with 0 none. Such hubs, like a capacity that all
# periods share, leave no small separator anywhere. But a graph of very mixed degrees does better with them.
HUB_DEGREES = (6, 0)


def quick_ordering(graph: Graph, deadline: Deadline) -> EliminationTree:
    return EliminationTree(graph, minimum_degree(graph, deadline))


def leaves_first(graph: Graph, leaves: int, deadline: Deadline) -> EliminationTree:
    """For a graph with no edge among so many first nodes. Those whose few neighbours all have many go first. Minimum
    degree would take them first too, but go through each neighbour's long list every time.
    """
    degree = np.diff(graph.indptr)
    of_neighbours = np.minimum.reduceat(np.concatenate((degree[graph.indices], [graph.size])), graph.indptr[:-1])
    is_first = (identity(graph.size) < leaves) & (degree < SHORT_COLUMNS[0]) & (of_neighbours > SHORT_COLUMNS[0])
    rest = Remainder(graph, positions(is_first), np.where(is_first, identity(graph.size), -1), deadline)
    return EliminationTree(graph, rest.whole_order(minimum_degree(rest.graph, deadline)))


def dissect_if_worthwhile(tree: EliminationTree, deadline: Deadline) -> EliminationTree:
    """The tree of nested dissection, where that is worth trying and turns out better; else the given tree."""
    best = tree
    for tries, (short, hub_degree) in enumerate(zip(SHORT_COLUMNS, HUB_DEGREES, strict=True)):
        pays = DISSECTION_PAYS * (1 + SECOND_TRY * tries)
        if best.work <= pays * (len(tree.graph.indices) + tree.graph.size) or not has_metis():
            break
        subtree = tree.short_subtrees(short)
        rest = Remainder(tree.graph, tree.order[subtree[tree.order] >= 0], subtree, deadline)
        if best.work <= pays * dissection_cost(rest.graph) or rest.graph.size == 0:  # which would crash METIS
            break
        deadline.spend(costs.NESTED_DISSECTION.of(units=dissection_cost(rest.graph)))
        order = nested_dissection(rest.graph, deadline, hub_degree)
        deadline.check()
        if order is not None:
            best = min(best, EliminationTree(tree.graph, rest.whole_order(order)), key=lambda other: other.work)
    return best
