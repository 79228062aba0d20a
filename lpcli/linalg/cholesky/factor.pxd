from lpcli.numeric.arrays cimport Reals
from lpcli.numeric.sparse cimport SparseMatrix


cdef class SymmetricFactor:
    cpdef factor(self, SparseMatrix lower, Reals scale)
    cpdef solve(self, Reals x)
