cimport cython
from lpcli.linalg.exact.modular cimport ModularLu, whole
from lpcli.numeric.arrays cimport Index, Indices, Offset, Offsets
from lpcli.numeric.sparse cimport SparseMatrix


@cython.final
cdef class Lifting:
    cdef ModularLu factors
    cdef SparseMatrix B, b
    cdef Index size, steps
    cdef Offsets residual, scratch

    cdef void step(self, Indices digit) noexcept nogil
    cdef void divide_residual(self) noexcept nogil
