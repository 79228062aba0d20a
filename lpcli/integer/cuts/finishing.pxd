cimport cython
from libc.math cimport INFINITY as inf, fabs, floor, ldexp, ilogb, sqrt
from lpcli.integer.cuts.combination cimport Combination, sum_above
from lpcli.integer.cuts.point cimport LpPoint
from lpcli.integer.cuts.pool cimport LEAST_EFFICACY, CutPool
from lpcli.integer.domain.domain cimport UNIT
from lpcli.integer.domain.witness cimport Witness
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset, Reals
from lpcli.numeric.storage cimport index_view, real_view

cdef double NEGLIGIBLE, NEARLY_WHOLE, LARGEST_WHOLE, LONG_SHARE
cdef Index LONG, MOST_MULTIPLES


@cython.final
cdef class Finisher:
    cdef LpPoint point
    cdef CutPool pool
    cdef Witness witness
    cdef Combination cut
    cdef Index count, longest
    cdef Indices literal
    cdef Reals a
    cdef double limit
    cdef readonly Offset found

    cdef Flag adds_cut(self) except -1 nogil
    cdef void expand_activities(self) noexcept nogil
    cdef void settle_errors(self) noexcept nogil
    cdef void settle(self, Index literal, double a, double error, double negligible) noexcept nogil
    cdef Flag makes_whole(self) noexcept nogil
    cdef Flag is_nearly_whole(self, double factor) noexcept nogil
    cdef void tighten(self) noexcept nogil
    cdef Flag stores(self, double scale) except -1 nogil
