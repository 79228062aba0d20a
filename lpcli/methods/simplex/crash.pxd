from libc.math cimport INFINITY as inf
from lpcli.core.arrays cimport Codes, Flag, Index, Indices, Reals
from lpcli.core.sparse cimport SparseMatrix
from lpcli.core.storage cimport code_view, index_view, real_view
from lpcli.methods.simplex.state cimport State

cdef double LARGE


cdef void fill_triangle(SparseMatrix A, Indices candidates, Codes is_open, Indices basic) noexcept nogil
cdef Indices freest_and_shortest(State state, Flag without_cost)
