cimport cython
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset, Offsets, Reals


@cython.final
cdef class Heap:
    cdef readonly Index size
    cdef Indices item, place
    cdef Reals key
    cdef Offsets tie

    cpdef resize(self, Index capacity)
    cpdef void push(self, Index item, double key, Offset tie) noexcept nogil
    cpdef void remove(self, Index item) noexcept nogil
    cpdef Index top(self) noexcept nogil
    cdef inline Flag precedes(self, Index item, Index other) noexcept nogil
    cdef void settle(self, Index item, Index place) noexcept nogil
    cdef inline void put(self, Index item, Index place) noexcept nogil
