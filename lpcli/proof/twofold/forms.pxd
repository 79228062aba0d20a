cimport cython
from libc.math cimport INFINITY as inf, fabs, isnan
from lpcli.numeric.accurate cimport product_error, sum_error
from lpcli.numeric.arrays cimport Codes, Flag, Index, Reals
from lpcli.numeric.digits cimport tail_of
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view


@cython.final
cdef class LinearForms:
    cdef readonly SparseMatrix matrix
    cdef readonly Index size, count
    cdef Reals tail
    cdef Codes has_tails

    cdef (double, double) rough_sum(self, Index i, Reals values) noexcept
    cdef Index length(self, Index i) noexcept
    cdef void find_tails(self, Index i) noexcept


@cython.final
cdef class TwofoldSum:
    cdef double high, low, terms, least
    cdef Flag is_computed

    cdef void clear(self) noexcept
    cdef void add(self, double number, double high, double low) noexcept
    cdef inline void add_product(self, double number, double tail, double high, double low) noexcept
    cdef void set_to_form(self, LinearForms forms, Index i, Reals high, Reals low) noexcept
    cdef double excess_over(self, double limit) noexcept
    cdef (double, double) rounded(self) noexcept


@cython.final
cdef class WrittenMatrix:
    cdef readonly SparseMatrix A
    cdef readonly LinearForms rows, columns
