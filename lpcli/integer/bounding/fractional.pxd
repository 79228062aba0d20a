cimport cython
from libc.math cimport fabs, floor
from lpcli.integer.bounding.node_lp cimport NodeLp
from lpcli.numeric.arrays cimport Index, Indices, Reals
from lpcli.numeric.storage cimport index_view, real_view

cdef double NEARLY_WHOLE


@cython.final
cdef class Fractions:
    cdef NodeLp lp
    cdef readonly Index count
    cdef readonly Indices column
    cdef readonly Reals value

    cpdef Index collect(self) noexcept nogil
    cdef void consider(self, Index j, double x, double tolerance) noexcept nogil
    cdef Index collect_any(self, Reals x) noexcept nogil
    cdef double part(self, Index k) noexcept nogil
