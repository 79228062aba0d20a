cimport cython
from lpcli.core.arrays cimport Index, Offset, Reals
from lpcli.linalg.cholesky.dense cimport DenseBlocks
from lpcli.linalg.cholesky.supernodes cimport Supernodes

cdef Index NARROW


@cython.final
cdef class PanelSolver:
    cdef Supernodes nodes
    cdef DenseBlocks blocks
    cdef Reals value, pivot
    cdef Offset vector_at

    cdef void forward(self, Index s, Reals x) noexcept nogil
    cdef void backward(self, Index s, Reals x) noexcept nogil
