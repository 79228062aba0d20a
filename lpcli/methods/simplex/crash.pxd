from lpcli.core.arrays cimport Codes, Flag, Index, Indices
from lpcli.core.sparse cimport SparseMatrix
from lpcli.methods.simplex.state cimport State

cdef double LARGE


cdef void fill_triangle(SparseMatrix A, Indices candidates, Codes is_open, Indices basic) noexcept nogil
