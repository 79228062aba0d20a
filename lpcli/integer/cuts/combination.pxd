cimport cython
from libc.math cimport fabs
from lpcli.integer.cuts.point cimport LpPoint
from lpcli.integer.domain.domain cimport UNIT
from lpcli.numeric.arrays cimport Codes, Index, Indices, Reals
from lpcli.numeric.storage cimport code_view, index_view, real_view


@cython.final
cdef class Combination:
    cdef LpPoint point
    cdef Index count
    cdef Indices index
    cdef Reals value, error
    cdef Codes is_listed
    cdef double limit

    cdef void clear(self) noexcept nogil
    cdef void add(self, Index v, double amount, double error) noexcept nogil
    cdef void add_literal(self, Index literal, double a) noexcept nogil
    cdef void add_terms_of(self, Index i, double weight) noexcept nogil
    cdef void add_row(self, Index i, double weight) noexcept nogil
    cdef void raise_limit(self, double a, double b) noexcept nogil


cdef double sum_above(double total, double a, double b) noexcept nogil
