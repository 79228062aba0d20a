cimport cython
from lpcli.formats.growing cimport IndexList
from lpcli.numeric.arrays cimport Flag, Index, Indices, Offset

cdef Offset FNV_PRIME, HASH_MASK, HASH_SEED
cdef Index FIRST_SLOTS


cdef Index _hash(bytes text, Offset start, Offset end) noexcept


@cython.final
cdef class NameTable:
    cdef readonly Index size
    cdef readonly list spellings
    cdef IndexList hashes
    cdef Indices slots

    cpdef Index find(self, bytes text, Offset start, Offset end) noexcept
    cpdef Index add(self, bytes text, Offset start, Offset end) except -1
    cdef Flag matches(self, Index number, bytes text, Offset start, Offset end) noexcept
    cdef void _place(self, Index number) noexcept
