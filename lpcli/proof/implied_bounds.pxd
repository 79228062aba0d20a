cimport cython
from libc.math cimport INFINITY as inf, fabs, isfinite, isinf
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.sparse cimport SparseMatrix

cdef double SAFETY


@cython.final
cdef class _Ceilings:
    cdef SparseMatrix A
    cdef double sign
    cdef Reals limits, lower, upper, total, terms
    cdef Indices open_terms

    cdef double least(self, double a, Index j) noexcept
    cdef double room(self, Index i, double own) noexcept
