cimport cython
from lpcli.linalg.cholesky.supernodes cimport Supernodes
from lpcli.numeric.arrays cimport Index, Indices, Reals

cdef double BRANCHES, LEAST_BRANCH, PANEL_ENTRIES


@cython.final
cdef class Branches:
    cdef readonly Index count
    cdef readonly Indices of, member, start, row, original
    cdef Supernodes nodes

    cdef double entries(self, Index s) noexcept
    cdef Reals subtree_entries(self)
    cdef void cut(self, Reals below) noexcept
    cdef make_copies(self, Indices copy_of)
