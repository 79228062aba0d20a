cimport cython
from libc.math cimport INFINITY as inf, NAN as nan, fabs, isinf, isnan, nextafter
from lpcli.numeric.digits cimport tail_of
from lpcli.numeric.error_free cimport product_error, sum_error

cdef double TIE


@cython.final
cdef class DecimalSum:
    cdef double high, low, size

    cpdef void begin(self, double a) noexcept nogil
    cpdef void add(self, double a, double b) noexcept nogil
    cpdef double value(self) noexcept nogil
    cpdef double error(self) noexcept nogil
    cpdef double exact(self) noexcept nogil
    cpdef double quotient(self, double a, double b) noexcept nogil


cdef double decimal_tail(double value) noexcept nogil
