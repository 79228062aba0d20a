cimport cython
from libc.math cimport INFINITY as inf, exp2, fabs, isfinite, log2, rint
from lpcli.numeric.arrays cimport Index, Offset, Reals

cdef double SAFE_PRODUCT


@cython.final
cdef class GeometricMean:
    cdef readonly Offset count
    cdef double logarithms, product

    cpdef void add(self, Reals values, double below) noexcept
    cpdef double exponent(self) noexcept
    cpdef double power_of_two(self) noexcept


cpdef double largest_finite(Reals values) noexcept
