cimport cython
from libc.math cimport INFINITY as inf
from lpcli.integer.tree.heap cimport Heap
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Offset, Reals

cdef Index FIRST_CAPACITY, BYTES_BESIDE_BASIS


@cython.final
cdef class OpenNodes:
    cdef Heap by_bound, by_estimate
    cdef Indices step, vacant
    cdef Reals bound, estimate, objective, distance
    cdef Codes bases
    cdef Index basis_size, vacancies
    cdef Offset serial
    cdef public Offset room

    cpdef Index count(self) noexcept nogil
    cpdef Flag is_crowded(self) noexcept nogil
    cdef Index add(self, Index step, double bound, double estimate) except -1 nogil
    cdef void remove(self, Index node) noexcept nogil
    cdef Offset basis_of(self, Index node) noexcept nogil
    cpdef double least_bound(self) noexcept nogil
    cdef grow(self)
