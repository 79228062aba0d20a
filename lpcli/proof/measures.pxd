cimport cython
from libc.math cimport INFINITY as inf, isnan
from lpcli.numeric.arrays cimport Flag, Index, Reals

cdef double ROUNDING, SMALLEST


@cython.final
cdef class Measure:
    cdef readonly object fault, first, if_over, ruling, amounts, errors
    cdef readonly double limit, worst
    cdef Index size
    cdef Reals amount_of, error_of

    cdef int note(self, Index k, double amount, double error) except -1
    cdef int object_to(self, Index k, double amount, double error) except -1


@cython.final
cdef class Miss:
    cdef double amount, terms, data, beyond_rounding

    cdef void set(self, double amount, double terms, double data) noexcept
    cdef double relative(self, double noise) noexcept


cdef double larger(double a, double b) noexcept
