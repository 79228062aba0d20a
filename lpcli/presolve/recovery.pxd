cimport cython
from libc.math cimport isinf
from lpcli.core.states cimport AT_LOWER, AT_UPPER, BASIC
from lpcli.numeric.arrays cimport Codes, Flag, Index, Reals


@cython.final
cdef class Recovery:
    cdef Reals x, y, z
    cdef Codes column_state, row_state
    cdef Flag has_basis
    cdef double data_weight

    cdef Index side(self, Index column) noexcept
    cdef double datum(self, double bound) noexcept
