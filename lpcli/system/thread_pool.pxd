cimport cython
from lpcli.numeric.arrays cimport Index, Indices
from lpcli.system.atomic cimport add, load, nap, spin, store

cdef Index SPACING, STRETCH, SPINS


cdef class BlockJob:
    cdef readonly Index blocks

    cdef void run(self, Index thread, Index block) noexcept nogil


@cython.final
cdef class ThreadPool:
    cdef readonly Index size
    cdef Indices unclaimed, unfinished, is_closed
    cdef void* job
    cdef list workers
    cdef object cores

    cpdef void share(self, BlockJob job) noexcept nogil
    cdef Index work(self, Index thread) noexcept nogil
    cdef Index claim(self, Index owner) noexcept nogil
    cdef void run(self, Index thread, Index owner, Index left) noexcept nogil
    cdef Index first(self, Index blocks, Index owner) noexcept nogil


cdef class Sweep(BlockJob):
    cdef Index length
    cdef ThreadPool pool

    cdef void cover(self, Index length) noexcept
    cdef go(self)
    cdef void run(self, Index thread, Index block) noexcept nogil
    cdef void over(self, Index block, Index first, Index end) noexcept nogil


cdef Index wait(Index waited) noexcept nogil
