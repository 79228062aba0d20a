cimport cython
from lpcli.numeric.arrays cimport Codes, Index, Indices


@cython.final
cdef class LineQueue:
    cdef Index size, head, waiting
    cdef Indices ring
    cdef Codes is_waiting

    cdef void add(self, Index line) noexcept
    cdef Index take(self) noexcept
