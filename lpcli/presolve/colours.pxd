cimport cython
from libc.stdint cimport uint64_t as Hash
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.sparse cimport SparseMatrix

ctypedef Hash[::1] Hashes

cdef Hash FIRST_MULTIPLIER, SECOND_MULTIPLIER


@cython.final
cdef class Colours:
    cdef readonly Index size, classes
    cdef readonly Indices of, first
    cdef Hashes colour


cdef Hash mixed(Hash bits) noexcept
