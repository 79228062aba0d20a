cimport cython
from lpcli.numeric.arrays cimport Index, Indices
from lpcli.numeric.storage cimport index_view


@cython.final
cdef class Buckets:
    cdef Indices first, following, preceding, key

    cdef void insert(self, Index item, Index key) noexcept nogil
    cdef void remove(self, Index item) noexcept nogil
