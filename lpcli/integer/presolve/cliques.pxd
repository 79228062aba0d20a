cimport cython
from libc.math cimport INFINITY as inf
from lpcli.integer.domain.clique cimport Clique
from lpcli.integer.domain.implications cimport Implications
from lpcli.integer.presolve.workbench cimport Workbench
from lpcli.numeric.arrays cimport Index, Indices, Offset, Reals
from lpcli.numeric.storage cimport index_view, real_view

cdef Offset PASSES, LEAST_WORK


@cython.final
cdef class CliqueMerging:
    cdef Workbench bench
    cdef Clique clique
    cdef Reals sign
    cdef Indices shared, covered
    cdef Index count

    cdef merge(self, Index i)
    cdef void grow(self, Index i) noexcept
    cdef void find_covered(self, Index i) noexcept
    cdef rewrite(self, Index i)
