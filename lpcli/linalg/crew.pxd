cimport cython
from lpcli.core.arrays cimport Index, Indices
from lpcli.linalg.atomic cimport add, load, nap, spin, store

cdef Index SPACING, STRETCH, SPINS


cdef class Job:
    cdef readonly Index blocks

    cdef void run(self, Index member, Index block) noexcept nogil


@cython.final
cdef class Crew:
    cdef readonly Index size
    cdef Indices unclaimed, unfinished, is_dismissed
    cdef void* job
    cdef list helpers
    cdef object cores

    cpdef void share(self, Job job) noexcept nogil
    cdef Index work(self, Index member) noexcept nogil
    cdef Index claim(self, Index owner) noexcept nogil
    cdef void run(self, Index member, Index owner, Index left) noexcept nogil
    cdef Index first(self, Index blocks, Index owner) noexcept nogil


cdef class Sweep(Job):
    cdef Index length
    cdef Crew crew

    cdef go(self)
    cdef void run(self, Index member, Index block) noexcept nogil
    cdef void over(self, Index block, Index first, Index end) noexcept nogil


cdef Index wait(Index waited) noexcept nogil
