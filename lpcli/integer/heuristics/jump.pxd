cimport cython
from libc.math cimport INFINITY as inf, ceil, fabs, floor
from lpcli.methods.simplex.randomness cimport Random
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals
from lpcli.numeric.sorting cimport sort_by_key
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport index_view, real_view

cdef Index SAMPLE
cdef double KEPT, FURTHEST


@cython.final
cdef class FeasibilityJump:
    cdef SparseMatrix A, by_row
    cdef Reals row_lower, row_upper, lower, upper, activity, weight, step, breakpoint
    cdef readonly Reals x
    cdef Codes is_integer
    cdef Indices violated, place, entry
    cdef Index count
    cdef readonly Offset work
    cdef Random random

    cpdef Flag finds_point(self, Offset most_work) noexcept nogil
    cdef Index draw_column(self) noexcept nogil
    cdef double jump_value(self, Index j) noexcept nogil
    cdef double gain(self, Index j, double value) noexcept nogil
    cdef inline double violation(self, Index i, double activity) noexcept nogil
    cdef void move(self, Index j, double value) noexcept nogil
    cdef void relist(self, Index i) noexcept nogil
