cimport cython
from lpcli.numeric.arrays cimport Index, Indices, Offset, Reals
from lpcli.numeric.copying cimport copy_indices, copy_reals
from lpcli.numeric.storage cimport index_view, real_view

cdef Index SPARE


@cython.final
cdef class ListPool:
    cdef Index used
    cdef Indices start, end, limit, index
    cdef Reals value

    cdef int open(self, Index k, Index capacity) except -1 nogil
    cdef int lay_out(self, Indices capacity) except -1 nogil
    cdef int transpose(self, ListPool source, Indices chosen, Index begin, Index end) except -1 nogil
    cdef int append(self, Index k, Index index, double value) except -1 nogil
    cdef void push(self, Index k, Index index, double value) noexcept nogil
    cdef Index find(self, Index k, Index index) noexcept nogil
    cdef double take(self, Index k, Index p) noexcept nogil
    cdef Index length(self, Index k) noexcept nogil
    cdef int relocate(self, Index k) except -1 nogil
    cdef int assign(self, ListPool other, Index lists) except -1 nogil
    cdef grow(self, Offset needed)
