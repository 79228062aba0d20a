cimport cython
from lpcli.linalg.cholesky.supernodes cimport Supernodes
from lpcli.numeric.arrays cimport Flag, Index, Indices, Reals

cdef double RUNS_PER_THREAD, LEAST_RUN, SCATTER_WORK


@cython.final
cdef class Runs:
    cdef readonly Index count
    cdef readonly list order
    cdef Supernodes nodes
    cdef Indices first, of

    cdef Reals work_of_each(self)
    cdef void cut(self, Reals work, Reals subtree_work, double grain) noexcept nogil
    cdef Indices levels(self)
