cimport cython
from libc.stdint cimport uint64_t as Word
from lpcli.linalg.lu.pool cimport ListPool
from lpcli.linalg.lu.vector cimport NEGLIGIBLE, SparseVector
from lpcli.numeric.arrays cimport Index, Indices, Offset, Reals

ctypedef Word[::1] Words

cdef extern from *:
    """
    #if defined(_MSC_VER)
    #include <intrin.h>
    static int lp_lowest_bit(unsigned __int64 word) { unsigned long at; _BitScanForward64(&at, word); return at; }
    #else
    #define lp_lowest_bit(word) __builtin_ctzll(word)
    #endif
    """
    int lowest_bit "lp_lowest_bit"(Word word) noexcept nogil


@cython.final
cdef class Substitution:
    cdef Offset work
    cdef Index cursor
    cdef Words marks, summary

    cdef void sweep(
        self, ListPool lists, Reals pivot, Indices order, Index begin, Index end, Index step, SparseVector x
    ) noexcept nogil
    cdef void sweep_unit(self, ListPool lists, Indices order, Index count, SparseVector x) noexcept nogil
    cdef void search(
        self, ListPool lists, Reals pivot, Indices order, Indices place, Index step, SparseVector x
    ) noexcept nogil
    cdef inline void mark(self, Index turn) noexcept nogil
    cdef inline Index take_first(self) noexcept nogil
