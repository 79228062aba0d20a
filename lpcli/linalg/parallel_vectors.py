"""The operations of `vectors.py` on all of a pool's threads. Their rounding does not depend on how many those are."""

import cython

from lpcli.numeric.arrays import reals

if not cython.compiled:
    from lpcli.linalg.vectors import add_multiple, dot, largest, set_multiple, total
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.system.thread_pool import Sweep, ThreadPool

ADD, SET, DOT, LARGEST = 0, 1, 2, 3


class ParallelVectors(Sweep):
    """For vectors of up to the `longest` length. `partial` has each block's share of a result."""

    def __init__(self, longest: Index, pool: ThreadPool) -> None:
        super().__init__(longest, pool)
        self.partial: Reals = reals(self.blocks)

    def add_multiple(self, factor: float, u: Reals, v: Reals) -> None:
        self.apply(ADD, factor, u, v)

    def set_multiple(self, factor: float, u: Reals, v: Reals) -> None:
        self.apply(SET, factor, u, v)

    def dot(self, u: Reals, v: Reals) -> float:
        self.apply(DOT, 1.0, u, v)
        return total(self.partial[: self.blocks])

    def largest(self, v: Reals) -> float:
        self.apply(LARGEST, 1.0, v, v)
        return largest(self.partial[: self.blocks])

    def apply(self, operation: Index, factor: float, u: Reals, v: Reals) -> None:
        self.operation, self.factor, self.u, self.v = operation, factor, u, v
        self.cover(len(u))
        self.go()

    def over(self, block: Index, first: Index, end: Index) -> None:
        if self.operation == ADD:
            add_multiple(self.factor, self.u[first:end], self.v[first:end])
        elif self.operation == SET:
            set_multiple(self.factor, self.u[first:end], self.v[first:end])
        elif self.operation == DOT:
            self.partial[block] = dot(self.u[first:end], self.v[first:end])
        else:
            self.partial[block] = largest(self.u[first:end])
