cimport cython
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.linalg.lu.triangles cimport Triangles
from lpcli.numeric.arrays cimport Index, Indices, Offset, Reals
from lpcli.numeric.storage cimport index_view, real_view

cdef double CANCELLED


@cython.final
cdef class LongColumns:
    cdef Triangles factors
    cdef ListPool by_column
    cdef Indices column, since, open_row
    cdef Reals value
    cdef Index count, open_rows

    cdef void clear(self) noexcept nogil
    cdef void add(self, Index column) noexcept nogil
    cdef double eliminate_next(self) except -1 nogil
    cdef void list_open_rows(self) noexcept nogil
    cdef double catch_up(self, Index column, Index since) except -1 nogil
    cdef int pivot_on_largest(self, Index column) except -1 nogil
    cdef int store_multipliers(self, Index row, Index count) except -1 nogil
