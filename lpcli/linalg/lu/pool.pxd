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
    cdef int relocate(self, Index k) except -1 nogil
    cdef int assign(self, ListPool other, Index lists) except -1 nogil
    cdef grow(self, Offset needed)

    cdef inline void push(self, Index k, Index index, double value) noexcept nogil:
        cdef Index p = self.end[k]
        self.index[p] = index
        self.value[p] = value
        self.end[k] = p + 1

    cdef inline Index find(self, Index k, Index index) noexcept nogil:
        cdef Index p = self.start[k]
        while self.index[p] != index:
            p += 1
        return p

    cdef inline double take(self, Index k, Index p) noexcept nogil:
        cdef double value = self.value[p]
        cdef Index last = self.end[k] - 1
        self.index[p], self.value[p] = self.index[last], self.value[last]
        self.end[k] = last
        return value

    cdef inline Index length(self, Index k) noexcept nogil:
        cdef Index entries = self.end[k] - self.start[k]
        return entries
