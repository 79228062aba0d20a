cimport cython
from libc.math cimport INFINITY as inf
from lpcli.linalg.lu.vector cimport SparseVector
from lpcli.methods.simplex.codes cimport EITHER
from lpcli.methods.simplex.pivot_row cimport PivotRow
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Index

cdef double LEAST_RATE


@cython.final
cdef class Steps:
    cdef State state
    cdef PivotRow row
    cdef SparseVector column, rho
    cdef double down, up

    cdef void keep_reduced_cost(self, Index j, double rate) noexcept nogil
    cdef void keep_positive(self, double room, double rate) noexcept nogil
