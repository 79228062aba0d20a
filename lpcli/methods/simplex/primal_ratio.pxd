from libc.math cimport INFINITY as inf
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.engine cimport FRESH_PIVOT, WORN_PIVOT
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Flag, Index, Indices, Reals
from lpcli.numeric.storage cimport index_view, real_view

cdef double HARRIS_SHARE, SLOPE_SHARE


cdef class RatioTest:
    cdef State state
    cdef public double least_pivot
    cdef double direction, step
    cdef Index position, blocks, breakpoints
    cdef Flag to_upper, prevents_cycles
    cdef Indices candidate
    cdef Reals rate, ratio

    cdef void run(self, Index entering, SparseVector column) noexcept nogil
    cdef void run_towards(self, Index entering, double goal, SparseVector column) noexcept nogil
    cdef double collect(self, SparseVector column) noexcept nogil
    cdef Index turning_point(self, double reach, double slope) noexcept nogil
    cdef void keep_ties(self, double reach) noexcept nogil
    cdef Index break_tie(self) noexcept nogil
    cdef void swap(self, Index k, Index other) noexcept nogil
    cdef void pivoted(self) noexcept nogil
