cimport cython
from lpcli.core.arrays cimport Index, Reals
from lpcli.core.sparse cimport SparseMatrix
from lpcli.linalg.lu.markowitz cimport Elimination
from lpcli.linalg.lu.triangles cimport Triangles


@cython.final
cdef class Dependence:
    cdef readonly object dependent
    cdef readonly bint complete
    cdef Triangles factors
