from lpcli.core.arrays cimport Flag, Index, Indices, Offset, Reals
from lpcli.linalg.cholesky.branches cimport Branches
from lpcli.linalg.cholesky.dense cimport DenseBlocks
from lpcli.linalg.cholesky.supernodes cimport Supernodes
from lpcli.linalg.crew cimport Crew, Job
from lpcli.linalg.vectors cimport set_multiple

cdef Index NARROW


cdef class PanelSolver(Job):
    cdef Supernodes nodes
    cdef readonly Branches branches
    cdef DenseBlocks dense
    cdef Crew crew
    cdef Reals value, pivot, x
    cdef Indices row
    cdef Offset vector_at
    cdef Flag is_forward

    cdef void run(self, Index member, Index block) noexcept nogil


cdef void forward(PanelSolver solver, Index s, Offset vector_at) noexcept nogil
cdef void backward(PanelSolver solver, Index s, Offset vector_at) noexcept nogil
