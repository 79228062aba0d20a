cimport cython
from lpcli.integer.domain.implications cimport Implications
from lpcli.numeric.arrays cimport Flag, Index, Indices
from lpcli.numeric.storage cimport index_view


@cython.final
cdef class Clique:
    cdef Implications implications
    cdef Indices member, candidate, neighbours
    cdef Index size, candidates

    cdef void clear(self) noexcept
    cdef Flag fits(self, Index literal) noexcept
    cdef Index admit(self, Index literal) noexcept
