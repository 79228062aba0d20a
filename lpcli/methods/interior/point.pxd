cimport cython
from libc.math cimport INFINITY as inf
from lpcli.linalg.parallel_vectors cimport ParallelVectors
from lpcli.numeric.arrays cimport Index, Reals


@cython.final
cdef class Point:
    cdef readonly Index free, pairs
    cdef readonly object arrays
    cdef Reals x, y, s
    cdef ParallelVectors vectors

    cpdef double mu(self) noexcept nogil
    cpdef double mu_after(self, Point direction, double primal_step, double dual_step) noexcept nogil
    cpdef advance(self, Point direction, double primal_step, double dual_step)
    cpdef assign(self, Point other)


cdef Index blocking(Reals v, Reals change, Index first) noexcept nogil
cdef double step_to(Reals v, Reals change, Index j) noexcept nogil
