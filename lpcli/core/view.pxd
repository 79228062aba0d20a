cimport cython
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.magnitudes cimport largest_finite
from lpcli.numeric.sparse cimport SparseMatrix


@cython.final
cdef class ProblemView:
    cdef SparseMatrix A
    cdef Reals c, lower, upper, row_lower, row_upper
    cdef double constant
    cdef Index rows, columns
