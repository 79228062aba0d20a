cimport cython
from lpcli.core.arrays cimport Codes, Flag, Index, Indices, Reals
from lpcli.core.sparse cimport SparseMatrix


@cython.final
cdef class Lines:
    cdef Index size, waiting, head
    cdef Codes alive, queued
    cdef Reals lower, upper
    cdef Indices count, first, following, preceding, of, queue

    cdef void link(self, Index entry, Index line) noexcept
    cdef void unlink(self, Index entry) noexcept
    cdef void touch(self, Index line) noexcept
    cdef Index next_touched(self) noexcept


@cython.final
cdef class Workspace:
    cdef readonly Lines rows, columns
    cdef Reals value, cost, moved
    cdef double constant

    cdef void remove_entry(self, Index entry) noexcept
    cdef void remove_row(self, Index row) noexcept
    cdef void remove_column(self, Index column, double value) noexcept
