cimport cython
from libc.math cimport INFINITY as inf, fabs, isnan
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Reals
from lpcli.numeric.digits cimport tail_of
from lpcli.numeric.error_free cimport product_error, sum_error
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport index_view


@cython.final
cdef class TwofoldSum:
    cdef double high, low, terms, least
    cdef Flag is_computed

    cdef void clear(self) noexcept
    cdef void add(self, double number, double high, double low) noexcept
    cdef void set_to_form(self, SparseMatrix forms, Index i, Reals high, Reals low) noexcept
    cdef double excess_over(self, double limit) noexcept
    cdef (double, double) rounded(self) noexcept


cdef SparseMatrix rows_as_forms(SparseMatrix A, Codes is_used)
