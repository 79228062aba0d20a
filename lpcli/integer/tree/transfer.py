"""Open nodes outside their tree: on their way to another tree of the same program, or as a sample."""

from typing import NamedTuple

import cython
import numpy as np

from lpcli.integer.domain.domain import by_column
from lpcli.integer.program import Bounds

if not cython.compiled:
    from lpcli.integer.tree.frontier import Frontier
    from lpcli.numeric.arrays import Codes, Index


class Parcel(NamedTuple):
    """Each decision is a literal with its bound, and the basis is packed."""

    decisions: list[tuple[int, float]]
    bound: float
    estimate: float
    basis: bytes


def give_best(frontier: Frontier) -> Parcel:
    """Remove the open node of least bound."""
    nodes = frontier.open
    node = nodes.by_bound.top()
    nodes.remove(node)
    frontier.child = frontier.sibling = -1
    decisions, first = frontier.paths.decisions(nodes.step[node]), nodes.basis_of(node)
    frontier.paths.release(nodes.step[node])
    basis = np.asarray(nodes.bases)[first : first + nodes.basis_size].tobytes()
    return Parcel(decisions, nodes.bound[node], nodes.estimate[node], basis)


def take_in(frontier: Frontier, parcel: Parcel) -> None:
    nodes, paths = frontier.open, frontier.paths
    step: Index = 0
    paths.hold(step)
    for literal, value in parcel.decisions:
        parent, step = step, paths.extend(step, literal, value)
        paths.release(parent)
    node = nodes.add(step, parcel.bound, parcel.estimate)
    nodes.distance[node], first = 0.0, nodes.basis_of(node)
    packed: Codes = np.frombuffer(parcel.basis, np.int8).copy()
    nodes.bases[first : first + nodes.basis_size] = packed


def sample_of(frontier: Frontier, count: Index) -> list[Bounds]:
    """The bounds of up to so many open nodes, spread over the half of least bound, without their propagation."""
    nodes = np.array(frontier.open.by_bound.item)[: frontier.open.count()]
    best = nodes[np.argsort(np.take(frontier.open.bound, nodes), kind="stable")][: max(len(nodes) // 2, count)]
    sample = []
    for step in np.take(frontier.open.step, best[:: max(len(best) // count, 1)][:count]).tolist():
        bound = np.array(frontier.domain.root_bound)
        for literal, value in frontier.paths.decisions(step):
            bound[literal] = max(bound[literal], value)
        sample.append(by_column(bound))
    return [(lower, upper) for lower, upper in sample if (lower <= upper).all()]
