cimport cython
from lpcli.numeric.arrays cimport Index, Indices, Offset, Reals


@cython.final
cdef class SparseMatrix:
    cdef readonly Index rows, columns, nonzeros
    cdef readonly object indptr, indices, data
    cdef Indices start, index
    cdef Reals value

    cpdef void add_product(self, double factor, Reals x, Reals y) noexcept nogil
    cpdef void add_transposed_product(self, double factor, Reals y, Reals x) noexcept nogil
