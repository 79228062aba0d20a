cimport cython
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.storage cimport index_view, real_view

cdef Index BLOCK_BITS


@cython.final
cdef class Ranking:
    cdef Index size
    cdef Reals merit, block_bound
    cdef Indices leader

    cdef void set(self, Index item, double merit) noexcept nogil
    cdef Index best(self) noexcept nogil
    cdef void rescan(self, Index block) noexcept nogil
