cimport cython
from lpcli.core.arrays cimport Index, Indices, Offset, Offsets
from lpcli.core.sparse cimport SparseMatrix
from lpcli.linalg.exact.modular cimport ModularLu, whole


@cython.final
cdef class Lifting:
    cdef ModularLu factors
    cdef SparseMatrix B, b
    cdef Index size, steps
    cdef Offsets residual, scratch

    cdef void step(self, Indices digit) noexcept nogil
    cdef void divide_residual(self) noexcept nogil
