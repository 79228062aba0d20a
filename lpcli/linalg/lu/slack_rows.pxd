cimport cython
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.linalg.lu.triangles cimport Triangles
from lpcli.linalg.lu.vector cimport NEGLIGIBLE, SparseVector
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset
from lpcli.numeric.storage cimport index_view

cdef double DENSE_SHARE
cdef Index ROW_WORK


@cython.final
cdef class SlackRows:
    cdef Triangles factors
    cdef ListPool columns
    cdef Indices order, slot, aside
    cdef Index count, waiting

    cdef Flag holds(self, Index i) noexcept nogil
    cdef void set_aside(self, SparseVector x) noexcept nogil
    cdef void bring_back(self, SparseVector x) noexcept nogil
    cdef Offset solve(self, SparseVector x) noexcept nogil
    cdef Offset solve_wanted(self, SparseVector x, SparseVector wanted) noexcept nogil
    cdef Offset solve_transposed(self, SparseVector x) noexcept nogil
    cdef Offset entries_reached(self, SparseVector x) noexcept nogil
    cdef Offset work_by_rows(self, SparseVector wanted) noexcept nogil
    cdef void subtract_and_scan(self, SparseVector x) noexcept nogil
    cdef void divide(self, SparseVector x, Index first) noexcept nogil
