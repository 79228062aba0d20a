import sys

import numpy as np
import pytest
from matrices import graph_of, grid_pattern, random_pattern, sparse
from random_lps import integer_matrix

from lpcli.core.status import Stopped
from lpcli.linalg.ordering import choice, dissection
from lpcli.linalg.ordering.choice import quick_ordering
from lpcli.linalg.ordering.graph import gram_graph
from lpcli.linalg.ordering.minimum_degree import minimum_degree
from lpcli.linalg.ordering.remainder import Remainder
from lpcli.linalg.ordering.tree import EliminationTree
from lpcli.numeric.arrays import identity
from lpcli.system.deadline import Deadline

needs_metis = pytest.mark.skipif(not dissection.has_metis(), reason="PyMetis is not installed")
ORDERINGS = [pytest.param(minimum_degree, id="fill"), pytest.param(dissection.nested_dissection, marks=needs_metis)]
PATTERNS = {
    "one node": np.zeros((1, 1), bool),
    "no edges": np.zeros((9, 9), bool),
    "clique": np.ones((20, 20), bool),
    "star": np.outer(*[np.arange(300)] * 2) == 0,
    "grid": grid_pattern(8),
    "forest": random_pattern(0, 80, 0.015),
    "sparse": random_pattern(1, 150, 0.04),
    "crowded": random_pattern(2, 50, 0.4),
}


def column_counts(pattern, order):
    """By eliminating a dense pattern."""
    filled = pattern[np.ix_(order, order)] | np.eye(len(order), dtype=bool)
    for j in range(len(order)):
        filled[j:, j:] |= np.outer(filled[j:, j], filled[j:, j])
    return np.tril(filled).sum(axis=0)


@pytest.mark.parametrize("name", PATTERNS)
@pytest.mark.parametrize("ordering", ORDERINGS)
def test_an_ordering_is_a_permutation(ordering, name):
    graph = graph_of(PATTERNS[name])
    assert sorted(ordering(graph, Deadline())) == list(range(graph.size))


@pytest.mark.parametrize("ordering", ORDERINGS)
def test_an_ordering_fills_a_grid_far_less_than_the_band(ordering):
    graph = graph_of(grid_pattern(35))
    band, ordered = identity(graph.size), ordering(graph, Deadline())
    assert EliminationTree(graph, ordered).nonzeros < 0.5 * EliminationTree(graph, band).nonzeros


def test_a_star_gets_no_fill():
    graph = graph_of(PATTERNS["star"])
    assert EliminationTree(graph, minimum_degree(graph, Deadline())).nonzeros == 2 * graph.size - 1


@needs_metis
def test_dissection_in_a_process_gives_the_same_order_and_can_be_stopped(monkeypatch):
    graph = graph_of(grid_pattern(15))
    in_process = dissection.nested_dissection(graph, Deadline())
    monkeypatch.setattr(dissection, "LARGEST_IN_PROCESS", 0)
    assert dissection.nested_dissection(graph, Deadline()).tolist() == in_process.tolist()
    with pytest.raises(Stopped):
        dissection.nested_dissection(graph, Deadline(0))


@pytest.mark.parametrize("largest_in_process", [0, 10**9])
@needs_metis
def test_dissection_can_keep_hubs_for_last(largest_in_process, monkeypatch):
    """Each hub lies within a corner of the grid, so no separator would hold it."""
    monkeypatch.setattr(dissection, "LARGEST_IN_PROCESS", largest_in_process)
    pattern, hubs = grid_pattern(40), [0, 1599]
    corner = (40 * np.arange(8)[:, None] + np.arange(8)).ravel()
    for hub, near in zip(hubs, (corner, 1599 - corner), strict=True):
        pattern[hub, near] = pattern[near, hub] = True
    last = [set(dissection.nested_dissection(graph_of(pattern), Deadline(), degree)[-2:]) for degree in (6, 0)]
    assert last[0] == set(hubs) != last[1]


def test_dissection_gives_no_order_if_its_process_cannot_start(monkeypatch, tmp_path):
    monkeypatch.setattr(dissection, "LARGEST_IN_PROCESS", 0)
    monkeypatch.setattr("sys.executable", str(tmp_path / "absent"))
    assert dissection.nested_dissection(graph_of(grid_pattern(3)), Deadline()) is None


@pytest.mark.parametrize("name", PATTERNS)
def test_the_tree_counts_what_elimination_fills(name):
    pattern = PATTERNS[name]
    order = np.random.default_rng(0).permutation(identity(len(pattern)))
    tree = EliminationTree(graph_of(pattern), order)
    for counts in (column_counts(pattern, order), column_counts(pattern, tree.order)):
        assert (tree.nonzeros, tree.work) == (counts.sum(), np.square(counts).sum())


@pytest.mark.parametrize(("columns", "density"), [(0, 0), (60, 0.05), (3, 0.9)])
def test_the_gram_graph_is_the_pattern_of_the_product(columns, density):
    array = abs(integer_matrix(np.random.default_rng(0), 40, columns, density))
    graph, expected = gram_graph(sparse(array), Deadline()), graph_of(array @ array.T)
    neighbours = np.split(graph.indices, graph.indptr[1:-1])
    assert graph.indptr.tolist() == expected.indptr.tolist()
    assert [node for part in neighbours for node in sorted(part)] == expected.indices.tolist()


@pytest.mark.parametrize("name", PATTERNS)
@pytest.mark.parametrize("short", [1, 3, 8])
def test_the_remainder_is_what_elimination_leaves(name, short):
    tree = quick_ordering(graph_of(PATTERNS[name]), Deadline())
    subtree = tree.short_subtrees(short)
    first = tree.order[subtree[tree.order] >= 0]
    rest = Remainder(tree.graph, first, subtree, Deadline())
    order = rest.whole_order(identity(rest.graph.size))
    assert sorted(order) == list(range(tree.graph.size))
    assert column_counts(PATTERNS[name], order)[: len(first)].max(initial=0) <= short

    filled = PATTERNS[name][np.ix_(order, order)].copy()
    for j in range(len(first)):
        filled[j:, j:] |= np.outer(filled[j:, j], filled[j:, j])
    expected = graph_of(filled[len(first) :, len(first) :])
    neighbours = np.split(rest.graph.indices, rest.graph.indptr[1:-1])
    assert [node for part in neighbours for node in sorted(part)] == expected.indices.tolist()


@pytest.mark.parametrize("name", PATTERNS)
def test_dissection_is_never_worse_and_survives_an_empty_remainder(name, monkeypatch):
    monkeypatch.setattr(choice, "DISSECTION_PAYS", 0)
    tree = quick_ordering(graph_of(PATTERNS[name]), Deadline())
    assert choice.dissect_if_worthwhile(tree, Deadline()).work <= tree.work


def test_without_pymetis_the_quick_ordering_stays(monkeypatch):
    monkeypatch.setattr(choice, "DISSECTION_PAYS", 0)
    monkeypatch.setitem(sys.modules, "pymetis", None)
    tree = quick_ordering(graph_of(grid_pattern(35)), Deadline())
    assert choice.dissect_if_worthwhile(tree, Deadline()) is tree
