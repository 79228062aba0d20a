cimport cython
from lpcli.linalg.vectors cimport dot, largest, set_multiple
from lpcli.methods.interior.point cimport Point
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.sparse cimport SparseMatrix


@cython.final
cdef class Residuals:
    cdef readonly Point point
    cdef readonly double primal, dual, objective, dual_objective, mu
    cdef SparseMatrix A
    cdef Reals b, c, u, of_rows, of_bounds, of_costs
    cdef double b_size, c_size, u_size
