from lpcli.linalg.cholesky.branches cimport Branches
from lpcli.linalg.cholesky.dense cimport DenseBlocks
from lpcli.linalg.cholesky.supernodes cimport Supernodes
from lpcli.linalg.vectors cimport set_multiple
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset, Reals
from lpcli.system.thread_pool cimport ThreadPool, BlockJob

cdef Index NARROW


cdef class PanelSolver(BlockJob):
    cdef Supernodes nodes
    cdef readonly Branches branches
    cdef DenseBlocks dense
    cdef ThreadPool pool
    cdef Reals value, pivot, x
    cdef Indices row
    cdef Offset vector_at
    cdef Flag is_forward

    cdef void run(self, Index thread, Index block) noexcept nogil


cdef void forward(PanelSolver solver, Index s, Offset vector_at) noexcept nogil
cdef void backward(PanelSolver solver, Index s, Offset vector_at) noexcept nogil
