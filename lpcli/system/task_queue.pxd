from lpcli.numeric.arrays cimport Index
from lpcli.system.thread_pool cimport ThreadPool, BlockJob


cdef class TaskQueue(BlockJob):
    cdef readonly ThreadPool pool
    cdef readonly Index size
    cdef object ended, waiting, work, faults

    cdef void run(self, Index thread, Index block) noexcept nogil
