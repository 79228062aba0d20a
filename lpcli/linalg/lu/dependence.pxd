cimport cython
from lpcli.linalg.lu.markowitz cimport Elimination
from lpcli.linalg.lu.triangles cimport Triangles
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport real_view


@cython.final
cdef class Dependence:
    cdef readonly object dependent
    cdef readonly bint complete
    cdef Triangles factors

    cpdef Reals solve(self, Reals b, double negligible)
    cpdef Reals solve_transposed(self, Reals b, double negligible)
