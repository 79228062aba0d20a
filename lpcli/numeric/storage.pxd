cimport cython
from lpcli.numeric.arrays cimport Codes, Index, Indices, Reals

cdef Index BLOCK, SHORT


@cython.final
cdef class Blocks:
    cdef Reals reals
    cdef Indices indices
    cdef Codes codes


cdef Blocks blocks

cpdef Reals real_view(Index size, double fill=*)
cpdef Indices index_view(Index size, Index fill=*)
cpdef Codes code_view(Index size)
