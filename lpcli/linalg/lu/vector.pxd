cimport cython
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport index_view, real_view

cdef double NEGLIGIBLE, TRACE


@cython.final
cdef class SparseVector:
    cdef Index size, count
    cdef double density
    cdef Indices index
    cdef Reals value

    cdef void clear(self) noexcept nogil
    cdef void set(self, Index i, double value) noexcept nogil
    cdef void add(self, Index i, double amount) noexcept nogil
    cdef void add_column(self, SparseMatrix A, Index j, double weight) noexcept nogil
    cdef Index add_list(self, ListPool lists, Index k, double weight) noexcept nogil
    cdef void subtract_lists(self, ListPool lists, Index first) noexcept nogil
    cdef double dot_list(self, ListPool lists, Index k) noexcept nogil
    cdef void assign(self, SparseVector other) noexcept nogil
    cdef void reindex(self) noexcept nogil
    cdef void reindex_among(self, Indices order, Index begin, Index end) noexcept nogil
    cdef void prune(self) noexcept nogil
    cdef double largest(self) noexcept nogil
    cdef double squared_norm(self) noexcept nogil
