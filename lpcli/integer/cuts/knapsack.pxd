cimport cython
from libc.math cimport INFINITY as inf, fabs, sqrt
from lpcli.integer.cuts.combination cimport Combination, sum_above
from lpcli.integer.cuts.point cimport AT_BOUND, LpPoint
from lpcli.integer.domain.domain cimport UNIT
from lpcli.numeric.arrays cimport Flag, Index, Indices, Reals
from lpcli.numeric.storage cimport index_view, real_view


@cython.final
cdef class Knapsack:
    cdef LpPoint point
    cdef Combination integer_part
    cdef Index integers, continuous
    cdef Indices literal, loose_literal
    cdef Reals weight, value, width, loose_weight, coefficient
    cdef double capacity, loose_activity, loose_squares, loose_factor, limit

    cdef Flag takes(self, Combination row, double sign) noexcept nogil
    cdef Flag takes_continuous(self, Index v, double a, double error) noexcept nogil
    cdef Flag takes_integer(self, Index v, double a, double error) noexcept nogil
    cdef inline double shifted(self, double a, double error, double bound) noexcept nogil
    cdef void complement(self, Index k) noexcept nogil
    cdef double efficacy(self) noexcept nogil
    cdef void write_cut(self, Combination cut) noexcept nogil
