"""The nodes that wait for their turn. Each has its basis, at two bits for each row and column."""

import cython
import numpy as np

from lpcli.numeric.arrays import codes, indices, reals, resized

if not cython.compiled:
    from math import inf

    from lpcli.integer.tree.heap import Heap
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals

FIRST_CAPACITY = 16
UNLIMITED = 1e15  # bytes
BYTES_BESIDE_BASIS = 160  # in these arrays, the two heaps and the steps of its path


class OpenNodes:
    """A node has the last `step` of its path, a safe `bound`, an `estimate` of its best point, and its parent's basis.

    For the pseudocosts it has its parent's `objective`, and the `distance` by which its branch moves the column.
    Beyond the number for which there is `room`, the newest node comes first: a search in depth needs no more memory.
    """

    def __init__(self, basis_size: Index, memory: float) -> None:
        self.basis_size = basis_size
        self.set_room(memory or UNLIMITED)
        self.by_bound, self.by_estimate = Heap(), Heap()
        self.step: Indices = indices(0)
        self.vacant: Indices = indices(0)
        self.bound: Reals = reals(0)
        self.estimate: Reals = reals(0)
        self.objective: Reals = reals(0)
        self.distance: Reals = reals(0)
        self.bases: Codes = codes(0)
        self.vacancies: Index = 0
        self.serial: Offset = 0

    def set_room(self, memory: float) -> None:
        self.room: Offset = int(memory / (self.basis_size + BYTES_BESIDE_BASIS))

    def memory(self) -> float:
        return float(self.count()) * (self.basis_size + BYTES_BESIDE_BASIS)

    def count(self) -> Index:
        return self.by_bound.size

    def is_crowded(self) -> Flag:
        return self.count() >= self.room

    def add(self, step: Index, bound: float, estimate: float) -> Index:
        """Returns the node, for the caller to fill in the rest."""
        if self.vacancies == 0:
            with cython.gil:
                self.grow()
        self.vacancies -= 1
        self.serial += 1
        node: Index = self.vacant[self.vacancies]
        self.step[node], self.bound[node], self.estimate[node] = step, bound, estimate
        self.by_estimate.push(node, -inf if self.is_crowded() else estimate, -self.serial)
        self.by_bound.push(node, bound, self.serial)
        return node

    def remove(self, node: Index) -> None:
        """It can be read until the next is added."""
        self.by_bound.remove(node)
        self.by_estimate.remove(node)
        self.vacant[self.vacancies] = node
        self.vacancies += 1

    def basis_of(self, node: Index) -> Offset:
        """Where it begins in `bases`."""
        size: Offset = self.basis_size
        return size * node

    def least_bound(self) -> float:
        bound: float = self.bound[self.by_bound.top()] if self.count() > 0 else inf
        return bound

    def grow(self) -> None:
        """By doubling, but not far past the room."""
        first = len(self.step)
        size = first + max(min(first, self.room - first), first // 16, FIRST_CAPACITY)
        self.by_bound.resize(size)
        self.by_estimate.resize(size)
        self.step, self.bases = resized(self.step, size), resized(self.bases, self.basis_of(size))
        self.bound, self.estimate = resized(self.bound, size), resized(self.estimate, size)
        self.objective, self.distance = resized(self.objective, size), resized(self.distance, size)
        self.vacant, self.vacancies = np.arange(size - 1, -1, -1, dtype=np.int32), size - first
