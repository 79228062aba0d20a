cimport cython
from libc.math cimport INFINITY as inf


@cython.final
cdef class Cutoff:
    cdef readonly double value, enough, objective, least_pruned
    cdef object lattice
    cdef double gap

    cpdef bint prunes(self, double bound) noexcept nogil
    cpdef bint prunes_at(self, double bound) noexcept nogil
