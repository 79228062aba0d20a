cimport cython
from libc.math cimport INFINITY as inf
from lpcli.linalg.vectors cimport add_multiple, set_multiple
from lpcli.numeric.arrays cimport Index, Reals


@cython.final
cdef class Point:
    cdef readonly Index free, pairs
    cdef readonly object arrays
    cdef Reals x, y, s

    cpdef double mu(self) noexcept
    cpdef double mu_after(self, Point direction, double primal_step, double dual_step) noexcept
    cpdef void advance(self, Point direction, double primal_step, double dual_step) noexcept
    cpdef void assign(self, Point other) noexcept


cdef Index blocking(Reals v, Reals change, Index first) noexcept nogil
cdef double step_to(Reals v, Reals change, Index j) noexcept nogil
