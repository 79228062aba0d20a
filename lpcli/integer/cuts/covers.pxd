cimport cython
from libc.math cimport fabs
from lpcli.integer.cuts.knapsack cimport Knapsack
from lpcli.integer.cuts.point cimport AT_BOUND
from lpcli.integer.domain.domain cimport UNIT
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Reals
from lpcli.numeric.sorting cimport sort_by_key
from lpcli.numeric.storage cimport code_view, index_view, real_view

cdef double LEAST_EXCESS


@cython.final
cdef class Covers:
    cdef Knapsack knapsack
    cdef Indices item
    cdef Reals key, partial
    cdef Codes is_in_cover
    cdef Index size
    cdef double excess, error
    cdef Flag is_pure

    cdef Flag states_cover(self) noexcept nogil
    cdef Flag finds_cover(self) noexcept nogil
    cdef void lift_pure(self) noexcept nogil
    cdef Flag lifts_mixed(self) noexcept nogil
    cdef Index steps_below(self, double weight, Index count) noexcept nogil
