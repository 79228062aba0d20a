cimport cython
from lpcli.numeric.arrays cimport Index, Indices, Offset, Reals

cdef Offset FIRST_CAPACITY


@cython.final
cdef class IndexList:
    cdef readonly Offset size
    cdef Indices at

    cpdef Index append(self, Index item) except -1


@cython.final
cdef class RealList:
    cdef readonly Offset size
    cdef Reals at

    cpdef Index append(self, double item) except -1
