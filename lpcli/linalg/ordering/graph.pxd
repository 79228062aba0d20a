cimport cython
from lpcli.numeric.arrays cimport Index, Indices, Offset
from lpcli.numeric.sparse cimport SparseMatrix

cdef Offset SLICE_WORK


@cython.final
cdef class Graph:
    cdef readonly Index size
    cdef readonly object indptr, indices
    cdef Indices start, neighbour


@cython.final
cdef class _CliqueUnion:
    cdef SparseMatrix cliques, memberships
    cdef Indices start, neighbour, seen_from

    cdef Index extend(self, Index node) noexcept nogil
