cimport cython
from lpcli.core.arrays cimport Flag, Index, Indices, Offset, Reals
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.linalg.lu.vector cimport NEGLIGIBLE, SparseVector

cdef double SPARSE_RESULT, SPARSE_INPUT
cdef Index LAST_STAMP


@cython.final
cdef class Substitution:
    cdef Offset work
    cdef Index size, stamp
    cdef Indices seen, path, resume, reached

    cdef Flag prefers_search(self, SparseVector x) noexcept nogil
    cdef void sweep(
        self, ListPool lists, Reals pivot, Indices order, Index begin, Index end, Index step, SparseVector x
    ) noexcept nogil
    cdef void sweep_unit(self, ListPool lists, Indices order, Index count, SparseVector x) noexcept nogil
    cdef void search(self, ListPool lists, Reals pivot, SparseVector x) noexcept nogil
    cdef Index reach(self, ListPool lists, SparseVector x) noexcept nogil
