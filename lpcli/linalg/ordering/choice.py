"""Choose an ordering by the work that it predicts."""

from lpcli.core.deadline import Deadline
from lpcli.linalg.ordering.dissection import dissection_cost, nested_dissection
from lpcli.linalg.ordering.graph import Graph
from lpcli.linalg.ordering.minimum_degree import minimum_degree
from lpcli.linalg.ordering.tree import EliminationTree

# Nested dissection saves perhaps a third of some thirty factorisations, at about 0.03 ns for each operation,
# and METIS takes about 200 ns for each unit of its cost: it repays from this many operations a unit.
DISSECTION_PAYS = 700


def quick_ordering(graph: Graph, deadline: Deadline) -> EliminationTree:
    return EliminationTree(graph, minimum_degree(graph, deadline))


def dissect_if_worthwhile(tree: EliminationTree, deadline: Deadline) -> EliminationTree:
    """The tree of nested dissection, where that is worth trying and turns out better; else the given tree."""
    if tree.work <= DISSECTION_PAYS * dissection_cost(tree.graph):
        return tree
    order = nested_dissection(tree.graph, deadline)
    deadline.check()
    if order is None:
        return tree
    return min(tree, EliminationTree(tree.graph, order), key=lambda candidate: candidate.work)
