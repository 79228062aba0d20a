from libc.math cimport INFINITY as inf
from lpcli.methods.simplex.state cimport State
from lpcli.numeric.arrays cimport Codes, Flag, Index, Indices, Reals
from lpcli.numeric.sparse cimport SparseMatrix
from lpcli.numeric.storage cimport code_view, index_view, real_view

cdef double LARGE, LONG_CHAIN


cdef double fill_triangle(SparseMatrix A, Indices candidates, Codes is_open, Indices basic)
cdef Indices freest_and_shortest(State state, Flag without_cost)
