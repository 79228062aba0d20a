cimport cython
from lpcli.linalg.cholesky.factor cimport SymmetricFactor
from lpcli.linalg.parallel_vectors cimport ParallelVectors
from lpcli.linalg.saddle.passes cimport Passes
from lpcli.linalg.saddle.reduced cimport ReducedMatrix
from lpcli.linalg.saddle.solver cimport SaddleSolver
from lpcli.numeric.arrays cimport Index, Reals
from lpcli.numeric.sparse cimport SparseMatrix

cdef Index MOST_REFINEMENTS
cdef double SLOW_PROGRESS


@cython.final
cdef class DirectSolver(SaddleSolver):
    cdef object deadline
    cdef double work
    cdef list history
    cdef Index rows, columns, size
    cdef ReducedMatrix matrix
    cdef SymmetricFactor factorisation
    cdef Passes passes
    cdef ParallelVectors vectors
    cdef Reals theta, excess, zeros, squares

    cdef refine(self, Index step, Reals x, Reals y)
    cdef subtract(self, Index step, Reals image, Reals x, Reals y)
