cimport cython
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices
from lpcli.numeric.storage cimport code_view, index_view

cdef Index LONG_ROW, SEARCH_SPEED


@cython.final
cdef class RowPatterns:
    cdef ListPool by_column, lists
    cdef Indices length
    cdef Codes in_nucleus, is_seen

    cdef int open(self, Index row, Index capacity) except -1 nogil
    cdef int add(self, Index row, Index column) except -1 nogil
    cdef Index remove(self, Index row, Index column) noexcept nogil
    cdef void tidy(self, Index row) noexcept nogil
    cdef Flag has_entry(self, Index row, Index column) noexcept nogil
