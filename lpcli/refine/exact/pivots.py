"""The simplex method in fractions, with Bland's rule: slow, but sure to end where floating point cannot help."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from gmpy2 import mpq

from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC
from lpcli.linalg.exact.matrix import Vector
from lpcli.proof.exact.vertex import Vertex


@dataclass(frozen=True)
class ExactFarkas:
    farkas: Vector


@dataclass(frozen=True)
class ExactRay:
    x: Vector
    ray: Vector


ExactAnswer: TypeAlias = Vertex | ExactFarkas | ExactRay


def exact_pivots(vertex: Vertex, first: int | None) -> Iterator[ExactAnswer]:
    """Each basis on the way to an optimal one or a certificate: dual pivots under costs shifted to suit them, then
    primal pivots. The variable to try `first` may be given.
    """
    problem = vertex.problem
    step: ExactAnswer = vertex
    if vertex.violations:
        shifted = [cost - vertex.dual_infeasibilities.get(k, 0) for k, cost in enumerate(problem.cost)]
        step = _dual_pivot(Vertex(replace(problem, cost=shifted), vertex.states, vertex.progress), first)
        while isinstance(step, Vertex) and step.violations:
            yield step
            step = _dual_pivot(step, None)
        yield (step := Vertex(problem, step.states, step.progress) if isinstance(step, Vertex) else step)
    while isinstance(step, Vertex) and step.dual_infeasibilities:
        yield (step := _primal_pivot(step, first if step is vertex else None))


def _dual_pivot(vertex: Vertex, first: int | None) -> Vertex | ExactFarkas:
    leaving, excess = _chosen(vertex.violations, first)
    unit = vertex.unit(leaving)
    rates = vertex.reduced_costs_for(unit)
    helpers = [k for k in vertex.nonbasic if vertex.can_move(k, rates[k] if excess < 0 else -rates[k])]
    if not helpers:
        y = [rate - own if excess > 0 else own - rate for rate, own in zip(rates, unit, strict=True)]
        return ExactFarkas(y[vertex.problem.model.columns :])
    return _exchange(vertex, min(helpers, key=lambda k: abs(vertex.d[k] / rates[k])), leaving, excess)


def _primal_pivot(vertex: Vertex, first: int | None) -> Vertex | ExactRay:
    entering, reduced_cost = _chosen(vertex.dual_infeasibilities, first)
    changes = [-change if reduced_cost > 0 else change for change in vertex.values_for(vertex.unit(entering))]
    steps = {
        k: (bound - vertex.x[k]) / change
        for k, change in enumerate(changes)
        if change and (bound := vertex.problem.bound(k, change)) is not None
    }
    if not steps:
        return ExactRay(vertex.x[: vertex.problem.model.columns], changes[: vertex.problem.model.columns])
    leaving = min(steps, key=steps.__getitem__)
    return _exchange(vertex, entering, leaving, changes[leaving])


def _chosen(faults: dict[int, mpq], first: int | None) -> tuple[int, mpq]:
    k = first if first is not None and first in faults else next(iter(faults))
    return k, faults[k]


def _exchange(vertex: Vertex, entering: int, leaving: int, side: mpq) -> Vertex:
    states = vertex.states.copy()
    states[entering] = BASIC
    states[leaving] = AT_UPPER if side > 0 else AT_LOWER
    return Vertex(vertex.problem, states, vertex.progress)
