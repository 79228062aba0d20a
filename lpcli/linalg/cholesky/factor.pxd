from lpcli.core.arrays cimport Reals
from lpcli.core.sparse cimport SparseMatrix


cdef class SymmetricFactor:
    cpdef factor(self, SparseMatrix lower, Reals scale)
    cpdef solve(self, Reals x)
