cimport cython
from lpcli.numeric.arrays cimport Codes, Index, Indices, Reals


@cython.final
cdef class Lines:
    cdef Index size, waiting, head
    cdef Codes alive, queued
    cdef Reals lower, upper
    cdef Indices count, first, following, preceding, of, queue

    cdef void link(self, Index entry, Index line) noexcept
    cdef void unlink(self, Index entry) noexcept
    cdef Index find(self, Index line, Lines across, Index place) noexcept
    cdef void touch(self, Index line) noexcept
    cdef Index next_touched(self) noexcept
