from lpcli.core.arrays cimport Index
from lpcli.linalg.crew cimport Crew, Job


cdef class Team(Job):
    cdef readonly Crew crew
    cdef readonly Index size
    cdef object ended, waiting, work, faults

    cdef void run(self, Index member, Index block) noexcept nogil
