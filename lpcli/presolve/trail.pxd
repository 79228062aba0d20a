cimport cython
from lpcli.numeric.arrays cimport Codes, Index, Indices, Offset, Reals

ctypedef void* Address


@cython.final
cdef class Trail:
    cdef Codes byte
    cdef Indices place
    cdef Reals value
    cdef Offset used, step_start, cursor, entries

    cdef void write(self, Address record, Index size)
    cdef void close(self, Index rule)
    cdef void rewind(self) noexcept
    cdef Index open_previous(self) noexcept
    cdef void read(self, Address record, Index size) noexcept
    cdef void add_entry(self, Index place, double value)
    cdef double product(self, Offset line, Reals vector) noexcept
