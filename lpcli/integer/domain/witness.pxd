cimport cython
from libc.math cimport fabs
from lpcli.integer.domain.inequalities cimport Inequalities
from lpcli.numeric.arrays cimport Flag, Index, Reals
from lpcli.numeric.storage cimport real_view

cdef double NOISE


@cython.final
cdef class Witness:
    cdef readonly double objective
    cdef readonly Reals value
    cdef public Flag is_wanted

    cdef Flag is_below(self, Index literal, double bound) noexcept nogil
    cpdef Flag is_beaten_by(self, double bound) noexcept nogil
    cdef Flag violates(self, Inequalities rows, Index i) noexcept nogil
    cpdef Flag exceeds(self, double activity, double terms, double limit) noexcept nogil
    cdef int report(self, str step) except -1 nogil
