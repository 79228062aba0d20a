from lpcli.methods.interior.point cimport Point
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.system.thread_pool cimport ThreadPool, Sweep

cdef Index WEIGHTS


cdef class OutlierPull(Sweep):
    cdef Point point, direction
    cdef Reals target
    cdef double primal_step, dual_step, low, high

    cdef void over(self, Index block, Index first, Index end) noexcept nogil


cdef class WeightSearch(Sweep):
    cdef Index free
    cdef Reals rate, v, old, change
    cdef double spacing

    cdef void over(self, Index block, Index first, Index end) noexcept nogil
