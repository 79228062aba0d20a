cimport cython
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport index_view, real_view


@cython.final
cdef class Triangles:
    cdef readonly Index rank
    cdef Index rows, columns, unit_columns
    cdef readonly Indices column_of, row_of, sequence
    cdef Indices row_count, column_count, stack
    cdef Reals pivot, negligible
    cdef ListPool lower, upper

    cdef int peel(self, SparseMatrix A, Indices chosen, double tolerance) except -1 nogil
    cdef void record(self, Index row, Index column, double pivot) noexcept nogil
    cdef void take_unit_columns(self, SparseMatrix A, Indices chosen, double tolerance) noexcept nogil
    cdef int copy_by_rows(self, SparseMatrix A, Indices chosen) except -1 nogil
    cdef void peel_column_singletons(self, SparseMatrix A, Indices chosen) noexcept nogil
    cdef int peel_row_singletons(self, SparseMatrix A, Indices chosen) except -1 nogil
