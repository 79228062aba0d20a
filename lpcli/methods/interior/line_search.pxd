from libc.math cimport INFINITY as inf, log1p
from lpcli.core.arrays cimport Index, Reals
from lpcli.linalg.vectors cimport largest

cdef double INSIDE
cdef Index BISECTIONS

cpdef double to_boundary(Reals d) noexcept nogil
cpdef double line_search(double slope, double gap_rate, Reals d) noexcept nogil
