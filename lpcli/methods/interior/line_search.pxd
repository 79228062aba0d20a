from libc.math cimport INFINITY as inf, log1p
from lpcli.linalg.vectors cimport largest
from lpcli.numeric.arrays cimport Index, Reals

cdef double INSIDE
cdef Index BISECTIONS

cpdef double to_boundary(Reals d) noexcept nogil
cpdef double line_search(double slope, double gap_rate, Reals d) noexcept nogil
