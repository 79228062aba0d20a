from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.sparse cimport SparseMatrix


cdef class SymmetricFactor:
    cdef public Index spare

    cpdef factor(self, SparseMatrix lower, Reals scale)
    cpdef solve(self, Reals x)
