from libc.math cimport INFINITY as inf
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Codes, Index, Indices, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view, index_view, real_view

cdef double LARGE


cdef void fill_triangle(SparseMatrix A, Indices candidates, Codes is_open, Indices basic) noexcept nogil
cdef Indices freest_and_shortest(State state)
