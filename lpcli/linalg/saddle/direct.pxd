cimport cython
from libc.math cimport sqrt
from lpcli.core.arrays cimport Index, Reals
from lpcli.core.sparse cimport SparseMatrix
from lpcli.linalg.cholesky.factor cimport SymmetricFactor
from lpcli.linalg.saddle.reduced cimport ReducedMatrix
from lpcli.linalg.saddle.solver cimport SaddleSolver
from lpcli.linalg.vectors cimport add_multiple, dot, largest, set_multiple

cdef Index MOST_REFINEMENTS
cdef double SLOW_PROGRESS


@cython.final
cdef class DirectSolver(SaddleSolver):
    cdef object deadline
    cdef double work
    cdef list history
    cdef SparseMatrix A
    cdef ReducedMatrix matrix
    cdef SymmetricFactor factorisation
    cdef Reals reduced, residual

    cdef approximate(self, Reals f, Reals g, Reals x, Reals y, Reals image)
    cdef refine(self, Index step, Reals x, Reals y)
