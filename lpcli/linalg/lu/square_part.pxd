cimport cython
from libc.math cimport fabs
from lpcli.linalg.lu.dependence cimport Dependence
from lpcli.linalg.lu.vector cimport NEGLIGIBLE
from lpcli.numeric.arrays cimport Flag, Index, Indices, Reals
from lpcli.numeric.magnitudes cimport largest_finite
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport index_view, real_view


@cython.final
cdef class SquarePart:
    cdef SparseMatrix A
    cdef Indices rows, columns
    cdef Reals row_scale, column_scale
    cdef Dependence dependence

    cdef SparseMatrix extracted(self)
    cdef SparseMatrix equilibrated(self, SparseMatrix part)


cdef Reals gathered(Reals vector, Indices places, Reals scale)
cdef Reals scattered(Reals vector, Indices places, Reals scale, Index size)
cdef double negligible_in(Reals b, Flag keeps_tiny) noexcept
