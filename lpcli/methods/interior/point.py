"""A primal-dual point of the standard form, or a direction from one."""

from __future__ import annotations

import cython

from lpcli.methods.standard_form import StandardForm
from lpcli.numeric.arrays import reals
from lpcli.system.thread_pool import ThreadPool

if not cython.compiled:
    from math import inf

    from lpcli.linalg.parallel_vectors import ParallelVectors
    from lpcli.numeric.arrays import Index, Reals


class Point:
    """x holds the variables and then the slacks u − x of those with upper bounds; s holds the dual of each.

    From position `free` on, x and s are complementary pairs and must stay positive. Before it, s is zero.
    Python code reaches the three vectors through `arrays`. The threads of a `pool` share the work of moving them.
    """

    def __init__(self, form: StandardForm, pool: ThreadPool | None = None) -> None:
        size = form.A.columns + len(form.u)
        self.free: Index = form.free
        self.pairs: Index = size - form.free
        self.arrays = reals(size), reals(form.A.rows), reals(size)
        self.x, self.y, self.s = self.arrays
        self.vectors = ParallelVectors(max(size, form.A.rows), pool or ThreadPool())

    def assign(self, other: Point) -> None:
        self.vectors.set_multiple(1.0, other.x, self.x)
        self.vectors.set_multiple(1.0, other.y, self.y)
        self.vectors.set_multiple(1.0, other.s, self.s)

    def advance(self, direction: Point, primal_step: float, dual_step: float) -> None:
        self.vectors.add_multiple(primal_step, direction.x, self.x)
        self.vectors.add_multiple(dual_step, direction.y, self.y)
        self.vectors.add_multiple(dual_step, direction.s, self.s)

    def mu(self) -> float:
        """μ = xᵀs/n"""
        return self.mu_after(self, 0.0, 0.0)

    def mu_after(self, direction: Point, primal_step: float, dual_step: float) -> float:
        total: float = 0.0
        for j in range(self.free, len(self.x)):
            total += (self.x[j] + primal_step * direction.x[j]) * (self.s[j] + dual_step * direction.s[j])
        return total / max(self.pairs, 1)

    def longest_steps(self, direction: Point, at_most: float = 1.0) -> tuple[float, float]:
        """How far x and s can each go before they reach the boundary."""
        primal = step_to(self.x, direction.x, blocking(self.x, direction.x, self.free))
        dual = step_to(self.s, direction.s, blocking(self.s, direction.s, self.free))
        return min(primal, at_most), min(dual, at_most)

    def boundary(self, direction: Point) -> tuple[tuple[float, float], tuple[float, float]]:
        """The longest steps, and their blocking products: the present value of the entry that reaches the boundary
        first, times its partner's after a step of at most 1. All are infinite where nothing blocks.
        """
        with cython.nogil:
            i, j = blocking(self.x, direction.x, self.free), blocking(self.s, direction.s, self.free)
        primal_step, dual_step = step_to(self.x, direction.x, i), step_to(self.s, direction.s, j)
        primal = self.x[i] * (self.s[i] + min(dual_step, 1.0) * direction.s[i]) if i >= 0 else inf
        dual = self.s[j] * (self.x[j] + min(primal_step, 1.0) * direction.x[j]) if j >= 0 else inf
        return (primal_step, dual_step), (primal, dual)


def blocking(v: Reals, change: Reals, first: Index) -> Index:
    """The entry from `first` on that reaches zero soonest along `change`, or −1."""
    soonest: Index = -1
    rate: float = 0.0  # its −change/v; comparing by products saves a division for each entry
    for j in range(first, len(v)):
        if -change[j] > rate * v[j]:
            soonest, rate = j, -change[j] / v[j]
    return soonest


def step_to(v: Reals, change: Reals, j: Index) -> float:
    step: float = -v[j] / change[j] if j >= 0 else inf
    return step
