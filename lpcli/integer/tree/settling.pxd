from libc.math cimport INFINITY as inf, fabs, floor
from lpcli.integer.bounding.fractional cimport Fractions
from lpcli.integer.domain.domain cimport LARGEST
from lpcli.integer.tree.frontier cimport Frontier
from lpcli.numeric.arrays cimport Flag, Index, Reals

cpdef double settle(Frontier frontier, Fractions fractions, object referee) except? -1
cdef Flag splits_fraction(Frontier frontier, Fractions fractions, Reals x) except -1
cdef Flag splits_range(Frontier frontier) except -1
