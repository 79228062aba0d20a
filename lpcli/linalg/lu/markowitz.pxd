cimport cython
from libc.math cimport sqrt
from lpcli.linalg.buckets cimport Buckets
from lpcli.linalg.lu.long_columns cimport CANCELLED, LongColumns
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.linalg.lu.row_patterns cimport RowPatterns
from lpcli.linalg.lu.triangles cimport Triangles
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport index_view, real_view

cdef Offset SLICE_WORK, PEELING_WORK, PIVOT_WORK
cdef Index CANDIDATES, ROOM
cdef double LONG_FACTOR, SHORTEST_LONG


@cython.final
cdef class Elimination:
    cdef readonly Triangles factors
    cdef readonly Offset work
    cdef double threshold, tolerance, best_merit, best_share, longest
    cdef LongColumns long_columns
    cdef Index remaining, best_row, best_column
    cdef ListPool by_column
    cdef RowPatterns by_row
    cdef Buckets column_queue, row_queue
    cdef Reals largest, multiplier
    cdef Indices updated_in

    cpdef bint run(self, SparseMatrix A, Indices chosen, object deadline, double most_work) except -1
    cdef int eliminate_all(self, SparseMatrix A, Indices chosen, object deadline, double most_work) except -1 nogil
    cdef int load_nucleus(self, SparseMatrix A, Indices chosen) except -1 nogil
    cdef int eliminate_some(self) except -1 nogil
    cdef void choose_pivot(self) noexcept nogil
    cdef Flag search_column(self, Index column) noexcept nogil
    cdef Flag search_row(self, Index row) noexcept nogil
    cdef Flag consider(self, Index row, Index column, double value) noexcept nogil
    cdef double largest_in(self, Index column) noexcept nogil
    cdef void retire(self, Index column) noexcept nogil
    cdef int eliminate(self, Index row, Index column) except -1 nogil
    cdef int update_column(self, Index row, Index column, double weight) except -1 nogil
    cdef void set_aside_if_long(self, Index column) noexcept nogil
    cdef void requeue_row(self, Index row) noexcept nogil
