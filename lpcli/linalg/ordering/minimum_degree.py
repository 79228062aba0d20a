"""Approximate minimum degree (Amestoy, Davis and Duff 1996) and mean fill (Rothberg and Eisenstat 1998).

Eliminating a node joins its neighbours into a clique. The quotient graph stores such a clique as one *element*,
so it never grows. Variables with the same neighbours are merged, and a variable's *weight* counts those in it.
"""

import cython
import numpy as np

from lpcli.numeric.arrays import codes, identity, indices
from lpcli.system import costs
from lpcli.system.deadline import Deadline

if not cython.compiled:
    from math import sqrt

    from lpcli.linalg.buckets import Buckets
    from lpcli.linalg.ordering.graph import Graph
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset

SLICE_WORK = 1_000_000  # list entries visited between two checks of the deadline: some milliseconds
DENSE_FACTOR = 10.0  # a node with over this many times √n neighbours goes last; keeping it up to date is quadratic

VARIABLE = 0
ELEMENT = 1
GONE = 2


def minimum_degree(graph: Graph, deadline: Deadline) -> Indices:
    """The nodes in the order in which to eliminate them."""
    quotient = _QuotientGraph(graph)
    while quotient.remaining > 0:
        deadline.check()
        quotient.make_room()
        with cython.nogil:
            quotient.eliminate_some()
        deadline.spend(costs.MINIMUM_DEGREE.of(entries=quotient.work))
    return np.asarray(quotient.order)


