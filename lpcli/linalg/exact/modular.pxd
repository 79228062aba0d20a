cimport cython
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.numeric.arrays cimport Codes, Index, Indices, Offset, Offsets
from lpcli.numeric.sparse cimport SparseMatrix

cdef Offset SLICE_WORK, PYTHON_WORK


@cython.final
cdef class ModularLu:
    cdef readonly Index size, rank
    cdef readonly Offset prime
    cdef readonly Indices row_at, column_at
    cdef SparseMatrix matrix
    cdef ListPool lower, upper
    cdef Indices step_of, touched
    cdef Offsets inverse, value
    cdef Codes is_touched
    cdef Index count
    cdef list waiting
    cdef Offset work

    cdef int update(self, Index column) except -1
    cdef int touch(self, Index row) except -1
    cdef Index choose_pivot(self, Index preferred) noexcept nogil
    cdef int store(self, Index row, Index column) except -1
    cdef void solve(self, Offsets b, Indices x) noexcept nogil
    cdef inline void subtract(self, ListPool lists, Index step, Offset weight, Offsets b) noexcept nogil


cdef Offset whole(double value) noexcept nogil
