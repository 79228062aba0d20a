cimport cython
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.storage cimport index_view, real_view


@cython.final
cdef class BoundTrail:
    cdef readonly Index size
    cdef readonly Indices literal
    cdef Indices reason, previous, latest
    cdef Reals before

    cdef int push(self, Index literal, double before, Index reason) except -1 nogil
    cdef Index pop(self) noexcept nogil
    cdef grow(self)
