cimport cython
from libc.math cimport INFINITY as inf, copysign
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.codes cimport EITHER
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.storage cimport index_view, real_view

cdef double WIDENING, LARGE_ENOUGH, ROUNDING
cdef Index MOST_PASSES, WINDOW


@cython.final
cdef class BoundFlippingTest:
    cdef State state
    cdef Index count, flips, groups, skipped
    cdef Indices variable, group_start
    cdef Reals rate, slack

    cdef Index choose(self, SparseVector alpha, double excess, double least_pivot) noexcept nogil
    cdef Index select(self, double reach, double slope) noexcept nogil
    cdef double collect(self, SparseVector alpha, double sign, double least_pivot) noexcept nogil
    cdef void narrow(self, double reach, double slope) noexcept nogil
    cdef void form_groups(self, double reach, double slope) noexcept nogil
    cdef (Index, double, double) gather(self, Index first, double reach) noexcept nogil
    cdef (Index, double) skip_ahead(self, Index first, double slope) noexcept nogil
    cdef double pivot_of(self, Index group) noexcept nogil
    cdef inline void swap(self, Index k, Index other) noexcept nogil
    cdef Index largest_of_group(self, Index group) noexcept nogil
