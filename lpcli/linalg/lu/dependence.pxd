cimport cython
from lpcli.linalg.lu.markowitz cimport Elimination
from lpcli.linalg.lu.triangles cimport Triangles
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.sparse cimport SparseMatrix


@cython.final
cdef class Dependence:
    cdef readonly object dependent
    cdef readonly bint complete
    cdef Triangles factors
