"""The simplex method in fractions, with Bland's rule: slow, but sure to end where floating point cannot help."""

from collections.abc import Iterator
from dataclasses import replace

from gmpy2 import mpq

from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
from lpcli.proof.exact.vertex import Vertex


class NoOptimum(Exception):
    """The problem is, or seems to be, infeasible or unbounded."""


def exact_pivots(vertex: Vertex) -> Iterator[Vertex]:
    """Each basis on the way to an optimal one: dual pivots under costs shifted to suit them, then primal pivots."""
    problem = vertex.problem
    if vertex.violations:
        shifted = [cost - vertex.dual_infeasibilities.get(k, 0) for k, cost in enumerate(problem.cost)]
        vertex = Vertex(replace(problem, cost=shifted), vertex.states, vertex.progress)
        while (vertex := _dual_pivot(vertex)).violations:
            yield vertex
        yield (vertex := Vertex(problem, vertex.states, vertex.progress))
    while vertex.dual_infeasibilities:
        yield (vertex := _primal_pivot(vertex))


def _dual_pivot(vertex: Vertex) -> Vertex:
    leaving, excess = next(iter(vertex.violations.items()))
    rates = vertex.reduced_costs_for(vertex.unit(leaving))
    helpers = [k for k in vertex.nonbasic if vertex.can_move(k, rates[k] if excess < 0 else -rates[k])]
    if not helpers:
        raise NoOptimum
    return _exchange(vertex, min(helpers, key=lambda k: abs(vertex.d[k] / rates[k])), leaving, excess)


def _primal_pivot(vertex: Vertex) -> Vertex:
    entering, reduced_cost = next(iter(vertex.dual_infeasibilities.items()))
    changes = [-change if reduced_cost > 0 else change for change in vertex.values_for(vertex.unit(entering))]
    steps = {
        k: (bound - vertex.x[k]) / change
        for k, change in enumerate(changes)
        if change and (bound := vertex.problem.bound(k, change)) is not None
    }
    if not steps:
        raise NoOptimum
    leaving = min(steps, key=steps.__getitem__)
    return _exchange(vertex, entering, leaving, changes[leaving])


def _exchange(vertex: Vertex, entering: int, leaving: int, side: mpq) -> Vertex:
    states = vertex.states.copy()
    states[entering] = BASIC
    states[leaving] = AT_UPPER if side > 0 else AT_LOWER
    return Vertex(vertex.problem, states, vertex.progress)
