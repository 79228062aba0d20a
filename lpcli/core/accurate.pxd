cimport cython
from lpcli.core.arrays cimport Index, Reals
from lpcli.core.sparse cimport SparseMatrix

cdef double SPLITTER

cdef double upper_half(double a) noexcept nogil
cdef double product_error(double a, double b, double product) noexcept nogil
cdef double sum_error(double a, double b, double total) noexcept nogil


@cython.final
cdef class Sums:
    cdef readonly object rounded, remainders, terms
    cdef Reals high, low, size

    cdef inline void add(self, Index i, double a, double b) noexcept nogil
    cdef void settle(self) noexcept nogil
