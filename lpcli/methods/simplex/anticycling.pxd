from libc.math cimport INFINITY as inf
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.primal_ratio cimport RatioTest
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Flag, Index, Indices, Reals
from lpcli.numeric.storage cimport index_view, real_view

cdef double USABLE, SAME


cdef class SafeTies(RatioTest):
    cdef void drop_small_pivots(self) noexcept nogil


cdef class SmallestIndexTies(SafeTies):
    cdef Index break_tie(self) noexcept nogil


cdef class LexicographicTies(SafeTies):
    cdef Flag has_reference
    cdef Indices reference, tie_of
    cdef Reals inward
    cdef SparseVector column

    cdef Index break_tie(self) noexcept nogil
    cdef void pivoted(self) noexcept nogil
    cdef void take_reference(self) noexcept nogil
    cdef void locate_ties(self) noexcept nogil
    cdef void compare_by_unit_column(self, Index position, double sign) noexcept nogil
    cdef void keep_least(self, double sign) noexcept nogil
