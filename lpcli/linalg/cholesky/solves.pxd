cimport cython
from lpcli.linalg.cholesky.branches cimport Branches
from lpcli.linalg.cholesky.dense cimport DenseBlocks
from lpcli.linalg.cholesky.supernodes cimport Supernodes
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset, Reals
from lpcli.system.thread_pool cimport ThreadPool, BlockJob

cdef Index NARROW


cdef class PanelSolver(BlockJob):
    cdef Supernodes nodes
    cdef readonly Branches branches
    cdef readonly Index spare
    cdef PanelSolves panels
    cdef ThreadPool pool
    cdef Offset vector_at
    cdef Flag is_forward

    cdef void run(self, Index thread, Index block) noexcept nogil


@cython.final
cdef class PanelSolves:
    cdef Supernodes nodes
    cdef DenseBlocks dense
    cdef Reals value, pivot, x
    cdef Indices row

    cdef inline void forward(self, Index s, Offset vector_at) noexcept nogil
    cdef inline void backward(self, Index s, Offset vector_at) noexcept nogil
    cdef inline void forward_two(self, Index top, Index end, Offset at, Index stride) noexcept nogil
    cdef inline void backward_two(self, Index top, Index end, Offset at, Index stride) noexcept nogil
    cdef inline void forward_four(self, Index top, Index end, Offset at, Index stride) noexcept nogil
    cdef inline void backward_four(self, Index top, Index end, Offset at, Index stride) noexcept nogil
    cdef void forward_wide(self, Index s, Offset vector_at) noexcept nogil
    cdef void backward_wide(self, Index s, Offset vector_at) noexcept nogil
