cimport cython
from lpcli.numeric.arrays cimport Codes, Index, Indices, Reals
from lpcli.presolve.line_queue cimport LineQueue


@cython.final
cdef class Lines:
    cdef Index size
    cdef Codes alive
    cdef LineQueue touched
    cdef Reals lower, upper
    cdef Indices count, first, following, preceding, of

    cdef void link(self, Index entry, Index line) noexcept
    cdef void unlink(self, Index entry) noexcept
    cdef Index find(self, Index line, Lines across, Index place) noexcept
    cdef void touch(self, Index line) noexcept
