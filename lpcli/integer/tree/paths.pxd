cimport cython
from lpcli.integer.domain.domain cimport Domain
from lpcli.numeric.arrays cimport Flag, Index, Indices, Reals

cdef Index FIRST_CAPACITY


@cython.final
cdef class Paths:
    cdef Domain domain
    cdef Indices parent, literal, depth, holders, route, mark
    cdef Reals value
    cdef Index vacant
    cdef Flag has_failed
    cdef readonly Index here, applied

    cpdef Index extend(self, Index parent, Index literal, double value) except -1 nogil
    cdef void hold(self, Index step) noexcept nogil
    cpdef void release(self, Index step) noexcept nogil
    cpdef Flag go_to(self, Index step) except -1 nogil
    cdef Flag go_on(self, Index literal, double value) except -1 nogil
    cdef void back_to(self, Index depth) noexcept nogil
    cdef grow(self)
