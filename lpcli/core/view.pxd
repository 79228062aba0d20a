cimport cython
from lpcli.core.arrays cimport Index, Reals
from lpcli.core.magnitudes cimport largest_finite
from lpcli.core.sparse cimport SparseMatrix


@cython.final
cdef class ProblemView:
    cdef SparseMatrix A
    cdef Reals c, lower, upper, row_lower, row_upper
    cdef double constant
    cdef Index rows, columns
