cimport cython


@cython.final
cdef class Random:
    cdef unsigned long long state

    cdef double uniform(self) noexcept nogil
