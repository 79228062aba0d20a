cimport cython
from lpcli.linalg.ordering.graph cimport Graph
from lpcli.numeric.arrays cimport Index, Indices


@cython.final
cdef class EliminationTree:
    cdef readonly Graph graph
    cdef readonly object order
    cdef readonly double nonzeros, work
    cdef Indices node, position, parent, count

    cdef void find_parents(self, Indices ancestor) noexcept nogil
    cdef void count_columns(self, Indices first_below, Indices last_leaf, Indices ancestor) noexcept nogil