class _QuotientGraph:
    """Node i lists `pool[start[i]:][:length[i]]`: an element its variables, a variable its `elements[i]` elements
    and then the variables it is still joined to directly. An element's `degree` is its total weight.
    """

    def __init__(self, graph: Graph) -> None:
        size = self.size = graph.size
        self.used: Index = graph.start[size]
        self.pool: Indices = np.concatenate((graph.indices, np.empty(self.used // 2 + 2 * size, np.int32)))
        self.start: Indices = graph.indptr.copy()
        self.length: Indices = np.diff(graph.indptr)
        self.degree: Indices = np.diff(graph.indptr)
        self.elements: Indices = indices(size)
        self.kind: Codes = codes(size)
        self.weight: Indices = indices(size, 1)
        self.outside: Indices = indices(size)  # of an element: its weight outside the newest element
        self.met_by: Indices = indices(size, -1)  # the latest pivot whose element touched this node
        self.compared_with: Indices = indices(size)
        self.next_member: Indices = indices(size, -1)
        self.last_member: Indices = identity(size)
        self.order: Indices = indices(size)
        self.queue = Buckets(size, size)
        self.twins = Buckets(size, size)  # by a hash of the list, to find equal lists
        self.remaining: Index = size
        self.placed: Index = 0
        self.lowest: Index = 0
        self.stamp: Index = 0
        self.work: Offset = 0
        dense: float = DENSE_FACTOR * sqrt(size)
        for node in range(size - 1, -1, -1):
            if self.length[node] > dense:
                self.kind[node] = GONE
                self.remaining -= 1
                self.order[self.remaining] = node
            else:
                self.enqueue(node, 0)

    def make_room(self) -> None:
        """Leave space for the largest possible element, by dropping what no list uses any more."""
        if len(self.pool) - self.used >= self.size:
            return
        old: Indices = self.pool
        self.pool = np.empty(len(old), np.int32)
        self.used = 0
        for node in range(self.size):
            if self.kind[node] != GONE:
                for k in range(self.length[node]):
                    self.pool[self.used + k] = old[self.start[node] + k]
                self.start[node] = self.used
                self.used += self.length[node]

    def eliminate_some(self) -> None:
        self.work = 0
        while self.remaining > 0 and self.work < SLICE_WORK and len(self.pool) - self.used >= self.size:
            while self.queue.first[self.lowest] < 0:
                self.lowest += 1
            self.eliminate(self.queue.first[self.lowest])

    def eliminate(self, pivot: Index) -> None:
        self.queue.remove(pivot)
        self.place(pivot)
        self.form_element(pivot)
        self.measure_neighbouring_elements(pivot)
        for p in range(self.start[pivot], self.used):
            self.update_variable(pivot, self.pool[p])
        for p in range(self.start[pivot], self.used):
            self.merge_twins(self.pool[p])
        self.requeue_members(pivot)

    def form_element(self, pivot: Index) -> None:
        """Turn the pivot into the element of all its neighbours, which absorbs the elements it was in."""
        begin, new_start = self.start[pivot], self.used
        self.degree[pivot] = 0
        for p in range(begin, begin + self.elements[pivot]):
            element = self.pool[p]
            if self.kind[element] == ELEMENT:
                self.collect(pivot, self.start[element], self.start[element] + self.length[element])
                self.kind[element] = GONE
        self.collect(pivot, begin + self.elements[pivot], begin + self.length[pivot])
        self.kind[pivot] = ELEMENT
        self.start[pivot] = new_start

    def collect(self, pivot: Index, begin: Index, end: Index) -> None:
        for p in range(begin, end):
            variable = self.pool[p]
            if self.kind[variable] == VARIABLE and self.met_by[variable] != pivot:
                self.met_by[variable] = pivot
                self.queue.remove(variable)
                self.degree[pivot] += self.weight[variable]
                self.pool[self.used] = variable
                self.used += 1

    def measure_neighbouring_elements(self, pivot: Index) -> None:
        """outside[e] = |e \\ pivot|, for every element e that shares a variable with the new one."""
        for p in range(self.start[pivot], self.used):
            variable = self.pool[p]
            weight = self.weight[variable]
            for q in range(self.start[variable], self.start[variable] + self.elements[variable]):
                element = self.pool[q]
                if self.met_by[element] != pivot:
                    self.met_by[element] = pivot
                    self.outside[element] = self.degree[element]
                self.outside[element] -= weight

    def update_variable(self, pivot: Index, variable: Index) -> None:
        """Drop from the variable's list what the new element covers, and bound its degree outside that element."""
        begin = end = self.start[variable]
        degree: Offset = 0
        checksum: Offset = 0
        self.work += self.length[variable]
        for p in range(begin, begin + self.elements[variable]):
            node = self.pool[p]
            if self.kind[node] == ELEMENT and self.outside[node] > 0:
                degree += self.outside[node]
                checksum += node
                self.pool[end] = node
                end += 1
            else:
                self.kind[node] = GONE
        boundary = end
        for p in range(begin + self.elements[variable], begin + self.length[variable]):
            node = self.pool[p]
            if self.kind[node] == VARIABLE and self.met_by[node] != pivot:
                degree += self.weight[node]
                checksum += node
                self.pool[end] = node
                end += 1
        if end == begin:  # joined to the new element alone, so it goes now at no cost in fill
            self.degree[pivot] -= self.weight[variable]
            self.place(variable)
            return
        self.pool[end] = self.pool[boundary]  # the list has lost the pivot or one of its elements, so there is room
        self.pool[boundary] = pivot
        self.elements[variable] = boundary - begin + 1
        self.length[variable] = end - begin + 1
        self.degree[variable] = min(self.degree[variable], degree)
        self.twins.insert(variable, checksum % self.size)

    def merge_twins(self, variable: Index) -> None:
        """Merge into the variable every other one that has the same list."""
        checksum = self.twins.key[variable]
        self.twins.remove(variable)
        if checksum < 0 or self.twins.first[checksum] < 0:
            return
        self.stamp += 1
        for p in range(self.start[variable], self.start[variable] + self.length[variable]):
            self.compared_with[self.pool[p]] = self.stamp
        other = self.twins.first[checksum]
        while other >= 0:
            if self.is_twin(variable, other):
                self.twins.remove(other)
                self.kind[other] = GONE
                self.weight[variable] += self.weight[other]
                self.next_member[self.last_member[variable]] = other
                self.last_member[variable] = self.last_member[other]
            other = self.twins.following[other]

    def is_twin(self, variable: Index, other: Index) -> Flag:
        if self.length[other] != self.length[variable]:
            return False
        p, end = self.start[other], self.start[other] + self.length[other]
        while p < end and self.compared_with[self.pool[p]] == self.stamp:
            p += 1
        all_shared: Flag = p == end
        return all_shared

    def requeue_members(self, pivot: Index) -> None:
        end = self.start[pivot]
        for p in range(self.start[pivot], self.used):
            variable = self.pool[p]
            if self.kind[variable] == VARIABLE:
                clique = self.degree[pivot] - self.weight[variable]
                self.degree[variable] = min(self.degree[variable] + clique, self.remaining - self.weight[variable])
                self.enqueue(variable, clique)
                self.pool[end] = variable
                end += 1
        self.length[pivot] = end - self.start[pivot]
        self.used = end

    def enqueue(self, variable: Index, clique: Index) -> None:
        """File the variable of degree d by the fill (d² − clique²)/2 per unit of weight that it would cause.

        The square root keeps the key below n.
        """
        degree: float = self.degree[variable]
        key: Index = cython.cast(cython.int, sqrt((degree - clique) * (degree + clique) / self.weight[variable]))
        self.queue.insert(variable, key)
        self.lowest = min(self.lowest, key)

    def place(self, variable: Index) -> None:
        """Append the variable, with those merged into it, to the order."""
        self.kind[variable] = GONE
        self.remaining -= self.weight[variable]
        while variable >= 0:
            self.order[self.placed] = variable
            self.placed += 1
            variable = self.next_member[variable]
