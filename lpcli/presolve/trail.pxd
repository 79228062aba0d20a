cimport cython
from lpcli.core.arrays cimport Index, Offset, Reals


@cython.final
cdef class Trail:
    cdef Reals item
    cdef Offset used, record_start, cursor

    cdef void write(self, double number)
    cdef void close(self, Index rule)
    cdef void rewind(self) noexcept
    cdef Index open_previous(self) noexcept
    cdef double number(self) noexcept
    cdef Index index(self) noexcept
