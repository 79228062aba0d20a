from lpcli.linalg.vectors cimport add_multiple, dot, largest, set_multiple, total
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.system.thread_pool cimport Sweep, ThreadPool

cdef Index ADD, SET, DOT, LARGEST


cdef class ParallelVectors(Sweep):
    cdef Reals partial, u, v
    cdef Index operation
    cdef double factor

    cdef add_multiple(self, double factor, Reals u, Reals v)
    cdef set_multiple(self, double factor, Reals u, Reals v)
    cdef double dot(self, Reals u, Reals v)
    cdef double largest(self, Reals v)
    cdef apply(self, Index operation, double factor, Reals u, Reals v)
    cdef void over(self, Index block, Index first, Index end) noexcept nogil
